package org.sdm.internal.numerics;

import java.util.Arrays;

/**
 * Moves a spline of degree k ≤ 3 on whole positions to a binary grid. Sums on it are exact, so the differences of order
 * k + 1 between the knots are exactly 0, where a steep penalty would magnify any rounding. Rounding the jumps alone lets
 * the error grow like a polynomial, so at regular intervals a tiny extra knot steers it back.
 */
public final class GriddedSpline {
    /** By degree k, the a!·C(k, a) that divide the error's a-th derivative in its blossom. */
    private static final double[][] DIVISORS = {{1}, {1, 1}, {1, 2, 2}, {1, 3, 6, 6}};

    /** Between uneven positions, the a-th difference must be a multiple of a! grid steps for the lower ones to be whole. */
    private static final double[] FACTORIALS = {1, 1, 2, 6};

    // The steering is that of a continuous spline, and over shorter intervals too far off.
    private static final int SHORTEST_INTERVAL = 16;

    // The ratio of the two costs' constants, as measured for cubics. Only its root of order 2k + 1 matters.
    private static final double BALANCE = 30;

    private final Spacing spacing;
    private final double[] exact;
    private final double[] values;
    private final int degree;
    private final double grid;
    private final int interval;
    /** The latest value and its backward differences, a! times the divided ones. */
    private final double[] state = new double[Spacing.MOST_DIFFERENCES];

    private GriddedSpline(Spacing spacing, double[] exact, int degree, double grid, double steepness) {
        this.spacing = spacing;
        this.exact = exact;
        this.degree = degree;
        this.grid = grid;
        values = new double[exact.length];
        // Per point, an interval of B gaps h costs about steepness·step/B in extra knots, and a share of
        // (step·(B·h)^k)² in straying.
        double gap = spacing.meanGap(exact.length - 1, exact.length - 1);
        double balance = BALANCE * steepness / (step(degree) * Math.pow(gap, 2 * degree));
        interval = (int) Math.min(exact.length, Math.max(SHORTEST_INTERVAL, Math.pow(balance, 1.0 / (2 * degree + 1))));
    }

    /**
     * Returns multiples of the grid near the spline's values.
     *
     * @param spacing whole positions, unless the degree is 0
     * @param jumps the differences of order k + 1, of which there is at least one
     * @param grid a power of two that is at least the spacing of doubles at the largest value
     * @param steepness the cost of a jump of 1, over the curvature of the cost of moving a value
     */
    public static double[] near(Spacing spacing, double[] values, double[] jumps, double grid, double steepness) {
        GriddedSpline spline = new GriddedSpline(spacing, values, values.length - jumps.length - 1, grid, steepness);
        spline.start();
        for (int from = 0; from < jumps.length; from += spline.interval) {
            spline.follow(jumps, from, Math.min(jumps.length, from + spline.interval));
        }
        return spline.values;
    }

    /** The differences are rounded, not the values, whose rounding would be 2^k times as large in the highest. */
    private void start() {
        double[] forward = Arrays.copyOf(exact, degree + 1);
        for (int a = 1; a <= degree; a++) {
            for (int i = degree; i >= a; i--) {
                forward[i] = (forward[i] - forward[i - 1]) / spacing.meanGap(i, a);
            }
        }
        for (int a = 0; a <= degree; a++) {
            forward[a] = round(forward[a], a);
        }
        for (int i = 0; i <= degree; i++) {
            values[i] = forward[0];
            state[degree - i] = forward[degree - i];
            for (int a = 0; a < degree - i; a++) {
                forward[a] += forward[a + 1] * spacing.distance(i, i + a + 1) / (a + 1);
            }
        }
    }

    private void follow(double[] jumps, int from, int to) {
        double owed = -correction(from + degree);
        for (int j = from; j < to; j++) {
            if (j == from || jumps[j] != 0) {
                double jump = round(jumps[j] + owed, degree);
                owed += jumps[j] - jump;
                state[degree] += jump;
            }
            int i = j + degree + 1;
            state[2] += state[3] * spacing.distance(i - 3, i) / 3;
            state[1] += state[2] * spacing.distance(i - 2, i) / 2;
            state[0] += state[1] * spacing.distance(i - 1, i);
            values[i] = state[0];
        }
    }

    /**
     * Returns the first of the k + 1 jumps, an interval apart, that would cancel the error. It is k! times the error's
     * blossom at the distances of the other k, over their product.
     */
    private double correction(int last) {
        double[] errors = new double[degree + 1];
        double[] symmetric = new double[degree + 1];
        symmetric[0] = 1;
        for (int back = 0; back <= degree; back++) {
            errors[back] = values[last - back] - exact[last - back];
            for (int a = back; a > 0; a--) {
                symmetric[a] += symmetric[a - 1] * ahead(last, back * interval);
            }
        }
        double blossom = 0;
        for (int a = 0; a <= degree; a++) {
            blossom += symmetric[a] * errors[0] / DIVISORS[degree][a];
            for (int back = 0; back < degree - a; back++) {
                errors[back] = (errors[back] - errors[back + 1]) / spacing.meanGap(last - back, a + 1);
            }
        }
        return FACTORIALS[degree] * blossom / symmetric[degree];
    }

    /** Returns the distance to a later point. Beyond the series' end the gaps are the mean one. */
    private double ahead(int point, int gaps) {
        int end = exact.length - 1;
        return spacing.distance(point, Math.min(end, point + gaps))
                + Math.max(0, point + gaps - end) * spacing.meanGap(end, end);
    }

    private double step(int difference) {
        return spacing.isEven() ? grid : grid * FACTORIALS[difference];
    }

    private double round(double value, int difference) {
        return Math.rint(value / step(difference)) * step(difference);
    }
}
