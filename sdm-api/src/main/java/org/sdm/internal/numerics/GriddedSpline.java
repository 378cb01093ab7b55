package org.sdm.internal.numerics;

/**
 * Moves a spline of degree k ≤ 3 on equally spaced points to a binary grid. Sums on it are exact, so the differences of
 * order k + 1 between the knots are exactly 0, where a steep penalty would magnify any rounding. Rounding the jumps alone
 * lets the error grow like a polynomial, so at regular intervals a tiny extra knot steers it back.
 */
public final class GriddedSpline {
    /**
     * By degree, the weights of the error's a-th difference, over the interval to the power k − a, in the first of the
     * k + 1 jumps that would cancel it. They give its blossom at 1, …, k, and are σ_a(1, …, k)/(a!·C(k, a)).
     */
    private static final double[][] GAINS = {{1}, {1, 1}, {1, 1.5, 1}, {1, 2, 11.0 / 6, 1}};

    // The gains are those of a continuous spline, and over shorter intervals too far off.
    private static final int SHORTEST_INTERVAL = 16;

    // The ratio of the two costs' constants, as measured for cubics. Only its root of order 2k + 1 matters.
    private static final double BALANCE = 30;

    private final double[] exact;
    private final double[] values;
    private final int degree;
    private final double grid;
    private final int interval;
    /** The latest value and its backward differences. */
    private final double[] state = new double[GAINS.length];

    private GriddedSpline(double[] exact, int degree, double grid, double steepness) {
        this.exact = exact;
        this.degree = degree;
        this.grid = grid;
        values = new double[exact.length];
        // Per point, an interval B costs about steepness·grid/B in extra knots, and a share of (grid·B^k)² in straying.
        interval = (int) Math.min(
                exact.length,
                Math.max(SHORTEST_INTERVAL, Math.pow(BALANCE * steepness / grid, 1.0 / (2 * degree + 1))));
    }

    /**
     * Returns multiples of the grid near the spline's values.
     *
     * @param jumps the differences of order k + 1, of which there is at least one
     * @param grid a power of two that is at least the spacing of doubles at the largest value
     * @param steepness the cost of a jump of 1, over the curvature of the cost of moving a value
     */
    public static double[] near(double[] values, double[] jumps, double grid, double steepness) {
        GriddedSpline spline = new GriddedSpline(values, values.length - jumps.length - 1, grid, steepness);
        spline.start();
        for (int from = 0; from < jumps.length; from += spline.interval) {
            spline.follow(jumps, from, Math.min(jumps.length, from + spline.interval));
        }
        return spline.values;
    }

    /** The differences are rounded, not the values, whose rounding would be 2^k times as large in the highest. */
    private void start() {
        double[] forward = new double[degree + 1];
        System.arraycopy(exact, 0, forward, 0, forward.length);
        for (int a = 1; a <= degree; a++) {
            for (int i = degree; i >= a; i--) {
                forward[i] -= forward[i - 1];
            }
        }
        for (int a = 0; a <= degree; a++) {
            forward[a] = round(forward[a]);
        }
        for (int i = 0; i <= degree; i++) {
            values[i] = forward[0];
            state[degree - i] = forward[degree - i];
            for (int a = 0; a < degree - i; a++) {
                forward[a] += forward[a + 1];
            }
        }
    }

    private void follow(double[] jumps, int from, int to) {
        double owed = -correction(from + degree);
        for (int j = from; j < to; j++) {
            if (j == from || jumps[j] != 0) {
                double jump = round(jumps[j] + owed);
                owed += jumps[j] - jump;
                state[degree] += jump;
            }
            state[2] += state[3];
            state[1] += state[2];
            state[0] += state[1];
            values[j + degree + 1] = state[0];
        }
    }

    private double correction(int last) {
        double[] errors = new double[degree + 1];
        for (int back = 0; back <= degree; back++) {
            errors[back] = values[last - back] - exact[last - back];
        }
        double sum = 0;
        for (int a = 0; a <= degree; a++) {
            sum = sum / interval + GAINS[degree][a] * errors[0];
            for (int back = 0; back < degree - a; back++) {
                errors[back] -= errors[back + 1];
            }
        }
        return sum;
    }

    private double round(double value) {
        return Math.rint(value / grid) * grid;
    }
}
