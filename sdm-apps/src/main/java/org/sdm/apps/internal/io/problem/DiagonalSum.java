package org.sdm.apps.internal.io.problem;

import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;

/**
 * Adds up ½ Σ q_k (x_k − p_k)² + c·x over a file's entries. A problem's builder takes whole vectors, which would make
 * each entry pay for all the variables.
 */
final class DiagonalSum {
    private final double[] curvature;
    private final double[] centre;
    private final double[] linear;
    private double constant;

    DiagonalSum(int variables) {
        curvature = new double[variables];
        centre = new double[variables];
        linear = new double[variables];
    }

    /** Adds slopes·(rows·x) + value. */
    void addAffine(Rows rows, double[] slopes, double value) {
        int[] columns = new int[rows.maxNonzeros()];
        double[] entries = new double[columns.length];
        for (int row = 0; row < slopes.length; row++) {
            int count = slopes[row] == 0 ? 0 : rows.copyRow(row, columns, entries);
            for (int k = 0; k < count; k++) {
                linear[columns[k]] = finite(linear[columns[k]] + slopes[row] * entries[k]);
            }
        }
        constant = finite(constant + value);
    }

    /** Adds ½ weight·(x_k − point)². Two such squares make one around their weighted mean, plus a constant. */
    void addSquare(int k, double point, double weight) {
        if (weight > 0) {
            double share = weight / (curvature[k] + weight);
            double apart = point - centre[k];
            constant = finite(constant + 0.5 * curvature[k] * share * apart * apart);
            centre[k] = finite(centre[k] + share * apart);
            curvature[k] = finite(curvature[k] + weight);
        }
    }

    void addTo(Problem.Builder problem) {
        problem.squaredDistance(centre, curvature).linear(linear).constant(constant);
    }

    private static double finite(double coefficient) {
        if (!Double.isFinite(coefficient)) {
            throw new IllegalArgumentException("a coefficient comes to " + coefficient + "; it must be finite");
        }
        return coefficient;
    }
}
