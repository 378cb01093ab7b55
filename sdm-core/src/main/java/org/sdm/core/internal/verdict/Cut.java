package org.sdm.core.internal.verdict;

import org.sdm.api.Constraints;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * The inequality Σ normal_i·a_(start + i)·x ≤ bound, which every solution of a system meets.
 *
 * @param source what it comes from
 * @param index the number of the family or of the set
 * @param rows the a_i
 * @param start the first row
 * @param normal a factor for each row
 * @param bound the right side
 * @param sizeOfBound the size of the terms that the right side is the sum of
 */
record Cut(Source source, int index, Rows rows, int start, double[] normal, double bound, double sizeOfBound) {
    enum Source {
        BOUND,
        CONSTRAINT,
        SET
    }

    /** Returns the upper side of row j for the side 1, and the lower one for −1. */
    static Cut of(Source source, int index, Constraints family, int j, int side) {
        double bound = side > 0 ? family.upper(j) : -family.lower(j);
        return new Cut(source, index, family.rows(), j, new double[] {side}, bound, Math.abs(bound));
    }

    /** Returns the face as a constraint on x. */
    static Cut of(int index, Membership member, Face face) {
        double bound = face.bound();
        double size = Math.abs(bound);
        for (int i = 0; i < face.normal().length; i++) {
            bound += face.normal()[i] * member.offsets()[i];
            size += Math.abs(face.normal()[i] * member.offsets()[i]);
        }
        return new Cut(Source.SET, index, member.rows(), member.start(), face.normal(), bound, size);
    }

    /** Returns the sum with a cut on the same rows. */
    Cut plus(Cut other) {
        double[] sum = Vectors.of(normal.length, i -> normal[i] + other.normal[i]);
        return new Cut(source, index, rows, start, sum, bound + other.bound, sizeOfBound + other.sizeOfBound);
    }

    /** Returns the inequality times a positive factor. */
    Cut times(double factor) {
        return new Cut(source, index, rows, start, Far.times(factor, normal), factor * bound, factor * sizeOfBound);
    }
}
