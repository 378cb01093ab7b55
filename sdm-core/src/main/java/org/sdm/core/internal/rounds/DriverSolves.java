package org.sdm.core.internal.rounds;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Work;
import org.sdm.core.Solver;
import org.sdm.core.internal.checkpoint.Ledger;

/** What the driver's solves have computed together, and who found the points that a run may return. */
final class DriverSolves {
    private Work work = Work.NONE;
    private Provenance last = new Provenance(Solver.version(), Map.of(), Settings.defaults(), "last");
    private Finder ofLatest = new Finder("last", "start");
    private Finder ofBest = ofLatest;

    /** A point's {@link Provenance#point()} and {@link Provenance#foundBy()}. */
    private record Finder(String point, String name) {
        Finder exchange(Ledger ledger, String entry) {
            double[] saved = ledger.exchangeIfAny(
                    entry, (point + " " + name).chars().asDoubleStream().toArray());
            if (saved == null) {
                return new Finder("last", "steps");
            }
            String[] words = Arrays.stream(saved)
                    .mapToObj(unit -> String.valueOf((char) unit))
                    .collect(Collectors.joining())
                    .split(" ", 2);
            return new Finder(words[0], words[1]);
        }
    }

    void add(Result solved) {
        work = work.plus(solved.work());
        last = solved.provenance();
        // A solve starts from an earlier one's point.
        if (!last.foundBy().equals("start")) {
            ofLatest = new Finder(last.point(), last.foundBy());
        }
    }

    void markLatestAsBest() {
        ofBest = ofLatest;
    }

    Work work() {
        return work;
    }

    /** Returns the roles, reductions and step of the last solve, with the finder of the best point or of the latest. */
    Provenance provenance(Settings settings, boolean best) {
        Finder finder = best ? ofBest : ofLatest;
        return new Provenance(
                last.version(),
                last.plugins(),
                settings,
                finder.point(),
                finder.name(),
                last.reductions(),
                last.step(),
                last.notes());
    }

    /** The checkpoints of 0.1.0 have none of these entries. */
    void exchange(Ledger ledger) {
        double[] counts = ledger.exchangeAnyLength("work", new double[] {
            (double) work.gradients(),
            (double) work.proxes(),
            (double) work.factorizations(),
            work.multiplyAdds(),
            work.ofFinisher()
        });
        work = new Work((long) counts[0], (long) counts[1], (long) counts[2], counts[3], counts[4]);
        ofLatest = ofLatest.exchange(ledger, "finder-of-latest");
        ofBest = ofBest.exchange(ledger, "finder-of-best");
    }
}
