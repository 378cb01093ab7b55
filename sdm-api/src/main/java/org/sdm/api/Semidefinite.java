package org.sdm.api;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/**
 * The rule for "symmetric and positive semidefinite up to rounding". It judges C_ij = Q_ij / √(Q_ii·Q_jj), so the
 * variables' units do not matter.
 *
 * <p>Rounding each entry by a share δ changes vᵀCv by at most δ·Σ |C_ij·v_i·v_j| ≤ δ·Σ r_i·v_i², with r_i = Σ_j |C_ij|.
 * So Q passes if |C_ij − C_ji| ≤ 2δ and C + δ·diag(r) is positive definite, with δ = 5e-6.
 */
public final class Semidefinite {
    /** Half a unit in the sixth significant digit, the fewest that programs write. Single precision is finer. */
    private static final double ROUNDING = 5e-6;

    /** Arithmetic in doubles leaves less asymmetry than this, which no result shows. */
    private static final double NEGLIGIBLE_ASYMMETRY = 1e-12;

    private record Asymmetry(int row, int column, double size) {}

    private Semidefinite() {}

    /** Returns whether Q_ij and Q_ji are equal up to rounding, given Q_ii and Q_jj. */
    public static boolean agree(double entry, double mirror, double rowDiagonal, double columnDiagonal) {
        return isRounding(asymmetry(entry, mirror, rowDiagonal, columnDiagonal));
    }

    /**
     * Returns the s for which a square Q passes exactly if Q + diag(s) is positive definite: δ·r_i·Q_ii, or 1 in a row
     * of zeros.
     *
     * @param names the name of each variable, for messages
     * @throws IllegalArgumentException if Q is not symmetric, or a row that is not all 0 has no positive diagonal entry
     */
    public static double[] slack(Rows matrix, IntFunction<String> names) {
        double[] diagonal = diagonal(matrix);
        Asymmetry worst = worstAsymmetry(matrix, diagonal);
        if (!isRounding(worst.size)) {
            throw new IllegalArgumentException("Q is not symmetric in " + names.apply(worst.row) + " and "
                    + names.apply(worst.column) + "; give both triangles of a positive semidefinite matrix");
        }
        double[] roots = Arrays.stream(diagonal).map(Math::sqrt).toArray();
        double[] slack = new double[diagonal.length];
        int[] columns = new int[matrix.maxNonzeros()];
        double[] entries = new double[columns.length];
        for (int i = 0; i < slack.length; i++) {
            for (int e = matrix.copyRow(i, columns, entries) - 1; e >= 0; e--) {
                int j = columns[e];
                if (entries[e] == 0) {
                    continue;
                }
                if (!(diagonal[i] > 0 && diagonal[j] > 0)) {
                    throw new IllegalArgumentException("Q is not positive semidefinite, so xᵀQx is not convex in "
                            + names.apply(diagonal[i] > 0 ? j : i));
                }
                // A correlation above 1 earns no more slack, which could otherwise overflow.
                slack[i] += ROUNDING * diagonal[i] * Math.min(1, Math.abs(entries[e]) / roots[i] / roots[j]);
            }
            slack[i] = diagonal[i] == 0 ? 1 : slack[i];
        }
        return slack;
    }

    /** Returns (Q + Qᵀ) / 2 if rounding has left Q asymmetric, and otherwise Q itself. */
    static Rows withoutRoundedAsymmetry(Rows matrix) {
        double size = worstAsymmetry(matrix, diagonal(matrix)).size;
        if (size <= NEGLIGIBLE_ASYMMETRY || !isRounding(size)) {
            return matrix;
        }
        RowsBuilder mean = Rows.builder();
        Rows[] halves = {matrix, matrix.transpose()};
        int[] columns = new int[matrix.size()];
        double[] entries = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (Rows half : halves) {
                int count = half.copyRow(i, columns, entries);
                for (int e = 0; e < count; e++) {
                    mean.add(columns[e], 0.5 * entries[e]);
                }
            }
            mean.endRow();
        }
        return mean.build(columns.length);
    }

    private static boolean isRounding(double asymmetry) {
        // The two may round in opposite directions, and reading them as doubles rounds once more.
        return asymmetry <= 2 * ROUNDING + NEGLIGIBLE_ASYMMETRY;
    }

    private static double asymmetry(double entry, double mirror, double rowDiagonal, double columnDiagonal) {
        return entry == mirror
                ? 0
                : Math.abs(entry - mirror) / Math.sqrt(Math.abs(rowDiagonal)) / Math.sqrt(Math.abs(columnDiagonal));
    }

    private static Asymmetry worstAsymmetry(Rows matrix, double[] diagonal) {
        Rows transposed = matrix.transpose();
        Asymmetry worst = new Asymmetry(0, 0, 0);
        double[] mirrors = new double[diagonal.length];
        int[] columns = new int[matrix.maxNonzeros()];
        double[] entries = new double[columns.length];
        for (int i = 0; i < diagonal.length; i++) {
            transposed.addTo(i, 1, mirrors);
            int count = matrix.copyRow(i, columns, entries);
            for (int e = 0; e < count; e++) {
                double size = asymmetry(entries[e], mirrors[columns[e]], diagonal[i], diagonal[columns[e]]);
                worst = size > worst.size ? new Asymmetry(i, columns[e], size) : worst;
            }
            transposed.addTo(i, -1, mirrors);
        }
        return worst;
    }

    private static double[] diagonal(Rows matrix) {
        double[] unit = new double[matrix.columns()];
        double[] diagonal = new double[unit.length];
        for (int k = 0; k < unit.length; k++) {
            unit[k] = 1;
            diagonal[k] = matrix.dot(k, unit);
            unit[k] = 0;
        }
        return diagonal;
    }
}
