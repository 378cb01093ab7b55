package org.sdm.newton.internal.sifting;

import java.util.List;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.internal.numerics.system.Kinks;

/** R's slopes on either side of 0, by which it can hold a variable there. */
final class KinksAtZero {
    private final double[] left;
    private final double[] right;
    private final boolean[] held;

    KinksAtZero(Problem problem) {
        left = new double[problem.variables()];
        right = new double[left.length];
        held = new boolean[left.length];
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
            // Between two bounds, a variable is as likely to end on the other.
            boolean boxed = Double.isFinite(regularizer.upper()[k] - regularizer.lower()[k]) && !isPenalized(k);
            held[k] = known
                    && !boxed
                    && left[k] < right[k]
                    && regularizer.lower()[k] <= 0
                    && regularizer.upper()[k] >= 0;
        }
    }

    /** Returns whether the variable can be left out, at 0. */
    boolean holds(int k) {
        return held[k];
    }

    /** Returns whether something other than a bound holds it there. */
    boolean isPenalized(int k) {
        return Double.isFinite(right[k] - left[k]);
    }

    /** Returns how far a gradient lies outside what R can balance at 0, which is below 0 inside. Along a ray, only bounds count. */
    double excess(int k, double gradient, boolean ray) {
        double from = ray && Double.isFinite(left[k]) ? 0 : left[k];
        double to = ray && Double.isFinite(right[k]) ? 0 : right[k];
        return Math.max(from + gradient, -gradient - to);
    }
}
