package org.sdm.core.internal.math;

import org.sdm.internal.numerics.Vectors;

/** What double precision cannot resolve. These are the only floors under a gap. */
public final class Rounding {
    /** The error of a sum, as a share of the size of its terms: an ulp each for the data, x, products and additions. */
    public static final double OF_A_SUM = 4 * Math.ulp(1.0);

    /** The same for a sum that is formed exactly: half an ulp each for the data and for x. */
    public static final double OF_ITS_TERMS = Math.ulp(1.0);

    /** How many times larger than their result the terms of a sum can be, before under 1% of it is right. */
    public static final double MOST_CANCELLATION = 0.01 / OF_A_SUM;

    private Rounding() {}

    /**
     * Returns what a gap is measured against: the objective's size, or that of its variable part if this is smaller,
     * so that a constant cannot loosen the tolerance.
     */
    public static double size(double variablePart, double constant) {
        return Math.min(Math.abs(variablePart), Math.abs(variablePart + constant));
    }

    /** Returns gap / size, or no more than the tolerance where both are within the rounding of the objective. */
    public static double relativeGap(double gap, double size, double rounding, double tolerance) {
        double ofRounding = Vectors.ratio(Math.max(gap, size), rounding);
        return Math.min(Vectors.ratio(gap, size), ofRounding <= 1 ? tolerance * ofRounding : Double.POSITIVE_INFINITY);
    }
}
