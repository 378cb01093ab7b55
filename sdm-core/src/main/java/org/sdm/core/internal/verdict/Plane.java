package org.sdm.core.internal.verdict;

import org.sdm.internal.numerics.Vectors;

/** A cut in the variables u = x / units, divided by the length of its normal. */
final class Plane {
    final Cut cut;
    /** What the cut was divided by. */
    final double length;
    /** The length that the normal would have if none of its terms cancelled, which its rounding is relative to. */
    final double noise;

    private final int[] columns;
    private final double[] values;
    private final double[] sizes;

    /** Takes an empty sum to work in. A normal of 0 stays as it is. */
    Plane(Cut cut, double[] units, RowSum scratch) {
        this.cut = cut;
        scratch.add(cut.rows(), cut.start(), cut.normal());
        int[] support = scratch.support();
        double[] sums = Vectors.of(support.length, e -> scratch.sum[support[e]] * units[support[e]]);
        double norm = Vectors.norm(sums);
        length = norm > 0 ? norm : 1;
        columns = support;
        values = Far.times(1 / length, sums);
        sizes = Vectors.of(support.length, e -> scratch.size[support[e]] * units[support[e]] / length);
        noise = Vectors.norm(sizes);
        scratch.clear();
    }

    /** Returns the length of the cut's normal before anything in it cancels. */
    double weight() {
        return length * noise;
    }

    int entries() {
        return columns.length;
    }

    double[] normal(int width) {
        double[] normal = new double[width];
        for (int e = 0; e < columns.length; e++) {
            normal[columns[e]] = values[e];
        }
        return normal;
    }

    /** Returns how far outside u lies. */
    double excess(double[] u) {
        double sum = 0;
        for (int e = 0; e < columns.length; e++) {
            sum += values[e] * u[columns[e]];
        }
        return sum - cut.bound() / length;
    }

    /** Returns the size of the terms in {@link #excess}. */
    double size(double[] u) {
        double sum = cut.sizeOfBound() / length;
        for (int e = 0; e < columns.length; e++) {
            sum += sizes[e] * Math.abs(u[columns[e]]);
        }
        return sum;
    }
}
