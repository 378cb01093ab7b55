package org.sdm.apps.models;

/**
 * Moves a spline to a coarser binary grid, so that the differences between its knots stay exactly 0 once an offset is
 * added. Rounding the values would make them all nonzero. Rounding the differences alone lets the error grow like a
 * polynomial, so at regular intervals a tiny extra knot steers it back.
 */
final class GriddedSpline {
    /**
     * By degree k, the weights of the error's a-th difference, over the interval to the power k − a, in the first of the
     * k + 1 jumps that would cancel it. They give its blossom at 1, …, k, and are σ_a(1, …, k)/(a!·C(k, a)).
     */
    private static final double[][] GAINS = {{1}, {1, 1}, {1, 1.5, 1}, {1, 2, 11.0 / 6, 1}};

    /** The gains are those of a continuous spline, and over shorter intervals too far off. */
    static final int SHORTEST_INTERVAL = 16;

    private GriddedSpline() {}

    /**
     * Returns values on the grid that lie within about grid·interval^degree of x.
     *
     * @param x more values than the degree
     */
    static double[] near(double[] x, int degree, double grid, int interval) {
        double[] jumps = new Differences(x.length, degree + 1).of(x);
        double[] state = new double[degree + 1];
        double[] error = new double[degree + 1];
        double[] values = new double[x.length];
        for (int a = 0; a <= degree; a++) {
            double difference = new Differences(a + 1, a).of(x)[0];
            state[a] = Math.rint(difference / grid) * grid;
            error[a] = state[a] - difference;
        }
        for (int i = 0; i < x.length; i++) {
            values[i] = state[0];
            double wanted = i < jumps.length ? jumps[i] : 0;
            boolean steers = i % interval == 0 && i < jumps.length;
            double jump = Math.rint((steers ? wanted - correction(error, interval) : wanted) / grid) * grid;
            step(state, jump);
            step(error, jump - wanted);
        }
        return values;
    }

    private static double correction(double[] error, int interval) {
        double sum = 0;
        for (int a = 0; a < error.length; a++) {
            sum = sum / interval + GAINS[error.length - 1][a] * error[a];
        }
        return sum;
    }

    /** Moves a value and its forward differences on by a point. */
    private static void step(double[] state, double jump) {
        for (int a = 0; a < state.length - 1; a++) {
            state[a] += state[a + 1];
        }
        state[state.length - 1] += jump;
    }
}
