package org.sdm.core.internal.math;

import java.util.function.IntToDoubleFunction;
import org.sdm.api.rows.Rows;

/** Sums over the columns of a matrix that is stored by rows. */
public final class Columns {
    private Columns() {}

    /** Returns Σ_i weight(i)·a_ik² for each column k, without reading the rows whose weight is 0. */
    public static double[] squares(Rows rows, IntToDoubleFunction weight) {
        return addSquares(rows, weight, new double[rows.columns()]);
    }

    /** Adds those to the sums, and returns them. */
    public static double[] addSquares(Rows rows, IntToDoubleFunction weight, double[] sums) {
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int i = 0; i < rows.size(); i++) {
            double factor = weight.applyAsDouble(i);
            for (int e = factor == 0 ? -1 : rows.copyRow(i, columns, values) - 1; e >= 0; e--) {
                sums[columns[e]] += factor * values[e] * values[e];
            }
        }
        return sums;
    }

    /** Returns the last column that holds one nonzero number in every row, as an intercept's does, or −1. */
    public static int lastConstant(Rows rows) {
        double[] first = new double[rows.columns()];
        int[] matches = new int[first.length];
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int i = 0; i < rows.size(); i++) {
            for (int e = rows.copyRow(i, columns, values) - 1; e >= 0; e--) {
                first[columns[e]] = i == 0 ? values[e] : first[columns[e]];
                matches[columns[e]] += values[e] == first[columns[e]] ? 1 : 0;
            }
        }
        int k = first.length - 1;
        while (k >= 0 && (first[k] == 0 || matches[k] < rows.size())) {
            k--;
        }
        return k;
    }
}
