package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Panel.MAX_WIDTH;
import static org.sdm.internal.numerics.Tile.SIDE;

import java.util.Arrays;

/** Forms Σ w_i·a_i·a_iᵀ from dense vectors that come one at a time. */
public final class GramSum {
    // Three tiles.
    private static final int SHORTEST_FULL_VECTOR = 24;

    private final LowerTriangle sum;
    private final Workers workers;
    private final PanelProduct product;

    // Vectors wait here, so that one sweep over the sum serves many of them.
    private final Panel batch;
    private final double[] negatedWeights = new double[Panel.BATCH_WIDTH];
    private int batched;

    /** Starts an empty sum of vectors of this length. */
    public GramSum(int size, int threads) {
        sum = new LowerTriangle(size);
        workers = new Workers(threads);
        product = new PanelProduct(workers, Math.min(size, MAX_WIDTH), Panel.BATCH_WIDTH);
        batch = new Panel(size, Panel.BATCH_WIDTH);
    }

    /** Returns whether a vector with this many entries is added faster in tiles than entry by entry. */
    public static boolean suits(double entries, int size) {
        return entries >= SHORTEST_FULL_VECTOR && 3 * entries >= size;
    }

    /** Adds weight·a·aᵀ, and keeps no reference to a. */
    public void add(double weight, double[] a) {
        for (int i = 0; i < sum.size; i++) {
            batch.entries[batch.place(i, batched)] = a[i];
        }
        negatedWeights[batched++] = -weight;
        if (batched == batch.width) {
            flush();
        }
    }

    /** Adds the sum's entry (i, j) to {@code matrix[places[i]][places[j]]}, for j ≤ i only. */
    public void addLowerTriangleTo(double[][] matrix, int[] places) {
        flush();
        for (int p = 0; p < sum.panels.length; p++) {
            Panel panel = sum.panels[p];
            int first = p * MAX_WIDTH;
            for (int i = 0; i < panel.height(); i++) {
                double[] line = matrix[places[first + i]];
                int start = panel.place(i, 0);
                int count = Math.min(panel.width, i + 1);
                for (int j = 0; j < count; j++) {
                    line[places[first + j]] += panel.entries[start + SIDE * j];
                }
            }
        }
    }

    /** Sets the sum to 0. */
    public void clear() {
        batched = 0;
        for (Panel panel : sum.panels) {
            Arrays.fill(panel.entries, 0);
        }
    }

    private void flush() {
        if (batched > 0) {
            workers.use(TileChoice.forWork(0.5 * sum.size * sum.size * batched));
            for (int p = 0; p < sum.panels.length; p++) {
                Panel panel = sum.panels[p];
                product.of(batch, p * MAX_WIDTH, batched)
                        .scaledBy(panel.width, negatedWeights, 0)
                        .subtractFrom(panel);
            }
            batched = 0;
        }
    }
}
