package org.sdm.newton.internal.spline;

import java.util.Arrays;

/**
 * Gives Σ q_i (x_i − y_i)² over any stretch of a series as {@link Squares} in the state before it. Blocks of every power of
 * two are summed once, so a stretch costs the logarithm of its length, and nothing if it is asked for again.
 */
final class Pieces {
    // Adding a block costs as much as m points, so smaller ones would save little.
    private static final int LEAF = 16;

    private final PenalizedSeries series;
    private final Squares squares;
    /** By level and position. */
    private final double[][][] blocks;
    /** By first point, the latest stretch that began there. */
    private final double[][] latest;

    private final int[] latestEnd;

    Pieces(PenalizedSeries series, Squares squares) {
        this.series = series;
        this.squares = squares;
        latest = new double[series.points][];
        latestEnd = new int[series.points];
        int leaves = series.points / LEAF;
        blocks = new double[Integer.SIZE - Integer.numberOfLeadingZeros(leaves)][][];
        for (int level = 0; level < blocks.length; level++) {
            blocks[level] = new double[leaves >> level][];
            for (int b = 0; b < blocks[level].length; b++) {
                blocks[level][b] = block(level, b);
            }
        }
    }

    private double[] block(int level, int position) {
        if (level > 0) {
            double[] sum = blocks[level - 1][2 * position].clone();
            int from = position * LEAF << level;
            squares.addLater(
                    sum, from, from + (LEAF << (level - 1)), blocks[level - 1][2 * position + 1], series.differences);
            return sum;
        }
        double[] sum = new double[squares.length()];
        for (int t = 0; t < LEAF; t++) {
            addPoint(sum, position * LEAF, position * LEAF + t);
        }
        return sum;
    }

    /** Overwrites the sum with that of the points from one up to, but without, another. */
    void sum(int from, int to, double[] sum) {
        if (latestEnd[from] == to) {
            System.arraycopy(latest[from], 0, sum, 0, sum.length);
            return;
        }
        Arrays.fill(sum, 0);
        for (int i = from; i < to; ) {
            if (i % LEAF != 0 || to - i < LEAF) {
                addPoint(sum, from, i++);
            } else {
                int level = Integer.numberOfTrailingZeros(i / LEAF | Integer.highestOneBit((to - i) / LEAF));
                squares.addLater(sum, from, i, blocks[level][i / LEAF >> level], series.differences);
                i += LEAF << level;
            }
        }
        if (to - from > series.differences) {
            latest[from] = sum.clone();
            latestEnd[from] = to;
        }
    }

    private void addPoint(double[] sum, int from, int point) {
        squares.addPoint(sum, from, point, series.weights[point], series.targets[point]);
    }
}
