package org.sdm.prox.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.Semidefinite;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.DenseLdl;

/** A Q that is {@link Semidefinite}. Its eigenvalues that are negative by rounding count as 0. */
public final class SemidefiniteMatrix {
    private final int order;
    private final double[] entries;

    /** Checks a square matrix, which costs far less than to decompose it. */
    public SemidefiniteMatrix(Rows matrix) {
        order = matrix.size();
        Require.that(order > 0, "the matrix is empty");
        entries = Svd.entries(matrix);
        clearCancelledRows();
        double[] slack = Semidefinite.slack(rows(entries), k -> "row " + (k + 1));
        Eigenvalues.symmetrize(entries, entries);
        double[][] shifted = new double[order][];
        for (int k = 0; k < order; k++) {
            shifted[k] = Arrays.copyOfRange(entries, k * order, k * order + k + 1);
            shifted[k][k] += slack[k];
        }
        Require.that(
                DenseLdl.cholesky(shifted, 1).isPresent(),
                "Q is not positive semidefinite, so xᵀQx is not convex: it has a negative eigenvalue that rounding"
                        + " does not explain");
    }

    /** Returns (Q + Qᵀ) / 2 for a square Q. */
    public static Rows symmetricPart(Rows matrix) {
        double[] entries = Svd.entries(matrix);
        Eigenvalues.symmetrize(entries, entries);
        return rows(entries);
    }

    private static Rows rows(double[] entries) {
        int order = (int) Math.sqrt(entries.length);
        return Rows.dense(IntStream.range(0, order)
                .mapToObj(i -> Arrays.copyOfRange(entries, i * order, (i + 1) * order))
                .toArray(double[][]::new));
    }

    /** A difference such as I − vvᵀ leaves noise of either sign in a row that should be 0, which has no unit. */
    private void clearCancelledRows() {
        double noise = Vectors.ROUNDING * order * Vectors.maxAbs(entries);
        for (int i = 0; i < order; i++) {
            if (entries[i * order + i] > 0) {
                continue;
            }
            for (int j = 0; j < order; j++) {
                for (int place : new int[] {i * order + j, j * order + i}) {
                    entries[place] = Math.abs(entries[place]) <= noise ? 0 : entries[place];
                }
            }
        }
    }

    /**
     * Returns the positive eigenvalues and their vectors. In mixed units S they come from S⁻¹QS⁻¹ = WΛWᵀ, where small
     * variables weigh as much as large ones, and then from the singular values of the root √Λ·WᵀS.
     */
    public SingularBasis decompose() {
        double[] variances = new double[order];
        Arrays.setAll(variances, k -> entries[k * order + k]);
        boolean mixed = GradedSvd.isNeededFor(variances);
        double[] units =
                Arrays.stream(variances).map(v -> mixed ? Math.sqrt(v) : 1).toArray();
        double[] scaled = new double[entries.length];
        Arrays.setAll(scaled, e -> entries[e] == 0 ? 0 : entries[e] / units[e / order] / units[e % order]);
        Eigenvalues eigen = new Eigenvalues(scaled);
        int[] kept = SingularBasis.aboveNoise(eigen.values, order);
        if (!mixed) {
            // A variable that Q ignores may be of any size, so no rounding may bring it into an axis.
            for (double[] axis : eigen.vectors) {
                Arrays.setAll(axis, k -> variances[k] == 0 ? 0 : axis[k]);
            }
            Rows axes = Rows.dense(eigen.vectors).select(kept);
            return new SingularBasis(
                    Arrays.stream(kept).mapToDouble(i -> eigen.values[i]).toArray(), axes, axes);
        }
        double[][] root = new double[kept.length][order];
        for (int i = 0; i < kept.length; i++) {
            int axis = kept[i];
            double length = Math.sqrt(eigen.values[axis]);
            Arrays.setAll(root[i], k -> length * eigen.vectors[axis][k] * units[k]);
        }
        GradedSvd svd = new GradedSvd(root);
        Rows axes = Rows.dense(svd.right);
        return new SingularBasis(Arrays.stream(svd.values).map(s -> s * s).toArray(), axes, axes);
    }
}
