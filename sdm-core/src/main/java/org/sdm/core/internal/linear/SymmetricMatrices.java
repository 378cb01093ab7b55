package org.sdm.core.internal.linear;

import java.util.Arrays;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.DenseLdl;
import org.sdm.internal.numerics.SparseAnalysis;
import org.sdm.internal.numerics.SparseLdl;

/** Facts about a symmetric matrix that is stored by rows. */
public final class SymmetricMatrices {
    // With more entries than this, a factor fills in, and an order is not worth seeking.
    private static final double SPARSE_SHARE = 0.2;

    private SymmetricMatrices() {}

    /** Returns the diagonal. */
    public static double[] diagonal(Rows matrix) {
        double[] unit = new double[matrix.columns()];
        double[] diagonal = new double[unit.length];
        for (int k = 0; k < unit.length; k++) {
            unit[k] = 1;
            diagonal[k] = matrix.dot(k, unit);
            unit[k] = 0;
        }
        return diagonal;
    }

    /**
     * Returns whether the matrix plus this diagonal is positive definite, by more than rounding if it is sparse.
     *
     * @throws IllegalArgumentException if the heap cannot hold a factor
     */
    public static boolean isPositiveDefinite(Rows matrix, double[] shift) {
        return matrix.nonzeros() < SPARSE_SHARE * shift.length * shift.length
                ? hasSparseFactor(matrix, shift)
                : hasDenseFactor(matrix, shift);
    }

    private static boolean hasDenseFactor(Rows matrix, double[] shift) {
        double[][] dense = new double[shift.length][shift.length];
        for (int k = 0; k < shift.length; k++) {
            matrix.addTo(k, 1, dense[k]);
            dense[k][k] += shift[k];
        }
        return DenseLdl.cholesky(dense, 1).isPresent();
    }

    private static boolean hasSparseFactor(Rows matrix, double[] shift) {
        int size = shift.length;
        int[] starts = new int[size + 1];
        int[] indices = new int[Math.toIntExact(matrix.nonzeros() + size)];
        double[] entries = new double[indices.length];
        int[] columns = new int[matrix.maxNonzeros()];
        double[] values = new double[columns.length];
        int count = 0;
        for (int k = 0; k < size; k++) {
            indices[count] = k;
            entries[count++] = shift[k];
            for (int e = matrix.copyRow(k, columns, values) - 1; e >= 0; e--) {
                if (columns[e] <= k) {
                    indices[count] = columns[e];
                    entries[count++] = values[e];
                }
            }
            starts[k + 1] = count;
        }
        SparseAnalysis analysis =
                SparseAnalysis.of(size, starts, indices, () -> false).orElseThrow();
        if (!analysis.fitsInHeap()) {
            throw new IllegalArgumentException("checking that a matrix of " + size + " rows is positive definite takes "
                    + (analysis.bytes() >> 20) + " MiB, which the heap does not have");
        }
        boolean[] positive = new boolean[size];
        Arrays.fill(positive, true);
        SparseLdl factor = new SparseLdl(analysis, 1);
        return factor.factor(entries, positive, () -> false) && factor.repairedPivots() == 0;
    }
}
