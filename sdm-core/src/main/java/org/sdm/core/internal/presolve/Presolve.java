package org.sdm.core.internal.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Terms;
import org.sdm.core.internal.log.Loggers;
import org.sdm.core.internal.math.PrimalDual;
import org.slf4j.Logger;

/**
 * Solves a program by way of a smaller one. The last run is always on the original, and its point, accuracy and ray
 * are the result's. So a reduction can cost time, but cannot cause a false claim.
 */
public final class Presolve {
    private static final Logger LOG = Loggers.of(Presolve.class);
    // With this many rows a variable and a strongly convex f, the working set drops rows for less than a search costs.
    private static final long ROWS_PER_VARIABLE_TO_SKIP = 5;
    // A run that starts at its limit still checks its start and its end.
    private static final double PASSES_KEPT_FOR_CHECKS = 2;

    private final Problem problem;
    private final Settings settings;
    private final BiFunction<Problem, Settings, Result> solver;
    private double passes;
    private long iterations;
    private boolean reported;

    private Presolve(Problem problem, Settings settings, BiFunction<Problem, Settings, Result> solver) {
        this.problem = problem;
        this.settings = settings;
        this.solver = solver;
    }

    /** Solves the problem, reduced if that applies, with a solver whose runs all share one clock. */
    public static Result solve(Problem problem, Settings settings, BiFunction<Problem, Settings, Result> solver) {
        Optional<Reductions> reductions = isAllowed(settings) && mayPay(problem)
                ? Program.of(problem).flatMap(Reductions::find)
                : Optional.empty();
        return reductions
                .map(found -> new Presolve(problem, settings, solver).solveThrough(new ReducedProgram(found)))
                .orElseGet(() -> solver.apply(problem, settings));
    }

    /** A start, a step or a plugin is meant for the problem as stated. */
    private static boolean isAllowed(Settings settings) {
        return !settings.plain()
                && !settings.average()
                && settings.step().isEmpty()
                && Stream.of(
                                settings.bundle(),
                                settings.startX(),
                                settings.oracle(),
                                settings.sampling(),
                                settings.schedule())
                        .allMatch(Optional::isEmpty);
    }

    private static boolean mayPay(Problem problem) {
        long rows = problem.terms().stream().mapToLong(Terms::size).sum();
        return rows > 0
                && (rows < ROWS_PER_VARIABLE_TO_SKIP * problem.variables()
                        || problem.diagonal().strongConvexity() == 0);
    }

    private Result solveThrough(ReducedProgram reduced) {
        Optional<Problem> smaller;
        try {
            smaller = reduced.problem();
        } catch (IllegalArgumentException overflow) {
            LOG.debug("the fixed variables are too large to substitute", overflow);
            return solver.apply(problem, settings);
        }
        if (smaller.isEmpty()) {
            Result last = runFrom(reduced.restore(new double[0], List.of(), settings.tolerance()), settings);
            return total(last, last, last);
        }
        LOG.debug(
                "presolve leaves {} variables and {} terms",
                smaller.get().variables(),
                smaller.get().termCount());
        Result first = run(smaller.get(), less(PASSES_KEPT_FOR_CHECKS), reduced::restoreX);
        if (first.ray().isPresent() || first.status() == Status.NUMERICAL_FAILURE) {
            Result afresh = run(problem, less(passes));
            return total(afresh, afresh, afresh);
        }
        boolean limited = first.status() != Status.OPTIMAL;
        Result last = runFrom(
                reduced.restore(first.x(), first.duals(), settings.tolerance()),
                limited ? settings.withMaxPasses(0) : less(passes));
        boolean decided = last.status() == Status.OPTIMAL || last.ray().isPresent();
        return total(last, limited && !decided ? first : last, last.iterations() == 0 ? first : last);
    }

    private Settings less(double spent) {
        return settings.withMaxPasses(Math.max(0, settings.maxPasses() - spent));
    }

    private Result runFrom(PrimalDual point, Settings limits) {
        boolean finite = Stream.concat(Stream.of(point.x()), Stream.of(point.duals()))
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite);
        return run(problem, finite ? limits.withStart(point.x(), List.of(point.duals())) : limits);
    }

    private Result run(Problem target, Settings limits) {
        return run(target, limits, UnaryOperator.identity());
    }

    private Result run(Problem target, Settings limits, UnaryOperator<double[]> restored) {
        Result result = solver.apply(target, limits.withListener(progress -> report(progress, restored)));
        passes += result.passes();
        iterations += result.iterations();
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
                        () -> restored.apply(progress.point().get())));
    }

    /** Returns the last run's point with all the work, one run's reason to end, and the origin in another. */
    private Result total(Result last, Result ending, Result origin) {
        if (!reported) {
            report(
                    new Progress(0, 0, last.seconds(), last.accuracy(), 0, 0, last.x()::clone),
                    UnaryOperator.identity());
        }
        Provenance made = origin.provenance();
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
                new Provenance(made.version(), made.plugins(), settings, made.point()),
                last.warnings());
    }
}
