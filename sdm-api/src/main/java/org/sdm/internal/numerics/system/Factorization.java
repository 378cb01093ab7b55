package org.sdm.internal.numerics.system;

/** A way to invert a {@link NewtonMatrix}, whose numbers may change between factorizations. */
interface Factorization {
    /** A multiply-add in the dense kernels takes this share of the time of one in a pass over rows. */
    double DENSE_PACE = 0.15;

    /** Returns the work of one factorization. */
    double cost();

    /** Returns the work of one solve. */
    double solveCost();

    /** Factors the matrix as it is now, and returns whether that succeeded. */
    boolean factor();

    /** Overwrites v with about M⁻¹v. */
    void solve(double[] v);
}
