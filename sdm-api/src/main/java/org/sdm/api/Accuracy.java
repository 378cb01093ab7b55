package org.sdm.api;

import java.util.Locale;

/**
 * How good a point is, as measured over every term.
 *
 * @param objective the objective at the point, without the constraints
 * @param gap the duality gap, in the objective's units
 * @param relativeGap the gap divided by the objective's size
 * @param infeasibility the most that a constraint is broken by, divided by 1 + |its bound|
 * @param residual how far the dual point is from feasible, each coordinate relative to its own terms; 0 when it is feasible
 * @param evidence what the gap rests on
 */
public record Accuracy(
        double objective, double gap, double relativeGap, double infeasibility, double residual, Evidence evidence) {
    /** What a gap rests on. */
    public enum Evidence {
        /** A feasible dual point: the optimum is at least objective − gap. */
        DUALITY_GAP,
        /** A dual point that is feasible only up to the residual. */
        RESIDUALS,
        /** Nothing, because f can only be sampled. */
        NONE;

        /** Returns the name used in JSON, such as {@code duality-gap}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns the least tolerance that the point meets, which is +∞ if any measure is NaN. */
    public double error() {
        double worst = Math.max(relativeGap, Math.max(infeasibility, residual));
        return Double.isFinite(objective) && !Double.isNaN(worst) ? worst : Double.POSITIVE_INFINITY;
    }
}
