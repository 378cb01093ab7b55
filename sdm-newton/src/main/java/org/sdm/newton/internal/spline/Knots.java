package org.sdm.newton.internal.spline;

import java.util.Arrays;

/** The points, in rising order, at which a difference may be nonzero, each with the sign that it may have and its value. */
final class Knots {
    int count;
    int[] points = new int[0];
    /** 1, −1, or 0 for either. */
    int[] signs = new int[0];

    double[] jumps = new double[0];

    void add(int point, int sign, double jump) {
        if (count == points.length) {
            points = Arrays.copyOf(points, 2 * count + 1);
            signs = Arrays.copyOf(signs, points.length);
            jumps = Arrays.copyOf(jumps, points.length);
        }
        points[count] = point;
        signs[count] = sign;
        jumps[count++] = jump;
    }

    /** Returns the first point of a piece, of which there is one more than knots. */
    int start(int piece) {
        return piece == 0 ? 0 : points[piece - 1];
    }

    /** Returns the point after a piece, in a series of this length. */
    int end(int piece, int length) {
        return piece == count ? length : points[piece];
    }

    boolean hasPointsOf(Knots other) {
        return Arrays.equals(points, 0, count, other.points, 0, other.count)
                && Arrays.equals(signs, 0, count, other.signs, 0, other.count);
    }

    /**
     * Moves the jumps towards the wanted ones, each until the first jump within this many knots of it comes to 0, and
     * drops the knots of those that do. Returns whether all have arrived.
     */
    boolean approach(double[] wanted, int reach) {
        double[] steps = new double[count];
        Arrays.fill(steps, 1);
        for (int k = 0; k < count; k++) {
            if (signs[k] * wanted[k] < 0) {
                double step = stepToZero(k, wanted[k]);
                for (int near = Math.max(0, k - reach); near < Math.min(count, k + reach + 1); near++) {
                    steps[near] = step < steps[near] ? step : steps[near];
                }
            }
        }
        int before = count;
        count = 0;
        for (int k = 0; k < before; k++) {
            if (!(signs[k] * wanted[k] < 0) || stepToZero(k, wanted[k]) > steps[k]) {
                double jump = jumps[k] + steps[k] * (wanted[k] - jumps[k]);
                add(points[k], signs[k], signs[k] * jump < 0 ? 0 : jump);
            }
        }
        return count == before;
    }

    private double stepToZero(int k, double wanted) {
        return jumps[k] / (jumps[k] - wanted);
    }
}
