package org.sdm.newton.internal.sifting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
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
            rows[f] = Arrays.stream(terms[f])
                    .flatMap(j -> IntStream.range(Slack.start(family, j), Slack.start(family, j + 1)))
                    .toArray();
            Terms kept = terms[f].length == family.size()
                    ? family
                    : family instanceof BlockTerms blocks
                            ? select(blocks, terms[f], rows[f])
                            : Problems.select(family, terms[f]);
            builder.terms(kept.withRows(narrow(kept.rows())));
        }
        problem = builder.build();
    }

    private static Terms select(BlockTerms blocks, int[] terms, int[] kept) {
        int[] sizes = Arrays.stream(terms)
                .map(j -> blocks.start(j + 1) - blocks.start(j))
                .toArray();
        return BlockTerms.of(blocks.rows().select(kept), sizes, blocks.function())
                .withWeights(Vectors.of(terms.length, i -> blocks.weight(terms[i])))
                .withOffsets(Vectors.of(kept.length, i -> blocks.offset(kept[i])));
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
                Vectors.of(variables.length, k -> point.x()[variables[k]]),
                IntStream.range(0, rows.length)
                        .mapToObj(f -> Vectors.of(rows[f].length, i -> point.duals()[f][rows[f][i]]))
                        .toArray(double[][]::new));
    }

    /** Returns the point of the whole problem, with 0 for all that was left out. */
    PrimalDual expand(PrimalDual point) {
        double[] x = new double[positions.length];
        for (int k = 0; k < variables.length; k++) {
            x[variables[k]] = point.x()[k];
        }
        double[][] duals = new double[rows.length][];
        for (int f = 0; f < rows.length; f++) {
            duals[f] = new double[whole.terms().get(f).rows().size()];
            for (int i = 0; i < rows[f].length; i++) {
                duals[f][rows[f][i]] = point.duals()[f][i];
            }
        }
        return new PrimalDual(x, duals);
    }
}
