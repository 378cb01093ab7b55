package org.sdm.core.internal.verdict;

import java.util.Optional;
import java.util.function.Function;
import org.sdm.internal.numerics.Vectors;

/**
 * Where a projection touches a set.
 *
 * @param foot the point of the set
 * @param normal leads from there back to the point that was projected
 */
record Contact(double[] foot, double[] normal) {
    // A short stretch corrects the normal without moving the foot, and only then can a long one keep both.
    private static final double[] STRETCHES = {1e-6, 1};

    /**
     * Projects z. A normal that is the difference of two close points has few digits, so it is computed again from
     * further out along itself, in the end from as far as the foot is long.
     */
    static Optional<Contact> sharpened(double[] z, Function<double[], Optional<Contact>> projection) {
        Optional<Contact> contact = projection.apply(z);
        for (double share : STRETCHES) {
            contact = contact.flatMap(known -> {
                double stretch = share * Vectors.norm(known.foot) / Vectors.norm(known.normal);
                return stretch > 1 ? projection.apply(known.out(stretch)) : Optional.of(known);
            });
        }
        return contact;
    }

    /** Returns foot + stretch·normal. */
    double[] out(double stretch) {
        return Vectors.of(foot.length, i -> foot[i] + stretch * normal[i]);
    }

    /** Returns normal·foot. */
    double level() {
        return Vectors.dot(normal, foot);
    }
}
