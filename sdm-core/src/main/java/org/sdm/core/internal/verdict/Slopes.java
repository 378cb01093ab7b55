package org.sdm.core.internal.verdict;

import java.util.Optional;
import org.sdm.api.Prox;
import org.sdm.internal.numerics.Vectors;

/**
 * The slopes that w·φ takes: the closure of w·dom φ*. By Moreau's identity, y lies d = lim prox(t·y, t·w) / t outside
 * it, and the bound of the face with the normal d is the slope of w·φ at infinity along d.
 */
record Slopes(Prox function, double weight) implements ConvexSet {
    @Override
    public Optional<Face> faceAgainst(double[] y) {
        if (weight == 0) {
            return Optional.of(new Face(y, 0));
        }
        if (function.conjugate(Far.times(1 / weight, y)) != Double.POSITIVE_INFINITY) {
            return Optional.empty();
        }
        return Contact.sharpened(y, this::contact)
                .map(contact -> Face.touching(contact.normal(), contact.level(), contact.foot()));
    }

    @Override
    public Optional<Face> faceAlong(double[] axis, double size) {
        return faceAgainst(Far.times(size, axis));
    }

    private Optional<Contact> contact(double[] y) {
        return Far.limit(
                        t -> {
                            double[] image = Far.times(t, y);
                            function.prox(image, t * weight, image);
                            return Far.times(1 / t, image);
                        },
                        Vectors.norm(y))
                // Anything less is rounding, or the 1/t that is left of a bounded prox.
                .filter(d -> Vectors.norm(d) > Combination.CANCELLED * Vectors.norm(y))
                .map(d -> new Contact(Vectors.of(y.length, i -> y[i] - d[i]), d));
    }
}
