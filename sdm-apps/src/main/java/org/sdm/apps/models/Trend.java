package org.sdm.apps.models;

import java.util.ArrayList;
import java.util.List;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Solver;
import org.sdm.internal.numerics.GriddedSpline;

/**
 * Builds trend filtering of order k: minimize ½‖x − y‖² + λ‖D^(k+1) x‖₁, where D is the first difference. The fit is
 * piecewise a polynomial of degree k. Immutable.
 *
 * <p>The penalty does not see such a polynomial, so the problem's variables are x less the series' least-squares one.
 * An offset or a steep slope then costs no digits.
 */
public final class Trend {
    /** The highest order, which gives cubic pieces. */
    public static final int MAX_ORDER = 3;

    /** A share of the residuals' squares that does not matter to the gap. */
    private static final double NEGLIGIBLE = 1e-10;

    /** A gap below this share of the series' squares is itself a rounding error. */
    private static final double ROUNDING_ERROR = 1e-24;

    /** A dual within this share of λ is at its bound. */
    private static final double AT_BOUND = 1e-4;

    /** A kink is this many times the differences that should be 0. */
    private static final double ABOVE_NOISE = 10;

    private final double[] series;
    private final int order;
    private final double lambda;
    private final Differences differences;
    private final boolean fitsExactly;
    /** Whether the least-squares polynomial is optimal, which it is if its duals lie within ±λ. */
    private final boolean isPolynomial;

    private final double[] residuals;
    private final double[] baseline;
    private final double[] centre;

    /**
     * A place where one piece ends and the next begins.
     *
     * @param index the point, from 0, in the middle of the difference; of two, the later
     * @param change the difference of order k + 1: the jump for order 0, the change of slope for order 1
     */
    public record Kink(int index, double change) {}

    private Trend(double[] series, int order, double lambda) {
        this.series = series;
        this.order = order;
        this.lambda = lambda;
        differences = new Differences(series.length, order + 1);
        fitsExactly = lambda == 0 || Polynomials.largest(differences.of(series)) == 0;
        if (fitsExactly) {
            baseline = series;
            residuals = new double[series.length];
            centre = residuals;
            isPolynomial = false;
            return;
        }
        residuals = Polynomials.residuals(series, order);
        isPolynomial = Polynomials.largest(polynomialDuals()) <= lambda;
        // A large λ would magnify the rounding errors of a polynomial that is not on a grid. Any will do for x to be
        // measured from, unless it is to be the fit itself.
        double[] gridded = Polynomials.onGrid(series, order);
        double[] rest = Polynomials.minus(series, gridded);
        boolean suits = !isPolynomial || isNearResiduals(rest);
        baseline = suits ? gridded : Polynomials.minus(series, residuals);
        centre = suits ? rest : residuals;
    }

    /** Starts from the equally spaced values y, the order k from 0 to 3, and λ ≥ 0. */
    public static Trend of(double[] series, int order, double lambda) {
        if (order < 0 || order > MAX_ORDER) {
            throw new IllegalArgumentException("the order is " + order + "; it must be from 0 to " + MAX_ORDER);
        }
        if (series.length == 0 || !Double.isFinite(Polynomials.squares(series))) {
            throw new IllegalArgumentException("a series needs at least one value, and a finite sum of squares");
        }
        return new Trend(series.clone(), order, Design.nonnegative("λ", lambda));
    }

    /** Returns the problem. {@link #fitted} turns its variables into x. */
    public Problem problem() {
        Problem.Builder problem = Problem.builder(series.length).squaredDistance(centre);
        if (isPolynomial && !hasPreciseDuals()) {
            // No check could confirm these duals, though their size is known well enough to rule out any kink.
            return problem.bounds(new double[series.length], new double[series.length])
                    .build();
        }
        return fitsExactly ? problem.build() : new SteepTrend(centre, differences, lambda).problem();
    }

    /** Returns default settings, which start from the optimum and its duals if λ leaves no kink. */
    public Settings settings() {
        return isPolynomial && hasPreciseDuals()
                ? Settings.defaults().withStart(new double[series.length], List.of(polynomialDuals()))
                : Settings.defaults();
    }

    /**
     * Solves the problem, and judges the result by {@link #fitted} as double precision holds it. λ magnifies that rounding,
     * and where it alone exceeds the tolerance the status is that of a run that has stalled.
     */
    public Result solve(Solver solver, Settings settings) {
        if (fitsExactly || isPolynomial) {
            return judged(solver.solve(problem(), settings), settings);
        }
        SteepTrend steep = new SteepTrend(centre, differences, lambda);
        // The first duals suit a smooth series, and the second a noisy one.
        double lowerBound = Math.max(steep.lowerBound(polynomialDuals()), steep.lowerBound(differences.of(centre)));
        return judged(steep.solve(solver, settings, lowerBound), settings);
    }

    /** Judges a result of {@link #problem()} as {@link #solve} does. */
    public Result judged(Result result, Settings settings) {
        Accuracy before = result.accuracy();
        double objective = objective(fitted(result));
        double gap = Math.max(0, before.gap() + objective - before.objective());
        double size = Math.max(objective, ROUNDING_ERROR * Polynomials.squares(series) / settings.tolerance());
        double relativeGap = gap <= before.gap() ? before.relativeGap() : gap / size;
        boolean spoilt = result.status() == Status.OPTIMAL && !(relativeGap <= settings.tolerance());
        return new Result(
                spoilt ? Status.PASS_LIMIT : result.status(),
                spoilt
                        ? "x is the optimum rounded to double precision, but λ magnifies that rounding beyond the tolerance"
                        : result.message(),
                result.x(),
                result.duals(),
                result.ray(),
                new Accuracy(objective, gap, relativeGap, before.infeasibility(), before.residual(), before.evidence()),
                result.passes(),
                result.iterations(),
                result.seconds(),
                result.provenance(),
                result.warnings(),
                result.work());
    }

    /** Returns the x that a result of {@link #problem()} stands for, rounded so that λ magnifies the rounding least. */
    public double[] fitted(Result result) {
        double[] x = result.x();
        double[] plain = Polynomials.plus(baseline, x);
        if (fitsExactly || isPolynomial) {
            return plain;
        }
        // Twice the largest value leaves room for straying.
        double grid = Math.ulp(2 * Math.max(Polynomials.largest(plain), Polynomials.largest(x)));
        double objective = objective(plain);
        if (!(objective > (1 + NEGLIGIBLE) * objective(x, centre))) {
            return plain;
        }
        double[] gridded = Polynomials.plus(baseline, GriddedSpline.near(x, differences.of(x), grid, lambda));
        return objective(gridded) < objective ? gridded : plain;
    }

    /** Returns ½‖x − y‖² + λ‖D^(k+1) x‖₁. */
    public double objective(double[] x) {
        return objective(x, series);
    }

    private double objective(double[] x, double[] target) {
        double penalty = 0;
        for (double difference : differences.of(x)) {
            penalty += Math.abs(difference);
        }
        return Polynomials.squares(Polynomials.minus(x, target)) / 2 + lambda * penalty;
    }

    /**
     * Returns the kinks in rising order. Differences are 0 only up to the tolerance, so one counts if its dual is at
     * ±λ and it stands out from those whose duals are not.
     */
    public List<Kink> kinks(Result result) {
        if (isPolynomial) {
            return List.of();
        }
        double[] x = fitsExactly ? series : result.x();
        double[] changes = differences.of(x);
        double[] slack = new double[changes.length];
        double noise = Math.scalb(Math.ulp(Polynomials.largest(x)), order);
        for (int j = 0; j < changes.length && !fitsExactly; j++) {
            slack[j] = 1 - Math.signum(changes[j]) * result.duals().get(0)[j] / lambda;
            if (slack[j] > AT_BOUND) {
                noise = Math.max(noise, Math.abs(changes[j]));
            }
        }
        double largest = Polynomials.largest(changes);
        List<Kink> kinks = new ArrayList<>();
        for (int j = 0; j < changes.length; j++) {
            if (Math.abs(changes[j]) > Math.max(ABOVE_NOISE * noise, slack[j] * largest)) {
                kinks.add(new Kink(j + order / 2 + 1, changes[j]));
            }
        }
        return List.copyOf(kinks);
    }

    private double[] polynomialDuals() {
        return differences.solveTransposed(residuals);
    }

    /** The duals grow like n^(k+1), so on a long series their differences no longer give back the residuals. */
    private boolean hasPreciseDuals() {
        double[] recovered = new double[series.length];
        differences.addTransposed(polynomialDuals(), recovered);
        return isNearResiduals(recovered);
    }

    private boolean isNearResiduals(double[] values) {
        return Polynomials.squares(Polynomials.minus(values, residuals)) <= NEGLIGIBLE * Polynomials.squares(residuals);
    }
}
