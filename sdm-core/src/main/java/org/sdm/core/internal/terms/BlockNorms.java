package org.sdm.core.internal.terms;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** Bounds ‖A_j‖² from above for each block, exactly where the rows are orthogonal. */
final class BlockNorms {
    private static final int LARGEST_SMALL_BLOCK = 8;
    private static final int POWER_ROUNDS = 60;
    // Power iteration approaches the norm from below.
    private static final double POWER_SAFETY = 1.02;

    private final Rows rows;
    private final double[] scattered;
    private final int[] columns;
    private final double[] values;

    private BlockNorms(Rows rows) {
        this.rows = rows;
        scattered = new double[rows.columns()];
        columns = new int[rows.maxNonzeros()];
        values = new double[columns.length];
    }

    static double[] squared(BlockTerms terms) {
        BlockNorms norms = new BlockNorms(terms.rows());
        return Vectors.of(terms.size(), j -> norms.of(terms.start(j), terms.start(j + 1)));
    }

    private double of(int from, int to) {
        if (to - from <= LARGEST_SMALL_BLOCK) {
            return gershgorin(from, to);
        }
        double bound = schur(from, to);
        boolean exact = IntStream.range(from, to).anyMatch(row -> rows.squaredNorm(row) == bound);
        return exact ? bound : Math.min(bound, POWER_SAFETY * powerIteration(from, to));
    }

    /** Returns the largest absolute row sum of AAᵀ. */
    private double gershgorin(int from, int to) {
        double largest = 0;
        for (int row = from; row < to; row++) {
            rows.addTo(row, 1, scattered);
            double sum = 0;
            for (int other = from; other < to; other++) {
                sum += Math.abs(rows.dot(other, scattered));
            }
            rows.addTo(row, -1, scattered);
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    /** Returns the largest row sum of |A||A|ᵀ. */
    private double schur(int from, int to) {
        for (int row = from; row < to; row++) {
            for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                scattered[columns[e]] += Math.abs(values[e]);
            }
        }
        double largest = 0;
        for (int row = from; row < to; row++) {
            double sum = 0;
            for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                sum += Math.abs(values[e]) * scattered[columns[e]];
            }
            largest = Math.max(largest, sum);
        }
        clear(from, to);
        return largest;
    }

    private double powerIteration(int from, int to) {
        double[] v = new SplittableRandom(1).doubles(to - from, -0.5, 1).toArray();
        for (int round = 0; round < POWER_ROUNDS; round++) {
            double norm = Vectors.norm(v);
            for (int row = from; row < to; row++) {
                rows.addTo(row, Vectors.ratio(v[row - from], norm), scattered);
            }
            for (int row = from; row < to; row++) {
                v[row - from] = rows.dot(row, scattered);
            }
            clear(from, to);
        }
        return Vectors.norm(v);
    }

    private void clear(int from, int to) {
        for (int row = from; row < to; row++) {
            for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                scattered[columns[e]] = 0;
            }
        }
    }
}
