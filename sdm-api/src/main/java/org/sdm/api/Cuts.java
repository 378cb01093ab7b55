package org.sdm.api;

/** Takes what a {@link TermSource} finds. Each cut must hold at every point that the source allows. The arrays are copied. */
public interface Cuts {
    /** Offers Σ values_i·x[columns_i] ≤ upper, whose violation is the excess at x divided by 1 + |upper|. */
    void atMost(int[] columns, double[] values, double upper);

    /** Offers a cut that stands for another constraint, as a tangent does, with the violation of that one at x. */
    void atMost(int[] columns, double[] values, double upper, double violation);
}
