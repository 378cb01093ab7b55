package org.sdm.core.internal.math;

import java.util.List;
import org.sdm.api.rows.Rows;

/**
 * The products of a row with many vectors in twice the working precision, as accurate as a {@link Sum}. They advance
 * side by side, in loops that the compiler turns into vector instructions.
 */
public final class LongProduct {
    private final int count;
    // For each coordinate its entry in every vector, and the range of the vectors in which that is other than 0.
    private final double[][] highs;
    private final double[][] lows;
    private final int[] starts;
    private final int[] ends;

    /** Copies the vectors, which have this length. */
    public LongProduct(List<LongVector> vectors, int length) {
        count = vectors.size();
        highs = new double[length][count];
        lows = new double[length][count];
        starts = new int[length];
        ends = new int[length];
        for (int k = 0; k < count; k++) {
            LongVector vector = vectors.get(k);
            for (int j = 0; j < length; j++) {
                highs[j][k] = vector.high()[j];
                lows[j][k] = vector.low()[j];
                if (highs[j][k] != 0 || lows[j][k] != 0) {
                    starts[j] = ends[j] == 0 ? k : starts[j];
                    ends[j] = k + 1;
                }
            }
        }
    }

    /** Returns the doubles nearest to the products. Several threads may call it at once. */
    public double[] times(Rows rows, int row) {
        int[] columns = new int[rows.nonzeros(row)];
        double[] values = new double[columns.length];
        int entries = rows.copyRow(row, columns, values);
        double[] high = new double[count];
        double[] low = new double[count];
        for (int e = 0; e < entries; e++) {
            int j = columns[e];
            addSmallParts(values[e], highs[j], lows[j], starts[j], ends[j], low);
            addProducts(values[e], highs[j], starts[j], ends[j], high, low);
        }
        for (int k = 0; k < count; k++) {
            high[k] += Double.isFinite(high[k]) ? low[k] : 0;
        }
        return high;
    }

    /** A loop of its own, since the compiler leaves a long one scalar. */
    private static void addSmallParts(double a, double[] bHigh, double[] bLow, int from, int to, double[] low) {
        double negated = -a;
        for (int k = from; k < to; k++) {
            low[k] += Math.fma(a, bHigh[k], negated * bHigh[k]) + a * bLow[k];
        }
    }

    private static void addProducts(double a, double[] b, int from, int to, double[] high, double[] low) {
        for (int k = from; k < to; k++) {
            double before = high[k];
            double product = a * b[k];
            double sum = before + product;
            high[k] = sum;
            low[k] += Sum.roundingOf(before, product, sum);
        }
    }
}
