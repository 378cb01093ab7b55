package org.sdm.core.internal.precise;

import org.sdm.api.BlockTerms;
import java.util.Comparator;
import org.sdm.api.LinearModel;
import org.sdm.core.internal.linear.PivotedCholesky;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
/** A quick look at whether a fit's columns could hide anything from a full pass. It costs one Gram matrix. */
public final class ColumnAngles {
    // No column is then within 2° of the others, so a residual in each is at most 30 times as large in any direction.
    private static final double LEAST_PIVOT = 1e-3;

    private ColumnAngles() {}

    /**
     * Returns whether some weighted rows of the objective have columns that all stand well clear of each other. Blocks
     * are left to the precise check, since a full pass is blind to the units within one.
     */
    public static boolean areWide(Problem problem) {
        if (problem.regularizer() instanceof Regularizer.Whole || problem.terms().stream().anyMatch(BlockTerms.class::isInstance)) {
            return false;
        }
        if (problem.smooth().orElse(null) instanceof LinearModel model) {
            return areWide(model.rows(), Vectors.of(model.size(), model::weight));
        }
        return problem.smooth().isEmpty()
                && problem.terms().stream()
                        .max(Comparator.comparingLong(family -> family.rows().nonzeros()))
                        .filter(family -> family instanceof RowTerms terms
                                && areWide(terms.rows(), Vectors.of(terms.size(), j -> Math.pow(terms.weight(j) * terms.scale(j), 2))))
                        .isPresent();
    }

    private static boolean areWide(Rows rows, double[] weights) {
        return new PivotedCholesky(rows.gram(weights), LEAST_PIVOT, -1).weak().length == 0;
    }
}
