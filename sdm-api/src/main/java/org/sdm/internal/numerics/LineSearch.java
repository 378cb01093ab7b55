package org.sdm.internal.numerics;

import java.util.function.DoubleUnaryOperator;

/** Finds the minimum of a convex function along a line, from its derivative. */
public final class LineSearch {

    // What is left to gain is about the square of this share of what has been gained.
    private static final double FLAT_ENOUGH = 1e-3;

    // A search on few pieces is over after this many trials. One that is still this far above its root turns to
    // halving.
    private static final int PATIENT_TRIALS = 8;
    private static final double STEEP = 1e3;

    private final int maxTrials;
    private int trials;

    /** Tries at most this many lengths in a search. Each narrows the range by a factor of 2 to 10. */
    public LineSearch(int maxTrials) {
        this.maxTrials = maxTrials;
    }

    /** Returns how many lengths the latest search tried. */
    public int trials() {
        return trials;
    }

    /**
     * Finds the root of an increasing function that is nearly piecewise linear: by the secant through the two latest
     * points above it, which is exact once both lie on the root's piece, and by halving where that makes no headway.
     */
    public double root(DoubleUnaryOperator derivative, double atZero) {
        double low = 0;
        double atLow = atZero;
        double high = Double.POSITIVE_INFINITY;
        double atHigh = 0;
        double length = 1;
        for (trials = 1; trials <= maxTrials; trials++) {
            double value = derivative.applyAsDouble(length);
            if (Math.abs(value) <= -FLAT_ENOUGH * atZero) {
                return length;
            }
            double next;
            // Down an exponential, each secant only about halves the derivative.
            boolean crawls = trials > PATIENT_TRIALS;
            if (value < 0) {
                next = length - value * (length - low) / (value - atLow);
                low = length;
                atLow = value;
            } else {
                next = length - value * (high - length) / (atHigh - value);
                high = length;
                atHigh = value;
            }
            if (high - low <= Math.ulp(low)) {
                break;
            } else if (high == Double.POSITIVE_INFINITY) {
                length = Vectors.clip(Double.isNaN(next) ? 0 : next, 1.001 * low, 10 * low);
            } else if (next > low && next < high && !(value > STEEP * -atZero && crawls)) {
                length = next;
            } else {
                length = low == 0 ? high / 4 : high > 4 * low ? Math.sqrt(low * high) : 0.5 * (low + high);
            }
        }
        return low > 0 ? low : length;
    }
}
