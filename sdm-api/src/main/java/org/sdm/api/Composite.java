package org.sdm.api;

import org.sdm.api.rows.Rows;

/**
 * A smooth function Σ_j f_j(A_j x − b_j) that shows its matrix, where A_j is a block of consecutive rows. From gradients
 * alone, nearly dependent columns cannot be told from dependent ones, so a solve on such data needs this form.
 */
public interface Composite extends SmoothFunction {
    /** Returns the blocks A_j, one below the other. The matrix may have fewer columns than there are variables. */
    Rows rows();

    /** Returns the number of blocks. */
    int blocks();

    /** Returns the first row of block j, or the number of rows for j = {@link #blocks()}. */
    int start(int j);

    /** Returns one row's entry of b. */
    double offset(int row);

    /** Returns f_j, which takes as many numbers as block j has rows. */
    SmoothFunction outer(int j);
}
