package org.sdm.core.internal.scaling;

import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.FastRandom;
import org.sdm.internal.numerics.Vectors;

/** Statistics of a matrix's columns, from evenly spread rows. They only guide scaling, so a sample is enough. */
final class ColumnSurvey {
    private static final int ENOUGH_ROWS = 4096;
    private static final int ENOUGH_ENTRIES_PER_COLUMN = 200;

    private final int[] count;
    private final double[] first;
    private final double[] shiftedSum;
    private final double[] shiftedSquares;
    private int sampled;

    ColumnSurvey(Rows rows) {
        int width = rows.columns();
        count = new int[width];
        first = new double[width];
        shiftedSum = new double[width];
        shiftedSquares = new double[width];
        int[] columns = new int[width];
        double[] values = new double[width];
        long stride = Math.max(
                1, Math.min(rows.size() / ENOUGH_ROWS, rows.nonzeros() / ((long) ENOUGH_ENTRIES_PER_COLUMN * width)));
        FastRandom random = new FastRandom(0, 0);
        for (long start = 0; start + stride <= rows.size(); start += stride) {
            sampled++;
            int entries = rows.copyRow((int) start + random.nextInt((int) stride), columns, values);
            for (int e = 0; e < entries; e++) {
                if (values[e] != 0) {
                    add(columns[e], values[e]);
                }
            }
        }
    }

    /** Sums are taken around the column's first entry, so that a large mean does not drown the variance. */
    private void add(int k, double value) {
        if (count[k]++ == 0) {
            first[k] = value;
        }
        shiftedSum[k] += value - first[k];
        shiftedSquares[k] += (value - first[k]) * (value - first[k]);
    }

    boolean isConstant(int k) {
        return sampled > 0 && count[k] == sampled && shiftedSquares[k] == 0;
    }

    double density(int k) {
        return Vectors.ratio(count[k], sampled);
    }

    double mean(int k) {
        return density(k) * (first[k] + Vectors.ratio(shiftedSum[k], count[k]));
    }

    /** Returns the mean square of the nonzero entries. */
    double meanSquare(int k) {
        double mean = first[k] + Vectors.ratio(shiftedSum[k], count[k]);
        return mean * mean + nonzeroVariance(k);
    }

    double variance(int k) {
        return density(k) * (nonzeroVariance(k) + (1 - density(k)) * (meanSquare(k) - nonzeroVariance(k)));
    }

    private double nonzeroVariance(int k) {
        double shift = Vectors.ratio(shiftedSum[k], count[k]);
        return Math.max(0, Vectors.ratio(shiftedSquares[k], count[k]) - shift * shift);
    }
}
