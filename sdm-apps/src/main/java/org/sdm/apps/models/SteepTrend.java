package org.sdm.apps.models;

import java.time.Duration;
import java.util.function.BiFunction;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.prox.Operators;

/**
 * Solves ½‖x − c‖² + λ‖Dx‖₁ where λ is so large that a check cannot see the tolerance. A check allows for rounding in
 * proportion to λ·‖x‖. So the problem is solved as far as a check can see, and that point is checked again in variables
 * that are measured from it, where ‖x‖ = 0.
 */
record SteepTrend(double[] centre, Differences differences, double lambda) {
    static final String ROUNDED =
            "x is the optimum rounded to double precision, but λ magnifies that rounding beyond the tolerance";

    // Any relative gap that is clearly below 1 ends the first run.
    private static final double LOOSEST = 0.5;
    // A third difference is at most this many times the values, and exact on a grid with room for that.
    private static final double HEADROOM = 8;

    /** Returns the problem in the variables x. */
    Problem problem() {
        return problem(centre, terms());
    }

    private RowTerms terms() {
        return RowTerms.of(differences, Operators.l1(1)).withWeight(lambda);
    }

    private static Problem problem(double[] centre, RowTerms terms) {
        return Problem.builder(centre.length)
                .squaredDistance(centre)
                .terms(terms)
                .build();
    }

    /** Returns the lower bound on the optimum that the best feasible multiple of these duals gives. */
    double lowerBound(double[] duals) {
        double[] pull = new double[centre.length];
        differences.addTransposed(duals, pull);
        double along = 0;
        for (int i = 0; i < pull.length; i++) {
            along += pull[i] * centre[i];
        }
        double squares = Polynomials.squares(pull);
        double multiple = Math.min(along / squares, lambda / Polynomials.largest(duals));
        return multiple > 0 ? multiple * (along - multiple * squares / 2) : 0;
    }

    /** Solves it, given a lower bound on the optimum. */
    Result solve(BiFunction<Problem, Settings, Result> solver, Settings settings, double lowerBound) {
        double blur = roundingOfPull() * Math.sqrt(Polynomials.squares(centre)) / lowerBound;
        if (!(blur > settings.tolerance()) || settings.tolerance() >= LOOSEST || !settings.polish()) {
            return solver.apply(problem(), settings);
        }
        Result first = solver.apply(problem(), settings.withTolerance(Math.min(blur, LOOSEST)));
        if (first.status() != Status.OPTIMAL || first.accuracy().error() <= settings.tolerance()) {
            return restated(first, first.status(), first.message(), settings);
        }
        if (Math.pow(roundingOfPull(), 2) > settings.tolerance() * first.objective()) {
            String why = "λ is so large that rounding the duals to double precision keeps the gap above the tolerance";
            return restated(first, Status.PASS_LIMIT, why, settings);
        }
        double[] origin = differences.spacing().isEven() ? onGrid(first.x()) : first.x();
        Result check = checkAt(origin, first, solver, settings);
        Result checked = after(first, check, Polynomials.plus(origin, check.x()), first);
        // Beside such duals any residual looks small, so only a proof counts.
        if (check.status() == Status.OPTIMAL && check.accuracy().evidence() == Accuracy.Evidence.DUALITY_GAP) {
            return restated(checked, Status.OPTIMAL, first.message(), settings);
        }
        // On uneven positions no grid may be fine enough, and then more steps cannot help.
        if (!differences.spacing().isEven() && check.gap() <= lambda * differences.rounding(origin)) {
            return restated(checked, Status.PASS_LIMIT, ROUNDED, settings);
        }
        Result rest = solver.apply(problem(), remaining(settings, checked).withStart(first));
        return restated(after(checked, rest, rest.x(), rest), rest.status(), rest.message(), settings);
    }

    /** Returns a bound on the norm of the rounding in Dᵀβ. */
    private double roundingOfPull() {
        return Math.ulp(1.0) * lambda * Math.sqrt(differences.squares());
    }

    private static double[] onGrid(double[] x) {
        double grid = Math.ulp(HEADROOM * Polynomials.largest(x));
        double[] rounded = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            rounded[i] = Math.rint(x[i] / grid) * grid;
        }
        return rounded;
    }

    private Result checkAt(
            double[] origin, Result first, BiFunction<Problem, Settings, Result> solver, Settings settings) {
        double[] offsets = Polynomials.minus(new double[differences.size()], differences.of(origin));
        return solver.apply(
                problem(Polynomials.minus(centre, origin), terms().withOffsets(offsets)),
                Settings.defaults()
                        .withTolerance(settings.tolerance())
                        .withThreads(settings.threads())
                        .withPolish(false)
                        .withMaxPasses(1)
                        .withStart(new double[origin.length], first.duals()));
    }

    private static Settings remaining(Settings settings, Result spent) {
        Settings fresh =
                settings.withoutCheckpoints().withMaxPasses(Math.max(0, settings.maxPasses() - spent.passes()));
        Settings saving = settings.checkpoints()
                .map(receiver -> fresh.withCheckpoints(receiver, settings.checkpointInterval()))
                .orElse(fresh);
        return settings.timeLimit()
                .map(limit -> limit.minus(Duration.ofNanos((long) (1e9 * spent.seconds()))))
                .map(left -> saving.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
                .orElse(saving);
    }

    /** Returns the later result at this x, with the work of both and the provenance of the one that found it. */
    private static Result after(Result earlier, Result later, double[] x, Result finder) {
        return new Result(
                later.status(),
                later.message(),
                x,
                later.duals(),
                later.ray(),
                later.accuracy(),
                earlier.passes() + later.passes(),
                earlier.iterations() + later.iterations(),
                earlier.seconds() + later.seconds(),
                finder.provenance(),
                finder.warnings(),
                earlier.work().plus(later.work()));
    }

    private static Result restated(Result result, Status status, String message, Settings settings) {
        return new Result(
                status,
                message,
                result.x(),
                result.duals(),
                result.ray(),
                result.accuracy(),
                result.passes(),
                result.iterations(),
                result.seconds(),
                result.provenance().withSettings(settings),
                result.warnings(),
                result.work());
    }
}
