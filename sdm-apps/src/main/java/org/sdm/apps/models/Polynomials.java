package org.sdm.apps.models;

/** Least-squares polynomials through equally spaced points. */
final class Polynomials {
    /** The terms of a cubic can be this many times its values. */
    private static final double HEADROOM = 8;

    private Polynomials() {}

    /** Returns the series less its least-squares polynomial. The degree is below the series' length. */
    static double[] residuals(double[] series, int degree) {
        // The second round removes the first one's rounding errors, which are large if the offset is.
        double[] rough = minus(series, fit(series, degree, Double.MIN_VALUE));
        return minus(rough, fit(rough, degree, Double.MIN_VALUE));
    }

    /**
     * Returns the values of a polynomial near the least-squares one, all on one binary grid, so that their higher
     * differences are exactly 0. The longer the series, the further away it may be.
     */
    static double[] onGrid(double[] series, int degree) {
        return fit(series, degree, Math.ulp(HEADROOM * largest(series)));
    }

    static double[] minus(double[] first, double[] second) {
        double[] difference = new double[first.length];
        for (int i = 0; i < difference.length; i++) {
            difference[i] = first[i] - second[i];
        }
        return difference;
    }

    static double[] plus(double[] first, double[] second) {
        double[] sum = new double[first.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = first[i] + second[i];
        }
        return sum;
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Takes the highest degree first, so that the lower ones make up for the rounding of its coefficient. */
    private static double[] fit(double[] series, int degree, double grid) {
        int points = series.length;
        double[] values = new double[points];
        for (int power = degree; power >= 0; power--) {
            double along = 0;
            double norm = 0;
            for (int i = 0; i < points; i++) {
                double weight = orthogonal(power, i, points);
                along += weight * (series[i] - values[i]);
                norm += weight * binomial(i - points / 2, power);
            }
            double coefficient = along / norm;
            if (Math.ulp(coefficient) < grid) {
                coefficient = Math.rint(coefficient / grid) * grid;
            }
            for (int i = 0; i < points; i++) {
                values[i] += coefficient * binomial(i - points / 2, power);
            }
        }
        return values;
    }

    /** Gram's polynomial, which is orthogonal over the points to all of lower degree. */
    private static double orthogonal(int degree, int point, double points) {
        double previous = 0;
        double value = 1;
        for (int m = 0; m < degree; m++) {
            double back = m * m * (points * points - m * m) / (16.0 * m * m - 4);
            double next = (point - (points - 1) / 2) * value - back * previous;
            previous = value;
            value = next;
        }
        return value;
    }

    /** A polynomial in t whose values are whole numbers. */
    private static double binomial(int t, int degree) {
        double value = 1;
        for (int m = 0; m < degree; m++) {
            value = value * (t - m) / (m + 1);
        }
        return value;
    }

    static double squares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
