package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Panel.MAX_WIDTH;

import java.util.Arrays;
import java.util.Optional;

/**
 * M = LDLᵀ for a dense symmetric matrix whose pivots have known signs, with no exchange of rows. With positive pivots
 * this is Cholesky's factorization without the square roots. Any number of threads may solve at once.
 */
public final class DenseLdl {
    private final LowerTriangle factor;
    private final double[] inversePivots;

    private DenseLdl(LowerTriangle factor, double[] inversePivots) {
        this.factor = factor;
        this.inversePivots = inversePivots;
    }

    /** Factors a matrix, of which it reads only the lower triangle. It is empty unless that is positive definite. */
    public static Optional<DenseLdl> cholesky(double[][] matrix, int threads) {
        boolean[] positive = new boolean[matrix.length];
        Arrays.fill(positive, true);
        return of(matrix, positive, threads);
    }

    /** Factors a matrix, of which it reads only the lower triangle. It is empty if a pivot lacks its given sign. */
    public static Optional<DenseLdl> of(double[][] matrix, boolean[] positive, int threads) {
        Workers workers = new Workers(threads);
        workers.use(TileChoice.forWork(Math.pow(matrix.length, 3) / 6));
        return of(matrix, positive, workers);
    }

    static Optional<DenseLdl> of(double[][] matrix, boolean[] positive, Workers workers) {
        int size = matrix.length;
        LowerTriangle factor = new LowerTriangle(size);
        for (int row = 0; row < size; row++) {
            factor.setRow(row, matrix[row]);
        }
        Pivots pivots = new Pivots(size, 0);
        System.arraycopy(positive, 0, pivots.positive, 0, size);
        PanelProduct product = new PanelProduct(workers, size > MAX_WIDTH ? MAX_WIDTH : 0, MAX_WIDTH);
        PanelElimination elimination = new PanelElimination(workers, pivots, Math.min(size, MAX_WIDTH));
        for (int p = 0; p < factor.panels.length && pivots.repaired() == 0; p++) {
            Panel panel = factor.panels[p];
            for (int earlier = 0; earlier < p; earlier++) {
                product.of(factor.panels[earlier], (p - earlier) * MAX_WIDTH, MAX_WIDTH)
                        .scaledBy(panel.width, pivots.values, earlier * MAX_WIDTH)
                        .subtractFrom(panel);
            }
            elimination.eliminate(panel, p * MAX_WIDTH);
        }
        return pivots.repaired() == 0 ? Optional.of(new DenseLdl(factor, pivots.inverses)) : Optional.empty();
    }

    /** Overwrites b with M⁻¹b. */
    public void solve(double[] rhs) {
        double[] y = Arrays.copyOf(rhs, Panel.padded(factor.size));
        for (int p = 0; p < factor.panels.length; p++) {
            factor.panels[p].forward(y, p * MAX_WIDTH);
        }
        for (int k = 0; k < factor.size; k++) {
            y[k] *= inversePivots[k];
        }
        for (int p = factor.panels.length - 1; p >= 0; p--) {
            factor.panels[p].backward(y, p * MAX_WIDTH);
        }
        System.arraycopy(y, 0, rhs, 0, factor.size);
    }
}
