package org.sdm.core.internal.verdict;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.internal.numerics.Vectors;

/**
 * The halfspace normal·z ≤ bound.
 *
 * @param normal points away from the set
 * @param bound at least the set's support function at the normal
 */
record Face(double[] normal, double bound) {
    // A computed normal is off by a few roundings of its whole length, which tilts the face about where it touches.
    private static final double TILT = 2e-15;

    /** Returns the face with this bound, moved out by what rounding may cost at the point where it touches the set. */
    static Face touching(double[] normal, double bound, double[] point) {
        return new Face(normal, bound + TILT * Vectors.norm(normal) * Vectors.norm(point));
    }

    /** Returns the 2·size unit vectors along the axes. */
    static Stream<double[]> axes(int size) {
        return IntStream.range(0, 2 * size).mapToObj(a -> Vectors.of(size, i -> i != a / 2 ? 0 : a % 2 == 0 ? 1 : -1));
    }
}
