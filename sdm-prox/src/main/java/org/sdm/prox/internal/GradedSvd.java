package org.sdm.prox.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The decomposition Σ values_i·left_i·right_iᵀ of a matrix whose columns differ widely in size. A QR factorization with
 * column pivoting is followed by Jacobi rotations of R's rows. Both act from the left, so each column's error is
 * relative to that column, and small singular values keep their digits.
 */
final class GradedSvd {
    /** Up to this ratio of sizes, the faster decompositions lose at most four of a small column's sixteen digits. */
    private static final double MILD_SPREAD = 1e4;

    /** Rotations converge quadratically, in about ten sweeps. */
    private static final int MAX_SWEEPS = 60;

    /** A column has been through two factorizations, each of which rounds it a few times for each entry. */
    private static final double NOISE_PER_ENTRY = 8 * Math.ulp(1.0);

    final double[] values;
    final double[][] left;
    final double[][] right;

    /** Decomposes a matrix that has at least one row, and whose rows are independent. */
    GradedSvd(double[][] matrix) {
        List<double[]> basis = new ArrayList<>();
        right = factor(matrix, basis);
        left = basis.toArray(double[][]::new);
        values = Arrays.stream(right).mapToDouble(Vectors::norm).toArray();
        for (int sweeps = 1; sweep(); sweeps++) {
            if (sweeps == MAX_SWEEPS) {
                throw new ArithmeticException("the singular value decomposition did not converge");
            }
        }
        for (int i = 0; i < values.length; i++) {
            Vectors.scale(1 / values[i], right[i], right[i]);
        }
    }

    /** Returns whether the positive ones among these sizes are too far apart for the usual decompositions. */
    static boolean isNeededFor(double[] sizes) {
        DoubleSummaryStatistics range =
                Arrays.stream(sizes).filter(size -> size > 0).summaryStatistics();
        return range.getMax() > MILD_SPREAD * range.getMin();
    }

    /** Returns R's rows and adds Q's columns to the basis, by Gram-Schmidt with the longest remainder first. */
    private static double[][] factor(double[][] matrix, List<double[]> basis) {
        int width = matrix[0].length;
        double[][] rest = new double[width][matrix.length];
        double[] noise = new double[width];
        for (int j = 0; j < width; j++) {
            for (int i = 0; i < matrix.length; i++) {
                rest[j][i] = matrix[i][j];
            }
            noise[j] = NOISE_PER_ENTRY * width * Vectors.norm(rest[j]);
        }
        List<double[]> rows = new ArrayList<>();
        while (rows.size() < matrix.length) {
            int pivot = -1;
            double longest = 0;
            for (int j = 0; j < width; j++) {
                double length = Vectors.norm(rest[j]);
                if (length <= noise[j]) {
                    // What rounding leaves of a large dependent column would hide a small independent one.
                    Arrays.fill(rest[j], 0);
                } else if (length > longest) {
                    pivot = j;
                    longest = length;
                }
            }
            if (pivot < 0) {
                break;
            }
            double[] direction = rest[pivot].clone();
            basis.forEach(earlier -> Vectors.addTo(-Vectors.dot(earlier, direction), earlier, direction));
            Vectors.scale(1 / Vectors.norm(direction), direction, direction);
            double[] row = new double[width];
            for (int j = 0; j < width; j++) {
                row[j] = Vectors.dot(direction, rest[j]);
                Vectors.addTo(-row[j], direction, rest[j]);
            }
            basis.add(direction);
            rows.add(row);
        }
        return rows.toArray(double[][]::new);
    }

    /** Makes each pair of rows orthogonal in turn, and returns whether any pair was not. */
    private boolean sweep() {
        boolean rotated = false;
        for (int i = 0; i < values.length; i++) {
            for (int j = i + 1; j < values.length; j++) {
                double cosine = cosine(i, j);
                if (cosine != 0) {
                    double cotangentOfTwice = (values[j] / values[i] - values[i] / values[j]) / (2 * cosine);
                    double tangent =
                            1 / (cotangentOfTwice + Math.copySign(Math.hypot(1, cotangentOfTwice), cotangentOfTwice));
                    rotate(right[i], right[j], tangent);
                    rotate(left[i], left[j], tangent);
                    values[i] = Vectors.norm(right[i]);
                    values[j] = Vectors.norm(right[j]);
                    rotated = true;
                }
            }
        }
        return rotated;
    }

    /**
     * Returns the cosine between two rows, or 0 if it is rounding. A short row needs even its tiny entries in the large
     * columns, so their product is measured by the shorter row alone.
     */
    private double cosine(int i, int j) {
        double product = 0;
        double size = 0;
        for (int k = 0; k < right[i].length; k++) {
            double term = right[i][k] * right[j][k];
            product += term;
            size += Math.abs(term);
        }
        double shorter = Math.min(values[i], values[j]);
        double noise = right[i].length * Math.ulp(1.0) * (size + shorter * shorter);
        return Math.abs(product) > noise ? product / values[i] / values[j] : 0;
    }

    private static void rotate(double[] first, double[] second, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        for (int k = 0; k < first.length; k++) {
            double old = first[k];
            first[k] = cosine * (old - tangent * second[k]);
            second[k] = cosine * (second[k] + tangent * old);
        }
    }
}
