package org.sdm.internal.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds Σ w·aaᵀ to a lower triangle. The columns that most rows share are summed in tiles, and the rest entry by entry. */
public final class OuterSum {
    private final int[] shared;
    /** Each column's place among the shared ones, or −1. */
    private final int[] places;

    private final double[] packed;
    private final int threads;
    private @Nullable GramSum tiles;

    /** Takes the shared columns, in ascending order. Any choice gives the right sum. */
    public OuterSum(int width, int[] shared, int threads) {
        this.shared = shared;
        this.threads = threads;
        places = new int[width];
        Arrays.fill(places, -1);
        for (int i = 0; i < shared.length; i++) {
            places[shared[i]] = i;
        }
        packed = new double[shared.length];
    }

    /** Adds a row whose columns ascend. Part of it may wait until {@link #finish}. */
    public void add(double weight, int count, int[] columns, double[] values, double[][] sum) {
        if (!GramSum.suits(count, shared.length) || shared.length == 0) {
            for (int e = 0; e < count; e++) {
                addLine(sum[columns[e]], weight * values[e], e + 1, columns, values);
            }
            return;
        }
        tiles = tiles == null ? new GramSum(shared.length, threads) : tiles;
        if (count == places.length && count == shared.length) {
            tiles.add(weight, values);
            return;
        }
        Arrays.fill(packed, 0);
        for (int e = 0; e < count; e++) {
            if (places[columns[e]] >= 0) {
                packed[places[columns[e]]] = values[e];
            } else if (values[e] != 0) {
                addUnshared(weight * values[e], e, count, columns, values, sum);
            }
        }
        tiles.add(weight, packed);
    }

    private void addUnshared(double scale, int own, int count, int[] columns, double[] values, double[][] sum) {
        addLine(sum[columns[own]], scale, own + 1, columns, values);
        for (int e = own + 1; e < count; e++) {
            sum[columns[e]][columns[own]] += places[columns[e]] >= 0 ? scale * values[e] : 0;
        }
    }

    private static void addLine(double[] line, double scale, int count, int[] columns, double[] values) {
        for (int e = 0; e < count; e++) {
            line[columns[e]] += scale * values[e];
        }
    }

    /** Adds what still waits, and starts anew. */
    public void finish(double[][] sum) {
        if (tiles != null) {
            tiles.addLowerTriangleTo(sum, shared);
            tiles.clear();
        }
    }
}
