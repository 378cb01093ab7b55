package org.sdm.api;

import org.sdm.api.rows.Rows;

/** A smooth convex loss ℓ(score, target) of a linear model. Implementations are immutable and thread-safe. */
public interface Loss extends RowLoss {
    /** Returns ℓ(score, target). */
    double value(double score, double target);

    /** Returns ∂ℓ/∂score. */
    double derivative(double score, double target);

    /**
     * Returns an upper bound on ∂²ℓ/∂score², or by default +∞ for a loss that has only its local {@link #curvature}. The
     * value and derivatives of such a loss may overflow to an infinity far out, but must never be NaN.
     */
    default double smoothness() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns ∂²ℓ/∂score². The default is a central difference. */
    default double curvature(double score, double target) {
        double h = 1e-6 * (Math.abs(score) + Math.abs(target)) + 1e-150;
        double above = derivative(score + h, target);
        double below = derivative(score - h, target);
        return Double.isInfinite(above) || Double.isInfinite(below)
                ? Double.POSITIVE_INFINITY
                : Math.max(0, (above - below) / (2 * h));
    }

    /** Returns sup over s of s·slope − ℓ(s, target), which may be +∞, or NaN when no formula is known. */
    default double conjugate(double slope, double target) {
        return Double.NaN;
    }

    /** Returns whether ∂²ℓ/∂score² always equals {@link #smoothness()}, so that a Gram matrix gives the gradient. */
    default boolean isQuadratic() {
        return false;
    }

    /** Throws an {@link IllegalArgumentException} that says why, if the loss is not defined for this target. */
    default void checkTarget(double target) {}

    /**
     * Returns what a score predicts, which is the inverse of the link and never falls: a mean such as exp(score), or for
     * labels ±1 the probability of +1. The default is the score itself.
     */
    default double prediction(double score) {
        return score;
    }

    @Override
    default int scores(double[] targets) {
        return 1;
    }

    @Override
    default LinearModel sum(Rows rows, double[] targets, double[] weights) {
        return LinearModel.of(rows, targets, this).withWeights(weights);
    }
}
