package org.sdm.apps.models;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.apps.internal.models.CheckpointBook;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;

/**
 * One solve over a graph. Copies that meet the tolerance can have a mean that does not, so the mean is checked in the
 * central problem, and the nodes go on to a tighter tolerance until it passes. That check takes no step.
 */
final class ConsensusRun {
    private static final double TIGHTENING = 0.1;
    private static final String TIGHTER = "tighter-";
    private static final double LEAST_TOLERANCE = 1e-15;

    private final long startNanos = System.nanoTime();
    private final Problem central;
    private final Settings settings;
    private final Copies copies;
    private final EdgeSteps edgeSteps;
    private final Solver network;
    private final Solver judge;
    private double passes;
    private long iterations;
    private Work work = Work.NONE;

    ConsensusRun(Problem central, Graph graph, Plugins plugins, Settings settings) {
        this.central = central;
        this.settings = settings;
        boolean plain = settings.plain() || settings.bundle().isPresent();
        copies = new Copies(central, graph, !plain && settings.step().isEmpty());
        edgeSteps = new EdgeSteps(graph.edges());
        network = edgeSteps.solver(plugins, settings, plain);
        judge = Solver.builder().plugins(plugins).build();
    }

    Consensus.Agreement solve(SolveMethod method) {
        CheckpointBook book = openBook();
        Problem problem = copies.problem();
        Settings round = settings.startX()
                .map(x -> settings.withStart(copies.allAt(x), copies.withEdgeDuals(settings.startDuals())))
                .orElse(settings)
                .withListener(this::report);
        Provenance finder = null;
        boolean cutShort = false;
        for (int count = 0; ; count++) {
            // A round that starts from one that a limit cut short is not one that an unbroken run has.
            Settings own = cutShort
                    ? withinLimits(round).withoutCheckpoints()
                    : book.settingsFor(count == 0 ? "first" : TIGHTER + count, withinLimits(round));
            Result run = method.solve(network, problem, own);
            cutShort |= CheckpointBook.wasStopped(run, own) || CheckpointBook.ranOutOfPasses(run, own);
            passes += run.passes();
            iterations += run.iterations();
            work = work.plus(run.work());
            finder = finder == null ? run.provenance() : finder(finder, run.provenance());
            List<double[]> points = copies.split(run.x());
            Result mean = judged(run, copies.mean(points, run.accuracy().error() <= settings.tolerance()));
            work = work.plus(mean.work());
            double tighter =
                    TIGHTENING * Math.min(round.tolerance(), run.accuracy().error());
            if (run.status() != Status.OPTIMAL || mean.status() != Status.PASS_LIMIT || tighter < LEAST_TOLERANCE) {
                book.finish();
                return new Consensus.Agreement(
                        total(run, mean, finder), points, 2 * edgeSteps.count(), isPolished(finder));
            }
            round = round.withTolerance(tighter).withStart(run);
        }
    }

    /** Polishing is not decentralized, so a later round must not hide it. Nor does one that returns its start find anything. */
    private static Provenance finder(Provenance earlier, Provenance later) {
        return (isPolished(earlier) && !isPolished(later)) || later.foundBy().equals("start") ? earlier : later;
    }

    private static boolean isPolished(Provenance made) {
        return made.point().equals("polished");
    }

    /** The later rounds start from where the first met the tolerance, so they are void under another. */
    private CheckpointBook openBook() {
        CheckpointBook book = new CheckpointBook(settings, "consensus");
        double[] tolerance = {settings.tolerance()};
        if (!Arrays.equals(book.chapter("plan").get("tolerance"), tolerance)) {
            book.forget(name -> name.startsWith(TIGHTER));
        }
        book.put("plan", Map.of("tolerance", tolerance));
        return book;
    }

    /** Measures the mean in the central problem. If there is no optimum, it finds the proof in that problem's terms. */
    private Result judged(Result run, double[] mean) {
        Settings check = Settings.defaults().withTolerance(settings.tolerance()).withThreads(settings.threads());
        if (run.ray().isPresent()) {
            Result proof = judge.solve(central, withinLimits(check.withCancellation(settings.cancellation())));
            if (proof.ray().isPresent()) {
                return proof;
            }
        }
        boolean unknown = run.duals().stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN);
        List<double[]> duals = settings.dualFree() || unknown
                ? List.of()
                : run.duals().subList(0, central.terms().size());
        return judge.solve(
                central,
                check.withPlain(true).withPolish(false).withMaxPasses(0).withStart(mean, duals));
    }

    private Settings withinLimits(Settings round) {
        Settings limited = round.withMaxPasses(Math.max(0, settings.maxPasses() - passes));
        return settings.timeLimit()
                .map(limit -> limit.minusNanos(Math.min(limit.toNanos(), System.nanoTime() - startNanos)))
                .map(limited::withTimeLimit)
                .orElse(limited);
    }

    private void report(Progress check) {
        settings.listener()
                .accept(new Progress(
                        passes + check.passes(),
                        iterations + check.iterations(),
                        seconds(),
                        check.accuracy(),
                        check.step(),
                        check.sampledTerms(),
                        check.point(),
                        work.plus(check.work())));
    }

    private Result total(Result run, Result mean, Provenance finder) {
        Result ending = mean.status() == Status.PASS_LIMIT ? run : mean;
        boolean stalled = ending.status() == Status.OPTIMAL && mean.status() != Status.OPTIMAL;
        Provenance made = run.provenance();
        return new Result(
                stalled ? Status.PASS_LIMIT : ending.status(),
                stalled ? "the copies agree up to rounding, but their mean misses the tolerance" : ending.message(),
                mean.x(),
                mean.duals(),
                mean.ray(),
                mean.accuracy(),
                passes,
                iterations,
                seconds(),
                new Provenance(
                        made.version(),
                        made.plugins(),
                        settings,
                        finder.point(),
                        finder.foundBy(),
                        made.reductions(),
                        Double.isNaN(made.step()) ? finder.step() : made.step(),
                        made.notes()),
                mean.warnings(),
                work);
    }

    private double seconds() {
        return 1e-9 * (System.nanoTime() - startNanos);
    }
}
