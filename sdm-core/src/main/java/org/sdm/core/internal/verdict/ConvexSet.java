package org.sdm.core.internal.verdict;

import java.util.Optional;

/** A convex set, known by halfspaces that hold it. Where it cannot vouch for one, it offers none. */
interface ConvexSet {
    /** Returns a face that z is likely to break, unless z lies in the set. */
    Optional<Face> faceAgainst(double[] z);

    /** Returns a face whose normal is at or near this unit vector, for points of about this size. */
    Optional<Face> faceAlong(double[] axis, double size);

    /** Returns false if 0 is known to lie outside the set. */
    default boolean mayHoldZero(int size) {
        return faceAgainst(new double[size]).filter(face -> face.bound() < 0).isEmpty();
    }
}
