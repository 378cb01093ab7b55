package org.sdm.newton.internal.spline;

import java.util.Arrays;
import org.sdm.internal.numerics.GriddedSpline;
import org.sdm.internal.numerics.Spacing;
import org.sdm.internal.numerics.Vectors;

/**
 * The best spline on given knots, where each jump costs the slope on the side of its sign. A sweep from the last piece to
 * the first finds the cost of all that follows as a function of the state, ½·{@link Squares} + g·s, and a sweep back
 * picks each jump from the state that it meets. Both take O(m³) a knot, whatever the pieces' lengths, and since every jump
 * answers the errors before it, none builds up.
 */
final class SplineFit {
    // A fourth difference's partial sums reach 7 times the values, which must be exact too.
    private static final double HEADROOM = 8;

    private final PenalizedSeries series;
    private final Squares squares;
    private final Pieces pieces;
    private final int m;
    /** The length of a sum of squares, which g follows. */
    private final int linearAt;

    private final double[] scratch;

    private Knots knots = new Knots();
    /** For each piece, the cost from its start on. */
    private double[][] costs = new double[0][];
    /** For each piece, the state before its first point, with the jump taken. */
    private double[] states = new double[0];

    private double[] jumps = new double[0];
    private double objective;

    SplineFit(PenalizedSeries series) {
        this.series = series;
        m = series.differences;
        squares = new Squares(m, series.spacing);
        pieces = new Pieces(series, squares);
        linearAt = squares.length();
        scratch = new double[m];
    }

    /** Fits the spline, and returns its jumps in an array that the next fit overwrites. */
    double[] fit(Knots given) {
        knots = given;
        if (knots.count >= costs.length) {
            costs = Arrays.copyOf(costs, Math.min(series.points, 2 * knots.count + 1));
            states = new double[m * costs.length];
            jumps = new double[costs.length];
        }
        sweepBackward();
        double[] state = new double[m];
        for (int piece = 0; piece <= knots.count; piece++) {
            enter(piece, state);
        }
        return jumps;
    }

    /** Returns the fit's objective, which is the problem's if all jumps have their signs. */
    double objective() {
        return objective;
    }

    private void sweepBackward() {
        double[] later = new double[linearAt];
        double[] sum = new double[linearAt];
        double[] linear = new double[m];
        objective = 0;
        for (int piece = knots.count; piece >= 0; piece--) {
            prepend(piece, sum, later, linear);
            double[] spare = later;
            later = sum;
            sum = spare;
        }
        for (int a = m - 1; a >= 0; a--) {
            eliminate(later, a, linear);
            costs[0][linearAt + a] = linear[a];
        }
        objective += later[linearAt - 1] / 2;
    }

    private void prepend(int piece, double[] sum, double[] later, double[] linear) {
        int from = knots.start(piece);
        int to = knots.end(piece, series.points);
        pieces.sum(from, to, sum);
        squares.addLater(sum, from, to, later, m - 1);
        squares.pullBack(linear, from, to);
        if (costs[piece] == null) {
            costs[piece] = new double[linearAt + m];
        }
        double slope = slopeBefore(piece);
        linear[m - 1] += slope;
        System.arraycopy(sum, 0, costs[piece], 0, linearAt);
        System.arraycopy(linear, 0, costs[piece], linearAt, m);
        if (piece > 0) {
            eliminate(sum, m - 1, linear);
            linear[m - 1] = -slope;
        }
    }

    private double slopeBefore(int piece) {
        return piece == 0 ? 0 : (knots.signs[piece - 1] > 0 ? series.upper : series.lower)[knots.start(piece)];
    }

    /** Minimizes over s_a, which only row a and g_a hold. */
    private void eliminate(double[] sum, int a, double[] linear) {
        int at = squares.rowAt(a);
        objective += linear[a] * (sum[at + m] - linear[a] / (2 * sum[at + a]));
        for (int b = 0; b < a; b++) {
            linear[b] -= linear[a] * sum[at + b];
        }
    }

    private void enter(int piece, double[] state) {
        if (piece == 0) {
            for (int a = 0; a < m; a++) {
                state[a] = best(costs[0], a, state);
            }
        } else {
            squares.advance(state, knots.start(piece - 1), knots.start(piece));
            double highest = best(costs[piece], m - 1, state);
            jumps[piece - 1] = highest - state[m - 1];
            state[m - 1] = highest;
        }
        System.arraycopy(state, 0, states, m * piece, m);
    }

    /** Returns the best s_a, given the lower components. */
    private double best(double[] cost, int a, double[] state) {
        return rootOfRow(cost, a, state) - cost[linearAt + a] / cost[squares.rowAt(a) + a];
    }

    private double rootOfRow(double[] cost, int a, double[] state) {
        int at = squares.rowAt(a);
        double root = cost[at + m];
        for (int b = 0; b < a; b++) {
            root -= cost[at + b] * state[b];
        }
        return root;
    }

    /** Writes the state before a piece's first point, with the jump taken. */
    void stateBefore(int piece, double[] state) {
        System.arraycopy(states, m * piece, state, 0, m);
    }

    /**
     * Writes the 1- to m-fold sums of the weighted residuals from a piece on, which are the gradient of its cost. They are 0
     * before the first piece and after the last.
     */
    void sumsBefore(int piece, double[] sums) {
        Arrays.fill(sums, 0);
        if (piece == 0 || piece > knots.count) {
            return;
        }
        double[] cost = costs[piece];
        stateBefore(piece, scratch);
        for (int a = 0; a < m; a++) {
            int at = squares.rowAt(a);
            double pull = a == m - 1 ? -cost[linearAt + a] : cost[at + a] * (scratch[a] - rootOfRow(cost, a, scratch));
            sums[a] = cost[linearAt + a] + pull;
            for (int b = 0; b < a; b++) {
                sums[b] += pull * cost[at + b];
            }
        }
        sums[m - 1] = -slopeBefore(piece);
    }

    /**
     * Writes the state of the polynomial whose weighted values, on a stretch of at least m points, lower the sums at its end
     * by these amounts, which are overwritten.
     */
    void polynomialWithSums(int from, int to, double[] amounts, double[] state) {
        double[] sum = new double[linearAt];
        pieces.sum(from, to, sum);
        squares.pullBack(amounts, from, to);
        squares.solve(sum, amounts);
        System.arraycopy(amounts, 0, state, 0, m);
    }

    /** Returns the values. Where the positions allow, they are on a grid that keeps the differences between the knots at exactly 0. */
    double[] values() {
        double[] values = new double[series.points];
        double[] differences = new double[series.points - m];
        double[] state = Arrays.copyOf(Arrays.copyOf(states, m), Spacing.MOST_DIFFERENCES);
        for (int piece = 0; piece <= knots.count; piece++) {
            if (piece > 0) {
                double highest = best(costs[piece], m - 1, state);
                differences[knots.start(piece) - m] = highest - state[m - 1];
                state[m - 1] = highest;
            }
            evaluate(knots.start(piece), knots.end(piece, series.points), state, values);
        }
        if (m > 1 && !series.spacing.isWhole()) {
            return values;
        }
        double grid = Math.ulp(HEADROOM * Vectors.largest(values));
        double[] gridded = GriddedSpline.near(series.spacing, values, differences, grid, series.steepness());
        // Over gaps of many units, the grid is too coarse for the highest difference.
        return series.spacing.isEven() || series.objective(gridded) <= series.objective(values) ? gridded : values;
    }

    private void evaluate(int from, int to, double[] state, double[] values) {
        for (int i = from; i < to; i++) {
            state[2] += state[3] * series.spacing.meanGap(i, 3);
            state[1] += state[2] * series.spacing.meanGap(i, 2);
            state[0] += state[1] * series.spacing.meanGap(i, 1);
            values[i] = state[0];
        }
    }
}
