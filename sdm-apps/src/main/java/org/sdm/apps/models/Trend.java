package org.sdm.apps.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Solver;
import org.sdm.internal.numerics.GriddedSpline;
import org.sdm.internal.numerics.Spacing;

/**
 * Builds trend filtering of order k: minimize ½‖x − y‖² + λ‖D^(k+1) x‖₁, where D is the first difference. The fit is
 * piecewise a polynomial of degree k. Immutable.
 *
 * <p>The penalty does not see such a polynomial, so the problem's variables are x less the series' least-squares one.
 * An offset or a steep slope then costs no digits.
 *
 * <p>On uneven positions t, each difference after the first is taken of the previous ones times k/(t_(i+k) − t_i). The
 * problem's rows, and so its duals, measure t in a unit near its gaps.
 */
public final class Trend {
    /** The highest order, which gives cubic pieces. */
    public static final int MAX_ORDER = 3;

    /** A share of the residuals' squares that does not matter to the gap. */
    private static final double NEGLIGIBLE = 1e-10;

    /** A check trusts no duals whose rounding is a larger share of the residuals than its tolerance, so far less is asked. */
    private static final double MOST_BLUR = 1e-9;

    /** A gap below this share of the series' squares is itself a rounding error. */
    private static final double ROUNDING_ERROR = 1e-24;

    /** A dual within this share of λ is at its bound. */
    private static final double AT_BOUND = 1e-4;

    /** A kink is this many times the differences that should be 0. */
    private static final double ABOVE_NOISE = 10;

    private final DetrendedSeries detrended;
    private final double[] series;
    private final int order;
    /** In the unit of the spacing. */
    private final double lambda;

    private final Differences differences;
    private final boolean fitsExactly;
    /** Whether the least-squares polynomial is optimal, which it is if its duals lie within ±λ. */
    private final boolean isPolynomial;

    private final double[] baseline;
    private final double[] centre;

    /**
     * A place where one piece ends and the next begins.
     *
     * @param index the point, from 0, in the middle of the difference; of two, the later
     * @param change the difference of order k + 1: the jump for order 0, the change of slope for order 1
     */
    public record Kink(int index, double change) {}

    Trend(DetrendedSeries detrended, double penalty) {
        this.detrended = detrended;
        series = detrended.values();
        order = detrended.order();
        differences = detrended.differences();
        lambda = Design.nonnegative("λ", penalty) / detrended.scale();
        if (!Double.isFinite(lambda) || !Double.isFinite(detrended.scale())) {
            throw new IllegalArgumentException(
                    "λ over the gaps to the power " + order + " is out of range; rescale the positions");
        }
        double kinkless = Polynomials.largest(detrended.duals());
        fitsExactly = lambda == 0 || kinkless == 0 && Polynomials.largest(differences.of(series)) == 0;
        if (fitsExactly) {
            baseline = series;
            centre = new double[series.length];
            isPolynomial = false;
            return;
        }
        double[] residuals = detrended.residuals();
        isPolynomial = kinkless * detrended.scale() <= penalty;
        // A large λ would magnify the rounding errors of a polynomial that is not on a grid. Any will do for x to be
        // measured from, unless it is to be the fit itself.
        double[] gridded = detrended.gridded();
        double[] rest = Polynomials.minus(series, gridded);
        boolean suits = !isPolynomial || isNearResiduals(rest);
        baseline = suits ? gridded : Polynomials.minus(series, residuals);
        centre = suits ? rest : residuals;
    }

    /** Starts from the equally spaced values y, the order k from 0 to 3, and λ ≥ 0. */
    public static Trend of(double[] series, int order, double lambda) {
        return new Trend(detrend(null, series, order), lambda);
    }

    /**
     * Starts from the values y at finite, strictly rising positions t. Only their distances matter, and the positions 1, 2,
     * 3, … give the plain objective. Distances that are whole multiples of one step up to rounding count as exactly so.
     */
    public static Trend of(double[] positions, double[] series, int order, double lambda) {
        return new Trend(detrend(positions, series, order), lambda);
    }

    /** Checks a caller's series, whose points are equally spaced if there are no positions. */
    static DetrendedSeries detrend(double @Nullable [] positions, double[] series, int order) {
        if (order < 0 || order > MAX_ORDER) {
            throw new IllegalArgumentException("the order is " + order + "; it must be from 0 to " + MAX_ORDER);
        }
        if (series.length == 0 || !Double.isFinite(Polynomials.squares(series))) {
            throw new IllegalArgumentException("a series needs at least one value, and a finite sum of squares");
        }
        if (positions == null) {
            return DetrendedSeries.of(Spacing.even(series.length), series.clone(), order);
        }
        if (positions.length != series.length) {
            throw new IllegalArgumentException(
                    "there are " + positions.length + " positions for " + series.length + " values");
        }
        for (int i = 0; i < positions.length; i++) {
            if (!Double.isFinite(positions[i] - positions[0]) || i > 0 && positions[i] <= positions[i - 1]) {
                throw new IllegalArgumentException(
                        "position " + i + " is " + positions[i]
                                + "; each must be finite and above the one before, so sort the points and merge those that coincide");
            }
        }
        return DetrendedSeries.of(Spacing.of(positions), series.clone(), order);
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
                ? Settings.defaults().withStart(new double[series.length], List.of(detrended.duals()))
                : Settings.defaults();
    }

    /** Returns the settings with the start of {@link #settings()} in place of their own. */
    Settings started(Settings given, Problem problem) {
        List<double[]> duals = problem.terms().isEmpty()
                ? List.of()
                : List.of(isPolynomial ? detrended.duals() : new double[differences.size()]);
        return given.withStart(new double[series.length], duals);
    }

    /**
     * Solves the problem, and judges the result by {@link #fitted} as double precision holds it. λ magnifies that rounding,
     * and where it alone exceeds the tolerance the status is that of a run that has stalled.
     */
    public Result solve(Solver solver, Settings settings) {
        return solve(solver::solve, settings);
    }

    Result solve(BiFunction<Problem, Settings, Result> solver, Settings settings) {
        if (fitsExactly || isPolynomial) {
            return judged(solver.apply(problem(), settings), settings);
        }
        SteepTrend steep = new SteepTrend(centre, differences, lambda);
        double[] rough = differences.of(centre);
        Arrays.setAll(rough, j -> rough[j] / differences.squaredNorm(j));
        // The first duals suit a smooth series, and the second a noisy one.
        double lowerBound = Math.max(steep.lowerBound(detrended.duals()), steep.lowerBound(rough));
        return judged(steep.solve(solver, settings, lowerBound), settings);
    }

    /** Judges a result of {@link #problem()} as {@link #solve} does. */
    public Result judged(Result result, Settings settings) {
        Accuracy before = result.accuracy();
        double objective = objective(fitted(result));
        double gap = Math.max(0, before.gap() + objective - before.objective());
        double floor = ROUNDING_ERROR * Polynomials.squares(series);
        // If the series is a polynomial up to its rounding, the objective is nothing but the penalty's rounding.
        if (isPolynomial && Polynomials.squares(detrended.residuals()) <= floor) {
            floor += lambda * differences.rounding(series);
        }
        double size = Math.max(objective, floor / settings.tolerance());
        // A check forgives a gap within λ times the rounding of x, though that may be most of the objective.
        double relativeGap = Math.max(gap <= before.gap() ? before.relativeGap() : 0, gap == 0 ? 0 : gap / size);
        boolean spoilt = result.status() == Status.OPTIMAL && !(relativeGap <= settings.tolerance());
        return new Result(
                spoilt ? Status.PASS_LIMIT : result.status(),
                spoilt ? SteepTrend.ROUNDED : result.message(),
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
        if (fitsExactly || isPolynomial || !differences.admitsGrid()) {
            return plain;
        }
        // Twice the largest value leaves room for straying.
        double grid = Math.ulp(2 * Math.max(Polynomials.largest(plain), Polynomials.largest(x)));
        double objective = objective(plain);
        if (!(objective > (1 + NEGLIGIBLE) * objective(x, centre))) {
            return plain;
        }
        double[] gridded =
                Polynomials.plus(baseline, GriddedSpline.near(detrended.spacing(), x, differences.of(x), grid, lambda));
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
        return kinks(result.x(), result.duals());
    }

    /** Returns the kinks of a fit that {@link #fitted} has given. */
    List<Kink> kinksOfFitted(double[] fitted, List<double[]> duals) {
        return kinks(Polynomials.minus(fitted, baseline), duals);
    }

    private List<Kink> kinks(double[] variables, List<double[]> duals) {
        if (isPolynomial || differences.size() == 0) {
            return List.of();
        }
        double[] x = fitsExactly ? series : variables;
        double[] actual = differences.of(x);
        // Short gaps magnify the noise, so each difference is compared as if its row had the norm of equal gaps.
        double evenSquares = new Differences(Spacing.even(order + 2), order + 1).squares();
        double[] changes = new double[actual.length];
        Arrays.setAll(changes, j -> actual[j] * Math.sqrt(evenSquares / differences.squaredNorm(j)));
        double[] slack = new double[changes.length];
        double noise = Math.scalb(Math.ulp(Polynomials.largest(x)), order);
        for (int j = 0; j < changes.length && !fitsExactly; j++) {
            slack[j] = 1 - Math.signum(changes[j]) * duals.get(0)[j] / lambda;
            if (slack[j] > AT_BOUND) {
                noise = Math.max(noise, Math.abs(changes[j]));
            }
        }
        double largest = Polynomials.largest(changes);
        List<Kink> kinks = new ArrayList<>();
        for (int j = 0; j < changes.length; j++) {
            if (Math.abs(changes[j]) > Math.max(ABOVE_NOISE * noise, slack[j] * largest)) {
                kinks.add(new Kink(j + order / 2 + 1, actual[j] / detrended.scale()));
            }
        }
        return List.copyOf(kinks);
    }

    /** The duals grow like n^(k+1), so on a long series their differences no longer give back the residuals. */
    private boolean hasPreciseDuals() {
        double rounding = Math.ulp(Polynomials.largest(detrended.duals()));
        return rounding * rounding * differences.squares()
                <= MOST_BLUR * MOST_BLUR * Polynomials.squares(detrended.residuals());
    }

    private boolean isNearResiduals(double[] values) {
        double[] residuals = detrended.residuals();
        return Polynomials.squares(Polynomials.minus(values, residuals)) <= NEGLIGIBLE * Polynomials.squares(residuals);
    }
}
