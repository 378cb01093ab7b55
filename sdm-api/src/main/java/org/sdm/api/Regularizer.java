package org.sdm.api;

import java.util.List;

/** R, whose prox is taken at every step and so holds exactly in the result. */
public sealed interface Regularizer {
    /**
     * R(x) = Σ w_k·φ(s_k·x_k) within the bounds lower ≤ x ≤ upper.
     *
     * @param penalty φ
     * @param weights the w_k ≥ 0; where one is 0, φ's domain does not apply either
     * @param scales the s_k &gt; 0
     * @param lower the lower bounds, or −∞
     * @param upper the upper bounds, or +∞
     */
    record Separable(ScalarProx penalty, double[] weights, double[] scales, double[] lower, double[] upper)
            implements Regularizer {
        /** Checks the arrays. */
        public Separable {
            Checks.nonnegative("penalty weights", weights, weights.length);
            Checks.nonnegative("penalty scales", scales, weights.length);
            Checks.bounds(lower, upper, weights.length);
        }

        /** Returns whether R does not depend on x_k. */
        public boolean ignores(int k) {
            return weights[k] == 0 && lower[k] == Double.NEGATIVE_INFINITY && upper[k] == Double.POSITIVE_INFINITY;
        }
    }

    /**
     * R(x) = φ(x), for any function of the whole vector.
     *
     * @param function φ
     * @param parts terms that add up to φ, by whose names a proof of infeasibility calls it; if there are none, it is
     *     called "the regularizer"
     */
    record Whole(Prox function, List<Terms> parts) implements Regularizer {
        /** Copies the list. */
        public Whole {
            parts = List.copyOf(parts);
        }

        /** Takes a φ without named parts. */
        public Whole(Prox function) {
            this(function, List.of());
        }
    }
}
