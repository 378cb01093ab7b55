package org.sdm.core.internal.verdict;

import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * The demand that some consecutive rows, less their offsets, lie in a set.
 *
 * @param rows the matrix
 * @param start the first row
 * @param offsets one for each row
 * @param set where A·x − offsets must lie
 * @param family the family of terms that it comes from, if it is to be named
 * @param term its place in that family
 */
record Membership(Rows rows, int start, double[] offsets, ConvexSet set, int family, int term) {
    /** Returns A·x − offsets. */
    double[] image(double[] x) {
        return Vectors.of(offsets.length, i -> rows.dot(start + i, x) - offsets[i]);
    }
}
