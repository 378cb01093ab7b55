package org.sdm.apps.models;

import java.util.Arrays;
import org.sdm.internal.numerics.Spacing;
import org.sdm.internal.numerics.Vectors;

/** The least-squares polynomials of one degree, which is below the number of points, on given positions. */
final class Polynomials {
    /** The terms of a cubic can be this many times its values. */
    private static final double HEADROOM = 8;

    private final Spacing spacing;
    /** By degree, the values of a polynomial that is orthogonal over the points to all of lower degree. */
    private final double[][] orthogonal;

    Polynomials(Spacing spacing, int degree) {
        this.spacing = spacing;
        orthogonal = new double[degree + 1][spacing.points()];
        Arrays.fill(orthogonal[0], 1);
        for (int power = 1; power <= degree; power++) {
            double[] next = orthogonal[power];
            for (int i = 0; i < next.length; i++) {
                next[i] = orthogonal[power - 1][i] * place(i);
            }
            // Clustered points make the powers nearly dependent, so once is not enough.
            for (int round = 0; round < 2 * power; round++) {
                double[] lower = orthogonal[round % power];
                Vectors.addTo(next, -Vectors.dot(next, lower) / squares(lower), lower);
            }
        }
    }

    /** Returns the series less its least-squares polynomial. */
    double[] residuals(double[] series) {
        // The second round removes the first one's rounding errors, which are large if the offset is.
        double[] rough = minus(series, fit(series, Double.MIN_VALUE));
        return minus(rough, fit(rough, Double.MIN_VALUE));
    }

    /**
     * Returns the values of a polynomial near the least-squares one. On whole positions they are all on one binary grid,
     * so that their higher differences are exactly 0. The longer the series, the further away it may be.
     */
    double[] onGrid(double[] series) {
        return fit(series, spacing.isWhole() ? Math.ulp(HEADROOM * largest(series)) : Double.MIN_VALUE);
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
    private double[] fit(double[] series, double grid) {
        int points = series.length;
        double[] values = new double[points];
        for (int power = orthogonal.length - 1; power >= 0; power--) {
            double along = 0;
            double norm = 0;
            for (int i = 0; i < points; i++) {
                double weight = orthogonal[power][i];
                along += weight * (series[i] - values[i]);
                norm += weight * basis(i, power);
            }
            double coefficient = along / norm;
            if (Math.ulp(coefficient) < grid) {
                coefficient = Math.rint(coefficient / grid) * grid;
            }
            for (int i = 0; i < points; i++) {
                values[i] += coefficient * basis(i, power);
            }
        }
        return values;
    }

    private double place(int point) {
        return spacing.distance(spacing.points() / 2, point);
    }

    /** A polynomial whose differences are whole numbers on whole positions. Equal gaps allow a finer one. */
    private double basis(int point, int degree) {
        double value = 1;
        for (int m = 0; m < degree; m++) {
            value = value * (place(point) - m) / (spacing.isEven() ? m + 1 : 1);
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
