package org.sdm.api.rows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.internal.numerics.GramSum;

/** Forms Σ w_i·a_i·a_iᵀ. */
final class Gram {
    // A shorter row, or one that is mostly zeros, is added faster entry by entry than in tiles.
    private static final int SHORTEST_FULL_ROW = 24;

    private Gram() {}

    static double[][] of(Rows rows, double[] weights) {
        int width = rows.columns();
        double[][] sum = new double[width][width];
        GramSum ofFullRows = null;
        int[] columns = new int[width];
        double[] values = new double[width];
        for (int i = 0; i < rows.size(); i++) {
            if (weights[i] == 0) {
                continue;
            }
            int count = rows.nonzeros(i);
            if (count >= SHORTEST_FULL_ROW && 3L * count >= width) {
                ofFullRows = ofFullRows == null ? new GramSum(width, 1) : ofFullRows;
                Arrays.fill(values, 0);
                rows.addTo(i, 1, values);
                ofFullRows.add(weights[i], values);
            } else {
                addSparse(sum, rows.copyRow(i, columns, values), columns, values, weights[i]);
            }
        }
        if (ofFullRows != null) {
            ofFullRows.addLowerTriangleTo(sum, IntStream.range(0, width).toArray());
        }
        for (int k = 0; k < width; k++) {
            for (int l = 0; l < k; l++) {
                sum[l][k] = sum[k][l];
            }
        }
        return sum;
    }

    private static void addSparse(double[][] sum, int count, int[] columns, double[] values, double weight) {
        for (int k = 0; k < count; k++) {
            double[] line = sum[columns[k]];
            double factor = weight * values[k];
            for (int l = 0; l <= k; l++) {
                line[columns[l]] += factor * values[l];
            }
        }
    }
}
