package org.sdm.newton.internal.sifting;

import java.util.List;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Kinks;

/** R's slopes on either side of 0, by which it can hold a variable there. */
final class KinksAtZero {
    private final double[] left;
    private final double[] right;
    private final boolean[] held;
    private int count;
    private boolean penalized = true;

    /** Takes the variables that a term can hold at 0, and turns that array into those that can be left out. */
    KinksAtZero(Problem problem, boolean[] heldByTerms) {
        left = new double[problem.variables()];
        right = new double[left.length];
        held = heldByTerms;
        Regularizer.Separable regularizer = (Regularizer.Separable) problem.regularizer();
        Kinks kinks = Kinks.of(regularizer);
        for (int i = 0; i < kinks.knots().length; i++) {
            double knot = kinks.knots()[i];
            left[kinks.indices()[i]] += knot < 0 ? kinks.right()[i] : kinks.left()[i];
            right[kinks.indices()[i]] += knot > 0 ? kinks.left()[i] : kinks.right()[i];
        }
        // Any other f could not be cut down to fewer variables.
        boolean known = regularizer.penalty().pieces().isPresent()
                && problem.smooth().map(Smooth::parts).orElse(List.of()).stream()
                        .allMatch(part -> part instanceof LinearModel || part instanceof Quadratic);
        for (int k = 0; k < held.length; k++) {
            double lower = regularizer.lower()[k];
            double upper = regularizer.upper()[k];
            boolean byPenalty = held[k] || right[k] - left[k] < Double.POSITIVE_INFINITY;
            // Between two bounds, a variable is as likely to end on the other.
            boolean boxed = upper - lower < Double.POSITIVE_INFINITY && !byPenalty;
            held[k] = known && !boxed && (held[k] || left[k] < right[k]) && lower <= 0 && upper >= 0;
            count += held[k] ? 1 : 0;
            penalized &= byPenalty || !held[k];
        }
    }

    /** Returns for each variable whether it can be left out, at 0. */
    boolean[] held() {
        return held;
    }

    /** Returns how many can. */
    int count() {
        return count;
    }

    /** Returns whether something other than a bound holds them all. */
    boolean arePenalized() {
        return penalized;
    }

    /** Returns the slope at 0 that comes nearest to balancing this gradient. */
    double balance(int k, double gradient) {
        return Vectors.clip(-gradient, left[k], right[k]);
    }

    /** Returns how far a gradient lies outside what R can balance at 0, which is below 0 inside. Along a ray, only bounds count. */
    double[] excess(double[] gradient, boolean ray) {
        double[] excess = new double[gradient.length];
        for (int k = 0; k < excess.length; k++) {
            double above = gradient[k] + (ray && left[k] > Double.NEGATIVE_INFINITY ? 0 : left[k]);
            double below = -gradient[k] - (ray && right[k] < Double.POSITIVE_INFINITY ? 0 : right[k]);
            excess[k] = above > below ? above : below;
        }
        return excess;
    }
}
