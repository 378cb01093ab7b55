package org.sdm.core.internal.scaling;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * Picks column scales for a linear or quadratic program: ten rounds of Ruiz's method on [Q Aᵀ; A 0], and one by
 * absolute sums. The row scales are dropped afterwards, as a step does not depend on them.
 */
final class Equilibration {
    private static final int RUIZ_ROUNDS = 10;

    private final Problem problem;
    private final double[] factors;
    private final double[][] rowFactors;
    private final int[] columns;
    private final double[] values;

    private Equilibration(Problem problem) {
        this.problem = problem;
        factors = Vectors.of(problem.variables(), k -> 1);
        rowFactors = problem.terms().stream()
                .map(family -> Vectors.of(family.rows().size(), j -> 1))
                .toArray(double[][]::new);
        columns = new int[factors.length];
        values = new double[factors.length];
    }

    static Scaling of(Problem problem) {
        Equilibration equilibration = new Equilibration(problem);
        for (int round = 0; round < RUIZ_ROUNDS; round++) {
            equilibration.round(Math::max);
        }
        equilibration.round(Double::sum);
        double[] factors = Arrays.stream(equilibration.factors)
                .map(Scaling::powerOfTwoNear)
                .toArray();
        return new Scaling(problem, factors, -1, new double[factors.length]);
    }

    private void round(DoubleBinaryOperator combine) {
        double[] sizes = Vectors.of(factors.length, k -> problem.diagonal().curvature(k) * factors[k] * factors[k]);
        if (problem.smooth().orElse(null) instanceof Quadratic quadratic) {
            for (int k = 0; k < factors.length; k++) {
                measureRow(quadratic.matrix(), k, factors[k], sizes, combine);
            }
        }
        for (int f = 0; f < rowFactors.length; f++) {
            for (int j = 0; j < rowFactors[f].length; j++) {
                double size = measureRow(problem.terms().get(f).rows(), j, rowFactors[f][j], sizes, combine);
                rowFactors[f][j] /= size > 0 ? Math.sqrt(size) : 1;
            }
        }
        for (int k = 0; k < factors.length; k++) {
            factors[k] /= sizes[k] > 0 ? Math.sqrt(sizes[k]) : 1;
        }
    }

    private double measureRow(Rows rows, int row, double rowFactor, double[] sizes, DoubleBinaryOperator combine) {
        double size = 0;
        for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            double entry = Math.abs(values[e]) * rowFactor * factors[columns[e]];
            size = combine.applyAsDouble(size, entry);
            sizes[columns[e]] = combine.applyAsDouble(sizes[columns[e]], entry);
        }
        return size;
    }
}
