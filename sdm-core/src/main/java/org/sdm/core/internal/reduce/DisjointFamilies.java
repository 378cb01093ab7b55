package org.sdm.core.internal.reduce;

import java.util.BitSet;
import java.util.List;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.system.Problems;

/**
 * Finds families whose rows share no variable. Every step takes a prox of a whole-vector R, which may be an SVD, so
 * drawing such a family as one term saves all but one of a sweep's proxes. A separable R gains nothing from it.
 */
final class DisjointFamilies {
    private DisjointFamilies() {}

    /** Returns the same problem with those families declared disjoint, if R is of the whole vector. */
    static Problem declaredIn(Problem problem) {
        if (!(problem.regularizer() instanceof Regularizer.Whole)
                || !problem.sources().isEmpty()) {
            return problem;
        }
        List<Terms> families =
                problem.terms().stream().map(DisjointFamilies::declared).toList();
        if (families.equals(problem.terms())) {
            return problem;
        }
        Problem.Builder builder = Problems.withoutTerms(problem);
        families.forEach(builder::terms);
        return builder.build();
    }

    private static Terms declared(Terms family) {
        if (family.isDisjoint() || family.size() < 2) {
            return family;
        }
        if (family instanceof Constraints constraints && shareNoVariable(family.rows())) {
            return constraints.disjoint();
        }
        return family instanceof RowTerms terms && shareNoVariable(family.rows()) ? terms.disjoint() : family;
    }

    /** Stops at the first clash, so it reads about as many nonzeros as there are variables at most. */
    private static boolean shareNoVariable(Rows rows) {
        BitSet used = new BitSet();
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < rows.size(); row++) {
            for (int entry = rows.copyRow(row, columns, values) - 1; entry >= 0; entry--) {
                if (values[entry] != 0) {
                    if (used.get(columns[entry])) {
                        return false;
                    }
                    used.set(columns[entry]);
                }
            }
        }
        return true;
    }
}
