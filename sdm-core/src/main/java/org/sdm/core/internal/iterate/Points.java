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
     * @param exact whether every step must be the paper's own
     */
    public static Point create(
            Problem problem,
            RegularizerProx regularizer,
            @Nullable Preconditioner preconditioner,
            double entriesPerStep,
            boolean stepDecays,
            boolean exact,
            Workers workers) {
        if (preconditioner == null
                && entriesPerStep <= problem.variables() + 1
                && AffinePoint.fits(problem, regularizer)) {
            return new AffinePoint(problem, regularizer);
        }
        Coordinates coordinates = regularizer.coordinates();
        if (!stepDecays
                && regularizer.isSeparable()
                && (coordinates.isKinked() || !exact)
                && entriesPerStep * LAZY_COST_PER_ENTRY < problem.variables() * coordinates.proxCost()) {
            return new LazyPoint(problem, regularizer, preconditioner, entriesPerStep * LAZY_COST_PER_ENTRY);
        }
        return new DensePoint(problem, regularizer, preconditioner, workers);
    }
}
