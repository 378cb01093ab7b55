package org.sdm.core.internal.precise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** Forms Σ w_i·a_i·a_iᵀ, and remembers the latest that was costly, which least squares asks for again and again. */
final class Grams {
    private @Nullable Rows rows;
    private double[] weights = {};
    private double[][] gram = {};

    /** Adds the sum to the matrix. */
    void add(Rows given, double[] givenWeights, double[][] matrix) {
        if (given.nonzeros() < (long) matrix.length * matrix.length / 8) {
            addEntryByEntry(given, givenWeights, matrix);
            return;
        }
        if (given != rows || !Arrays.equals(weights, givenWeights)) {
            rows = given;
            weights = givenWeights.clone();
            gram = given.gram(weights);
        }
        for (int k = 0; k < matrix.length; k++) {
            Vectors.addTo(matrix[k], 1, gram[k]);
        }
    }

    private static void addEntryByEntry(Rows rows, double[] weights, double[][] matrix) {
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int i = 0; i < rows.size(); i++) {
            for (int e = weights[i] == 0 ? -1 : rows.copyRow(i, columns, values) - 1; e >= 0; e--) {
                rows.addTo(i, weights[i] * values[e], matrix[columns[e]]);
            }
        }
    }
}
