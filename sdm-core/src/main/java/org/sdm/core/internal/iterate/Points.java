package org.sdm.core.internal.iterate;

import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.core.internal.math.Workers;

/** Picks the cheapest form of the iterate. */
public final class Points {
    // Catching up one coordinate costs about as much as this many coordinates of a vectorized dense step.
    private static final double LAZY_COST_PER_ENTRY = 25;

    private Points() {}

    /**
     * Returns an iterate at 0.
     *
     * @param entriesPerStep how many matrix entries a step touches, or +∞ if it reads all of x anyway
     * @param stepDecays whether η changes at every step
     */
    public static Point create(
            Problem problem,
            RegularizerProx regularizer,
            @Nullable Preconditioner preconditioner,
            double entriesPerStep,
            boolean stepDecays,
            Workers workers) {
        if (preconditioner == null
                && entriesPerStep <= problem.variables() + 1
                && AffinePoint.fits(problem, regularizer)) {
            return new AffinePoint(problem, regularizer);
        }
        if (!stepDecays && LazyPoint.fits(regularizer) && entriesPerStep * LAZY_COST_PER_ENTRY < problem.variables()) {
            return new LazyPoint(problem, regularizer, preconditioner);
        }
        return new DensePoint(problem, regularizer, preconditioner, workers);
    }
}
