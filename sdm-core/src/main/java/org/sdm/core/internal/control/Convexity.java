package org.sdm.core.internal.control;

import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Semidefinite;
import org.sdm.api.Smooth;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.SymmetricMatrices;

/** Refuses a quadratic that is not {@link Semidefinite}, as no certificate would hold for it. */
public final class Convexity {
    private Convexity() {}

    /** Throws an {@link IllegalArgumentException} unless each Q of the problem is fine. */
    public static void require(Problem problem) {
        for (Smooth part : problem.smooth().map(Smooth::parts).orElse(List.of())) {
            if (part instanceof Quadratic quadratic) {
                require(problem, quadratic.matrix());
            }
        }
    }

    private static void require(Problem problem, Rows matrix) {
        if (!SymmetricMatrices.isPositiveDefinite(matrix, Semidefinite.slack(matrix, problem::name))) {
            throw new IllegalArgumentException(
                    "the objective is not convex: Q has a negative eigenvalue that rounding does not explain");
        }
    }
}
