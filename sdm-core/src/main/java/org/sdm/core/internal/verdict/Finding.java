package org.sdm.core.internal.verdict;

import java.util.Optional;

/**
 * What a search has found out about a system, which may be nothing.
 *
 * @param point meets the system up to rounding
 * @param refutation proves that nothing does
 */
record Finding(Optional<double[]> point, Optional<Refutation> refutation) {
    static final Finding NOTHING = new Finding(Optional.empty(), Optional.empty());

    static Finding of(double[] point) {
        return new Finding(Optional.of(point), Optional.empty());
    }

    static Finding of(Refutation refutation) {
        return new Finding(Optional.empty(), Optional.of(refutation));
    }
}
