package org.sdm.core.internal.math;

/**
 * A vector in twice the working precision.
 *
 * @param high its entries, rounded
 * @param low what that rounding leaves out
 */
public record LongVector(double[] high, double[] low) {
    /** Returns a copy of x. */
    public static LongVector of(double[] x) {
        return new LongVector(x.clone(), new double[x.length]);
    }

    /** Returns a copy that shares nothing. */
    public LongVector copy() {
        return new LongVector(high.clone(), low.clone());
    }

    /** Sets one entry. */
    public void set(int k, double value) {
        high[k] = value;
        low[k] = 0;
    }

    /** Adds a·b to one entry. */
    public void add(int k, double a, double b) {
        add(k, a, b, 0);
    }

    /** Adds a·b and a term that is as small as its rounding. */
    private void add(int k, double a, double b, double small) {
        double product = a * b;
        double sum = high[k] + product;
        double rest = low[k] + Math.fma(a, b, -product) + Sum.roundingOf(high[k], product, sum) + small;
        high[k] = sum + rest;
        low[k] = Sum.roundingOf(sum, rest, high[k]);
    }

    /** Adds scale·other. */
    public void add(double scale, LongVector other) {
        for (int k = 0; k < high.length; k++) {
            add(k, scale, other.high[k], scale * other.low[k]);
        }
    }
}
