package org.sdm.api.rows;

import java.util.stream.IntStream;
import org.sdm.internal.numerics.OuterSum;

/** Forms Σ w_i·a_i·a_iᵀ. */
final class Gram {
    private Gram() {}

    static double[][] of(Rows rows, double[] weights) {
        int width = rows.columns();
        double[][] sum = new double[width][width];
        OuterSum outer = new OuterSum(width, IntStream.range(0, width).toArray(), 1);
        int[] columns = new int[width];
        double[] values = new double[width];
        for (int i = 0; i < rows.size(); i++) {
            if (weights[i] != 0) {
                outer.add(weights[i], rows.copyRow(i, columns, values), columns, values, sum);
            }
        }
        outer.finish(sum);
        for (int k = 0; k < width; k++) {
            for (int l = 0; l < k; l++) {
                sum[l][k] = sum[k][l];
            }
        }
        return sum;
    }
}
