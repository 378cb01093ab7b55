package org.sdm.core.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Reduction;

/**
 * Solves a problem by way of a reduced one. The last run is always on the given problem, and its point, accuracy and ray
 * are the result's. So a reduction can cost time, but cannot cause a false claim.
 */
final class Detour {
    // A run that starts at its limit still checks its start and its end.
    private static final double PASSES_KEPT_FOR_CHECKS = 2;

    private final String id;
    private final Problem problem;
    private final Reduction.Reduced reduced;
    private final Settings settings;
    private double passes;
    private long iterations;
    private Work work = Work.NONE;
    private boolean reported;

    Detour(String id, Problem problem, Reduction.Reduced reduced, Settings settings) {
        this.problem = problem;
        this.id = id;
        this.reduced = reduced;
        this.settings = settings;
    }

    /** Takes the ways to solve the reduced problem and the given one. All their runs share one clock. */
    Result solve(BiFunction<Problem, Settings, Result> inner, Function<Settings, Result> given) {
        Problem smaller = reduced.problem().orElse(null);
        if (smaller == null) {
            Result last = runFrom(new PrimalDual(new double[0], new double[0][]), settings, given);
            return total(last, last, last, true);
        }
        Result first = run(limits -> inner.apply(smaller, limits), less(PASSES_KEPT_FOR_CHECKS), reduced::restore);
        if (first.ray().isPresent() || first.status() == Status.NUMERICAL_FAILURE) {
            return afresh(given);
        }
        boolean limited = first.status() != Status.OPTIMAL;
        Result last = runFrom(
                new PrimalDual(first.x(), first.duals().toArray(double[][]::new)),
                limited ? settings.withMaxPasses(0) : less(passes),
                given);
        if (!limited && isLost(last)) {
            return afresh(given);
        }
        boolean decided = last.status() == Status.OPTIMAL || last.ray().isPresent();
        return total(last, limited && !decided ? first : last, last.iterations() == 0 ? first : last, true);
    }

    private Result afresh(Function<Settings, Result> given) {
        Result result = run(given, less(passes), UnaryOperator.identity());
        return total(result, result, result, false);
    }

    /** Returns whether a run has given up before any limit, at a point that says nothing, as after a wild start. */
    private boolean isLost(Result result) {
        boolean gaveUp = result.status() == Status.NUMERICAL_FAILURE
                || result.status() == Status.PASS_LIMIT && passes < settings.maxPasses();
        return gaveUp && result.accuracy().error() >= 1;
    }

    private Settings less(double spent) {
        return settings.withMaxPasses(Math.max(0, settings.maxPasses() - spent));
    }

    private Result runFrom(PrimalDual ofReduced, Settings limits, Function<Settings, Result> given) {
        PrimalDual point = reduced.restore(ofReduced, settings.tolerance());
        return run(
                given,
                isUsable(point) ? limits.withStart(point.x(), List.of(point.duals())) : limits,
                UnaryOperator.identity());
    }

    /** Duals that are missing start at 0. */
    private boolean isUsable(PrimalDual point) {
        double[][] duals = point.duals();
        return point.x().length == problem.variables()
                && duals.length <= problem.terms().size()
                && IntStream.range(0, duals.length)
                        .allMatch(f ->
                                duals[f].length <= problem.terms().get(f).rows().size())
                && Stream.concat(Stream.of(point.x()), Stream.of(duals))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite);
    }

    private Result run(Function<Settings, Result> solver, Settings limits, UnaryOperator<double[]> restored) {
        Result result = solver.apply(limits.withListener(progress -> report(progress, restored)));
        passes += result.passes();
        iterations += result.iterations();
        work = work.plus(result.work());
        return result;
    }

    private void report(Progress progress, UnaryOperator<double[]> restored) {
        reported = true;
        settings.listener()
                .accept(new Progress(
                        passes + progress.passes(),
                        iterations + progress.iterations(),
                        progress.seconds(),
                        progress.accuracy(),
                        progress.step(),
                        progress.sampledTerms(),
                        () -> restored.apply(progress.point().get()),
                        work.plus(progress.work())));
    }

    /** Returns the last run's point with all the work, one run's reason to end, and the origin in another. */
    private Result total(Result last, Result ending, Result origin, boolean applied) {
        if (!reported) {
            report(
                    new Progress(0, 0, last.seconds(), last.accuracy(), 0, 0, last.x()::clone),
                    UnaryOperator.identity());
        }
        Provenance made = origin.provenance();
        String finder = last.provenance().foundBy().equals("start")
                ? made.foundBy()
                : last.provenance().foundBy();
        return new Result(
                ending.status(),
                ending.message(),
                last.x(),
                last.duals(),
                last.ray(),
                last.accuracy(),
                passes,
                iterations,
                last.seconds(),
                new Provenance(
                        made.version(),
                        made.plugins(),
                        settings,
                        last.provenance().foundBy().equals("start")
                                ? made.point()
                                : last.provenance().point(),
                        applied && finder.equals("start") ? id : finder,
                        Stream.concat(Stream.of(id).filter(own -> applied), made.reductions().stream())
                                .toList(),
                        made.step(),
                        made.notes()),
                last.warnings(),
                work);
    }
}
