package org.sdm.core.internal.lazy;

import java.util.Arrays;
import java.util.List;
import org.sdm.api.Accuracy;
import org.sdm.api.Generated;
import org.sdm.api.Progress;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.core.internal.checkpoint.Ledger;

/** The work of all rounds so far, and who found the latest point, which a round that takes no step cannot tell. */
final class Totals {
    private double passes;
    private long iterations;
    private Work work = Work.NONE;
    private double step = Double.NaN;
    private String point = "last";
    private String foundBy = "start";

    /** Adds a relaxation's run, and a pass for each time that the sources were asked. */
    void add(Result round, int askings) {
        passes += round.passes() + askings;
        iterations += round.iterations();
        work = work.plus(round.work());
        Provenance made = round.provenance();
        step = Double.isNaN(made.step()) ? step : made.step();
        if (!made.foundBy().equals("start")) {
            point = made.point();
            foundBy = made.foundBy();
        }
    }

    double passes() {
        return passes;
    }

    Progress progress(Result round, Accuracy accuracy, double seconds, int terms) {
        return new Progress(
                passes,
                iterations,
                seconds,
                accuracy,
                Double.isNaN(step) ? 0 : step,
                terms,
                round.x().clone()::clone,
                work);
    }

    /** Returns the last round's point, with the duals of the cuts set apart from those of the listed terms. */
    Result result(Result round, Ending ending, Progress last, Settings settings, List<Generated> generated) {
        Provenance made = round.provenance();
        return new Result(
                ending.status(),
                ending.message(),
                round.x(),
                List.copyOf(round.duals().subList(0, round.duals().size() - generated.size())),
                round.ray().filter(ray -> ending.status() == Status.INFEASIBLE),
                last.accuracy(),
                passes,
                iterations,
                last.seconds(),
                new Provenance(
                        made.version(),
                        made.plugins(),
                        settings,
                        point,
                        foundBy,
                        made.reductions(),
                        step,
                        made.notes()),
                round.warnings(),
                work,
                generated);
    }

    void exchange(Ledger ledger) {
        passes = ledger.exchange("passes", passes);
        iterations = ledger.exchange("iterations", iterations);
        work = new Work(
                ledger.exchange("gradients", work.gradients()),
                ledger.exchange("proxes", work.proxes()),
                ledger.exchange("factorizations", work.factorizations()),
                ledger.exchange("multiply-adds", work.multiplyAdds()),
                ledger.exchange("of-finisher", work.ofFinisher()));
        step = ledger.exchange("step", step);
        point = exchange(ledger, "point", point);
        foundBy = exchange(ledger, "found-by", foundBy);
    }

    private static String exchange(Ledger ledger, String name, String text) {
        int[] letters = Arrays.stream(ledger.exchangeAnyLength(
                        name, text.codePoints().asDoubleStream().toArray()))
                .mapToInt(letter -> (int) letter)
                .toArray();
        return new String(letters, 0, letters.length);
    }
}
