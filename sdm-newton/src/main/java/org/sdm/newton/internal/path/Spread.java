package org.sdm.newton.internal.path;

import org.sdm.internal.numerics.Vectors;

/** How far inside the path starts, by the sizes of slacks and duals at a least-squares point (after Mehrotra, 1992). */
final class Spread {
    // The worst slack or dual ends up this far on the right side as it was on the wrong one.
    private static final double OVERSHOOT = 1.5;
    // A bound more than this many times beyond x says nothing of the way there.
    private static final double FAR = 1e3;

    private final double[] scales;
    private final double[] worst = new double[2];
    private final double[] sums = new double[2];
    private final double[] least;
    private int count;

    /** Takes the size of each place's argument when x has the size 1, and what to assume if nothing else has any size. */
    Spread(double[] scales, double distance, double dual) {
        this.scales = scales;
        least = new double[] {distance, dual};
    }

    /** Notes a slack and its dual, either of which may be negative. */
    void add(int place, double slack, double dual) {
        double scaledSlack = slack / scales[place];
        double scaledDual = dual * scales[place];
        worst[0] = Math.max(worst[0], -scaledSlack);
        worst[1] = Math.max(worst[1], -scaledDual);
        sums[0] += Math.min(Math.abs(scaledSlack), FAR * least[0]);
        sums[1] += Math.abs(scaledDual);
        count++;
    }

    private double shift(int side) {
        double shift = Math.max(OVERSHOOT * worst[side] + Vectors.ratio(sums[side], 2.0 * count), least[side]);
        return shift > 0 && Double.isFinite(shift) ? shift : 1;
    }

    /** Returns the least slack to start with. */
    double distance(int place) {
        return shift(0) * scales[place];
    }

    /** Returns the least dual to start with. */
    double dual(int place) {
        return shift(1) / scales[place];
    }

    /** Returns the product to start with. */
    double mu() {
        return shift(0) * shift(1);
    }

    /** Returns the ratio of distances to duals. */
    double theta() {
        return shift(0) / shift(1);
    }
}
