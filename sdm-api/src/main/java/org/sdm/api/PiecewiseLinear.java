package org.sdm.api;

import java.util.Optional;

/**
 * A convex piecewise-linear function: slope s₀ up to the knot c₀, slope s₁ from there to c₁, and so on. A first slope
 * of −∞ or a last slope of +∞ ends the domain at that knot.
 */
public final class PiecewiseLinear implements ScalarProx {
    private final double[] knots;
    private final double[] slopes;
    private final double[] values;

    private PiecewiseLinear(double[] knots, double[] slopes, double firstValue) {
        Checks.require(knots.length > 0, "a piecewise-linear function needs a knot");
        Checks.length("slopes", slopes, knots.length + 1);
        Checks.finite("knots", knots);
        Checks.require(Double.isFinite(firstValue), "the value at the first knot is " + firstValue);
        Checks.require(
                slopes[0] < Double.POSITIVE_INFINITY && slopes[knots.length] > Double.NEGATIVE_INFINITY,
                "only the first slope may be -infinity, and only the last +infinity");
        this.knots = knots.clone();
        this.slopes = slopes.clone();
        values = new double[knots.length];
        values[0] = firstValue;
        for (int i = 0; i < knots.length; i++) {
            Checks.require(slopes[i] <= slopes[i + 1], "slopes must not decrease, or the function is not convex");
            if (i > 0) {
                Checks.require(knots[i - 1] < knots[i], "knots must increase");
                Checks.require(Double.isFinite(slopes[i]), "slopes between knots must be finite");
                values[i] = values[i - 1] + slopes[i] * (knots[i] - knots[i - 1]);
            }
        }
    }

    /**
     * Takes at least one knot, in increasing order, one slope more than knots, in non-decreasing order, and the value
     * at the first knot.
     */
    public static PiecewiseLinear of(double[] knots, double[] slopes, double firstValue) {
        return new PiecewiseLinear(knots, slopes, firstValue);
    }

    /** Returns max(left·(t − knot), right·(t − knot)). */
    public static PiecewiseLinear kink(double knot, double left, double right) {
        return new PiecewiseLinear(new double[] {knot}, new double[] {left, right}, 0);
    }

    /** Returns the number of knots. */
    public int knots() {
        return knots.length;
    }

    /** Returns the i-th knot. */
    public double knot(int i) {
        return knots[i];
    }

    /** Returns the slope left of the i-th knot, or right of the last one for i = {@link #knots()}. */
    public double slope(int i) {
        return slopes[i];
    }

    @Override
    public double value(double t) {
        int i = 0;
        for (int last = knots.length - 1; i < last; ) {
            int middle = (i + last) >>> 1;
            if (t >= knots[middle + 1]) {
                i = middle + 1;
            } else {
                last = middle;
            }
        }
        double slope = t < knots[i] ? slopes[i] : slopes[i + 1];
        return Double.isInfinite(slope) ? values[i] : values[i] + slope * (t - knots[i]);
    }

    @Override
    public double prox(double t, double step) {
        int i = 0;
        for (int last = knots.length - 1; i < last; ) {
            int middle = (i + last) >>> 1;
            if (t - step * slopes[middle + 1] <= knots[middle]) {
                last = middle;
            } else {
                i = middle + 1;
            }
        }
        if (t - step * slopes[i + 1] <= knots[i]) {
            return Math.min(t - step * slopes[i], knots[i]);
        }
        return t - step * slopes[knots.length];
    }

    @Override
    public double conjugateProx(double y, double step) {
        int i = knotOfSlope(y, step);
        double moved = y - step * knots[i];
        return moved > slopes[i + 1] ? slopes[i + 1] : Math.max(moved, slopes[i]);
    }

    @Override
    public double conjugate(double y) {
        if (y < slopes[0] || y > slopes[knots.length]) {
            return Double.POSITIVE_INFINITY;
        }
        int i = knotOfSlope(y, 0);
        return y * knots[i] - values[i];
    }

    /** The first knot c where y − step·c is at most the slope on its right, or else the last. */
    private int knotOfSlope(double y, double step) {
        int i = 0;
        for (int last = knots.length - 1; i < last; ) {
            int middle = (i + last) >>> 1;
            if (y - step * knots[middle] > slopes[middle + 1]) {
                i = middle + 1;
            } else {
                last = middle;
            }
        }
        return i;
    }

    @Override
    public double domainLower() {
        return Double.isInfinite(slopes[0]) ? knots[0] : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double domainUpper() {
        return Double.isInfinite(slopes[knots.length]) ? knots[knots.length - 1] : Double.POSITIVE_INFINITY;
    }

    @Override
    public Optional<PiecewiseLinear> pieces() {
        return Optional.of(this);
    }
}
