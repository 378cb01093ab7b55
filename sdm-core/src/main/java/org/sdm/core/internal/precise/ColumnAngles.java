package org.sdm.core.internal.precise;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.PivotedCholesky;
import org.sdm.internal.numerics.Vectors;

/** A quick look at whether a problem's columns could hide anything from a full pass. It costs one Gram matrix. */
public final class ColumnAngles {
    // No column is then within 2° of the others, so a residual in each is at most 30 times as large in any direction.
    private static final double LEAST_PIVOT = 1e-3;
    // A full pass is blind to the units within a block, so there squared norms may differ only by this factor.
    private static final double EVEN = 1e4;

    private ColumnAngles() {}

    /** Returns whether the problem's largest matrix, with its weights, has columns that all stand well clear of each other. */
    public static boolean areWide(Problem problem) {
        double[][] gram = gramOfLargest(problem);
        List<Rows> blocks = problem.terms().stream()
                .filter(BlockTerms.class::isInstance)
                .map(Terms::rows)
                .toList();
        boolean even = blocks.isEmpty() && problem.regularizer() instanceof Regularizer.Separable
                || areEven(IntStream.range(0, gram.length).mapToDouble(k -> gram[k][k]))
                        && blocks.stream()
                                .allMatch(rows ->
                                        areEven(IntStream.range(0, rows.size()).mapToDouble(rows::squaredNorm)));
        return gram.length > 0 && even && new PivotedCholesky(gram, LEAST_PIVOT, -1).weak().length == 0;
    }

    private static double[][] gramOfLargest(Problem problem) {
        if (problem.smooth().isPresent()) {
            return problem.smooth().get() instanceof LinearModel model
                    ? model.rows().gram(Vectors.of(model.size(), model::weight))
                    : new double[0][];
        }
        return problem.terms().stream()
                .max(Comparator.comparingLong(family -> family.rows().nonzeros()))
                .map(family -> family.rows()
                        .gram(Vectors.of(
                                family.rows().size(),
                                j -> family instanceof RowTerms terms
                                        ? Math.pow(terms.weight(j) * terms.scale(j), 2)
                                        : 1)))
                .orElse(new double[0][]);
    }

    private static boolean areEven(DoubleStream squares) {
        DoubleSummaryStatistics range = squares.filter(square -> square > 0).summaryStatistics();
        return range.getMax() <= EVEN * range.getMin();
    }
}
