package org.sdm.core.internal.scaling;

import java.util.Arrays;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * Picks column scales for a linear or quadratic program: rounds of Ruiz's method on [Q Aᵀ; A 0], and one by absolute sums.
 * The row scales are dropped afterwards, as a step does not depend on them.
 */
final class Equilibration {
    // Each round halves the exponents of the sizes, so ten bring any double within a factor of 2.
    private static final int MOST_ROUNDS = 10;
    // The scales end as powers of two, so sizes within this factor of 1 are done.
    private static final double SETTLED = 1.5;
    // Scales that differ by no more do not repay copying the matrices.
    private static final double BENIGN_SPREAD = 2;
    // Each dense row shows every column, and this many show their sizes well enough.
    private static final int ENOUGH_DENSE_ROWS = 500;

    private final Problem problem;
    private final double[] factors;
    private final int[] strides;
    private final double[][] rowFactors;
    private final int[] columns;
    private final double[] values;
    private final double[] sizes;

    private Equilibration(Problem problem) {
        this.problem = problem;
        factors = new double[problem.variables()];
        Arrays.fill(factors, 1);
        strides = new int[problem.terms().size()];
        rowFactors = new double[strides.length][];
        for (int f = 0; f < strides.length; f++) {
            Rows rows = problem.terms().get(f).rows();
            boolean full = rows.nonzeros() == (long) rows.size() * rows.columns();
            // An odd stride does not fall in with rows that come in pairs.
            strides[f] = full ? rows.size() / ENOUGH_DENSE_ROWS | 1 : 1;
            rowFactors[f] = new double[(rows.size() + strides[f] - 1) / strides[f]];
            Arrays.fill(rowFactors[f], 1);
        }
        columns = new int[factors.length];
        values = new double[factors.length];
        sizes = new double[factors.length];
    }

    static Scaling of(Problem problem) {
        Equilibration equilibration = new Equilibration(problem);
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            settled = equilibration.round(false);
        }
        equilibration.round(true);
        double[] factors = equilibration.factors;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < factors.length; k++) {
            factors[k] = Scaling.powerOfTwoNear(factors[k]);
            least = factors[k] < least ? factors[k] : least;
        }
        if (Vectors.largest(factors) <= BENIGN_SPREAD * least) {
            Arrays.fill(factors, 1);
        }
        return new Scaling(problem, factors, -1, new double[factors.length]);
    }

    /** Divides each row and column by the root of its largest entry or of its sum, and returns whether those were all near 1. */
    private boolean round(boolean bySums) {
        for (int k = 0; k < factors.length; k++) {
            sizes[k] = problem.diagonal().curvature(k) * factors[k] * factors[k];
        }
        if (problem.smooth().orElse(null) instanceof Quadratic quadratic) {
            for (int k = 0; k < factors.length; k++) {
                measureRow(quadratic.matrix(), k, factors[k], bySums ? 1 : 0);
            }
        }
        boolean settled = true;
        for (int f = 0; f < rowFactors.length; f++) {
            Rows rows = problem.terms().get(f).rows();
            for (int i = 0; i < rowFactors[f].length; i++) {
                settled &= divide(
                        rowFactors[f], i, measureRow(rows, i * strides[f], rowFactors[f][i], bySums ? strides[f] : 0));
            }
        }
        for (int k = 0; k < factors.length; k++) {
            settled &= divide(factors, k, sizes[k]);
        }
        return settled;
    }

    private static boolean divide(double[] scales, int i, double size) {
        scales[i] /= size > 0 ? Math.sqrt(size) : 1;
        return size == 0 || size < SETTLED && size * SETTLED > 1;
    }

    /** Sums the entries, each for as many rows as it stands for, or takes their maxima if that number is 0. */
    private double measureRow(Rows rows, int row, double rowFactor, int standsFor) {
        double size = 0;
        for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            int k = columns[e];
            double entry = Math.abs(values[e]) * rowFactor * factors[k];
            size = standsFor > 0 ? size + entry : entry > size ? entry : size;
            sizes[k] = standsFor > 0 ? sizes[k] + standsFor * entry : entry > sizes[k] ? entry : sizes[k];
        }
        return size;
    }
}
