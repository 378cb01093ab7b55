package org.sdm.spi;

import java.util.Arrays;

/**
 * A point with its duals.
 *
 * @param x the point
 * @param duals for each family of terms, one number β for each row, with 0 ∈ ∇f(x) + Σ β·a + ∂R(x) at the optimum
 */
public record PrimalDual(double[] x, double[][] duals) {
    /** Returns a copy that shares nothing. */
    public PrimalDual copy() {
        return new PrimalDual(
                x.clone(), Arrays.stream(duals).map(double[]::clone).toArray(double[][]::new));
    }

    /** Overwrites this one's arrays. */
    public void copyFrom(PrimalDual other) {
        System.arraycopy(other.x, 0, x, 0, other.x.length);
        for (int f = 0; f < duals.length; f++) {
            System.arraycopy(other.duals[f], 0, duals[f], 0, other.duals[f].length);
        }
    }
}
