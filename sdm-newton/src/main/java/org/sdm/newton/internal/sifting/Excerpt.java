package org.sdm.newton.internal.sifting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/** A problem in some of its variables, with the others at 0, and with some of its terms. */
final class Excerpt {
    private final Problem whole;
    private final int[] variables;
    private final int[] positions;
    private final int[][] rows;
    private final Problem problem;

    Excerpt(Problem whole, int[] variables, int[][] terms) {
        this.whole = whole;
        this.variables = variables;
        positions = new int[whole.variables()];
        Arrays.fill(positions, -1);
        IntStream.range(0, variables.length).forEach(k -> positions[variables[k]] = k);
        Problem.Builder builder = Problems.diagonalOn(whole, variables)
                .regularizer(Problems.select((Regularizer.Separable) whole.regularizer(), variables));
        whole.smooth().map(Smooth::parts).orElse(List.of()).forEach(part -> builder.smooth(narrow(part)));
        rows = new int[terms.length][];
        for (int f = 0; f < terms.length; f++) {
            Terms family = whole.terms().get(f);
            rows[f] = Problems.rowsOf(family, terms[f]);
            Terms kept = terms[f].length == family.size() ? family : Problems.select(family, terms[f]);
            builder.terms(kept.withRows(narrow(kept.rows())));
        }
        problem = builder.build();
    }

    private Rows narrow(Rows matrix) {
        return variables.length == positions.length ? matrix : matrix.moveColumns(positions, variables.length);
    }

    private Smooth narrow(Smooth part) {
        if (variables.length == positions.length) {
            return part;
        }
        if (part instanceof LinearModel model) {
            return model.withRows(narrow(model.rows()));
        }
        Quadratic quadratic = (Quadratic) part;
        return Quadratic.of(
                narrow(quadratic.matrix().select(variables)),
                Vectors.of(variables.length, k -> quadratic.linear(variables[k])),
                quadratic.constant());
    }

    Problem problem() {
        return problem;
    }

    PrimalDual cut(PrimalDual point) {
        return new PrimalDual(
                Vectors.picked(point.x(), variables),
                IntStream.range(0, rows.length)
                        .mapToObj(f -> Vectors.picked(point.duals()[f], rows[f]))
                        .toArray(double[][]::new));
    }

    /** Returns the point of the whole problem, with 0 for all that was left out. */
    PrimalDual expand(PrimalDual point) {
        double[] x = new double[positions.length];
        Vectors.scatter(point.x(), variables, x);
        double[][] duals = new double[rows.length][];
        for (int f = 0; f < rows.length; f++) {
            duals[f] = new double[whole.terms().get(f).rows().size()];
            Vectors.scatter(point.duals()[f], rows[f], duals[f]);
        }
        return new PrimalDual(x, duals);
    }
}
