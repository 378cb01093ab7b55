package org.sdm.internal.numerics;

import java.util.function.BooleanSupplier;

/** M = LDLᵀ for a sparse quasi-definite matrix of a fixed pattern. An instance serves one caller at a time. */
public interface SparseFactor {
    /**
     * Factors the matrix with these values, in the order of the pattern. A pivot that lacks its sign, or has cancelled
     * to rounding, is replaced by a huge one, so that {@link #solve} sets its unknown to 0 and ignores its equation.
     *
     * @param positive for each row, whether its pivot should be positive
     * @return false if cancelled, which leaves no factor
     */
    boolean factor(double[] values, boolean[] positive, BooleanSupplier cancelled);

    /** Overwrites b with M⁻¹b. The latest factorization must have been completed. */
    void solve(double[] rhs);
}
