package org.sdm.core;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.sdm.api.Problem;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** The spectrum of M = Σ a aᵀ / ‖a‖² over the rows of all terms, which sets the best momentum for Kaczmarz. */
final class RowSpectrum {
    private static final int MAX_ROUNDS = 200;
    // Going on beyond this would amplify rounding errors in M's null space into a false eigenvalue near 0.
    private static final double SQUARED_RESIDUAL = 1e-16;

    private RowSpectrum() {}

    /**
     * Estimates M's least positive eigenvalue from above, or returns 1 if there is none. The coefficients of conjugate
     * gradients, started in M's range, give Lanczos's tridiagonal matrix.
     */
    static double leastPositive(Problem problem) {
        double[] residual = times(
                problem,
                new SplittableRandom(1).doubles(problem.variables(), -1, 1).toArray());
        double[] direction = residual.clone();
        double square = Vectors.dot(residual, residual);
        double enough = SQUARED_RESIDUAL * square;
        double[] diagonal = new double[MAX_ROUNDS + 1];
        double[] beside = new double[MAX_ROUNDS];
        int rounds = 0;
        for (; rounds < MAX_ROUNDS && square > enough; rounds++) {
            double[] image = times(problem, direction);
            double alpha = square / Vectors.dot(direction, image);
            Arrays.setAll(residual, k -> residual[k] - alpha * image[k]);
            double beta = Vectors.dot(residual, residual) / square;
            Arrays.setAll(direction, k -> residual[k] + beta * direction[k]);
            square *= beta;
            diagonal[rounds] += 1 / alpha;
            diagonal[rounds + 1] = beta / alpha;
            beside[rounds] = Math.sqrt(beta) / alpha;
        }
        double least = rounds == 0 ? 1 : leastEigenvalue(diagonal, beside, rounds);
        return least > 0 ? least : 1;
    }

    private static double[] times(Problem problem, double[] v) {
        double[] image = new double[v.length];
        for (Terms family : problem.terms()) {
            Rows rows = family.rows();
            for (int row = 0; row < rows.size(); row++) {
                rows.addTo(row, Vectors.ratio(rows.dot(row, v), rows.squaredNorm(row)), image);
            }
        }
        return image;
    }

    private static double leastEigenvalue(double[] diagonal, double[] beside, int size) {
        try {
            return new EigenDecomposition(Arrays.copyOf(diagonal, size), Arrays.copyOf(beside, size - 1))
                    .getRealEigenvalue(size - 1);
        } catch (MaxCountExceededException notConverged) {
            return Double.NaN;
        }
    }
}
