package org.sdm.core.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.core.internal.math.Vectors;
import org.sdm.internal.numerics.DenseLdl;

/** The Cholesky factor of a dense matrix that is scaled to a unit diagonal, and shifted if rounding demands it. */
final class DenseCholesky {
    static final double FIRST_SHIFT = 1e-16;
    static final double LAST_SHIFT = 1e-6;
    static final double SHIFT_GROWTH = 30;

    private final DenseLdl factor;
    private final double[] scales;

    private DenseCholesky(DenseLdl factor, double[] scales) {
        this.factor = factor;
        this.scales = scales;
    }

    static double cost(double size) {
        return size * size * (size / 4 + 5);
    }

    static Optional<DenseCholesky> of(double[][] matrix) {
        int size = matrix.length;
        double[] scales = Vectors.of(size, k -> 1 / Math.sqrt(matrix[k][k]));
        double[][] scaled = new double[size][];
        for (int k = 0; k < size; k++) {
            scaled[k] = new double[k + 1];
            for (int l = 0; l < k; l++) {
                scaled[k][l] = matrix[k][l] * scales[k] * scales[l];
            }
        }
        for (double shift = FIRST_SHIFT; shift <= LAST_SHIFT; shift *= SHIFT_GROWTH) {
            for (int k = 0; k < size; k++) {
                scaled[k][k] = matrix[k][k] * scales[k] * scales[k] + shift;
            }
            Optional<DenseLdl> factor = DenseLdl.cholesky(scaled, 1);
            if (factor.isPresent()) {
                return Optional.of(new DenseCholesky(factor.get(), scales));
            }
        }
        return Optional.empty();
    }

    double[] solve(double[] right) {
        double[] solution = Vectors.of(scales.length, k -> right[k] * scales[k]);
        factor.solve(solution);
        Arrays.setAll(solution, k -> solution[k] * scales[k]);
        return solution;
    }
}
