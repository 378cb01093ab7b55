package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Tile.SIDE;

/** Subtracts from one supernode what earlier ones contribute to it, each in the way that suits its shape. */
final class SupernodeUpdate {
    // Scattering a result costs about as much as this many multiply-adds in a tile.
    private static final int SCATTER_COST = 12;
    // With fewer columns on either side, plain loops beat a tile that is mostly padding.
    private static final int FEWEST_TILED_COLUMNS = 3;
    // A smaller target does not repay the clearing of a batch.
    private static final int FEWEST_BATCHED_ENTRIES = 256;

    private final Pivots pivots;
    private final PanelProduct product;
    /** The position among the target's rows of each that it has. */
    private final int[] positions;

    private final int[] rowStarts;
    private final int[] columnShifts;

    /** Columns of narrow sources, spread over the target's rows, that wait to be subtracted as one product. */
    private final Panel batch;

    private final double[] batchPivots = new double[Panel.BATCH_WIDTH];
    private int batched;

    private Panel target = new Panel(0, 0);
    private int targetFirst;

    SupernodeUpdate(Workers workers, Pivots pivots, Supernodes supernodes) {
        this.pivots = pivots;
        int height = supernodes.mostHeight();
        int width = supernodes.mostWidth();
        product = new PanelProduct(workers, width, Math.max(width, Panel.BATCH_WIDTH));
        positions = new int[pivots.values.length];
        rowStarts = new int[height];
        columnShifts = new int[height];
        batch = new Panel(height, Panel.BATCH_WIDTH);
    }

    /** Turns to the supernode with this panel and these rows. */
    void begin(Panel panel, int[] rows) {
        target = panel;
        targetFirst = rows[0];
        batched = 0;
        for (int i = 0; i < rows.length; i++) {
            positions[rows[i]] = i;
        }
        for (int k = 0; k < panel.width; k++) {
            pivots.magnitudes[targetFirst + k] = Math.abs(panel.entries[panel.place(k, k)]);
        }
    }

    /** Subtracts a source whose rows in the range [from, to) are columns of the target. */
    void subtract(Panel source, int[] rows, int from, int to) {
        int height = rows.length - from;
        int columns = to - from;
        int depth = source.width;
        long entries = trapezoid(height, columns);
        long targetEntries = trapezoid(target.height(), target.width);
        if (entries == targetEntries && from % SIDE == 0 && depth >= SCATTER_COST) {
            prepare(source, rows, from, to).subtractFrom(target);
        } else if (depth < 2 * SCATTER_COST
                && targetEntries >= FEWEST_BATCHED_ENTRIES
                && targetEntries * depth < entries * (depth + SCATTER_COST)) {
            addToBatch(source, rows, from);
        } else if (depth >= FEWEST_TILED_COLUMNS && columns >= FEWEST_TILED_COLUMNS && height >= SIDE) {
            findRowStarts(rows, from);
            for (int j = from; j < to; j++) {
                columnShifts[j] = SIDE * (rows[j] - targetFirst);
            }
            prepare(source, rows, from, to).scatterInto(target, rowStarts, columnShifts);
        } else {
            findRowStarts(rows, from);
            subtractPlainly(source, rows, from, to);
        }
    }

    /** Subtracts what still waits. */
    void finish() {
        if (batched > 0) {
            product.of(batch, 0, batched).scaledBy(target.width, batchPivots, 0).subtractFrom(target);
            for (int j = 0; j < target.width; j++) {
                pivots.magnitudes[targetFirst + j] += product.magnitude(j);
            }
            batched = 0;
        }
    }

    private static long trapezoid(long height, long width) {
        return width * height - width * (width - 1) / 2;
    }

    private PanelProduct prepare(Panel source, int[] rows, int from, int to) {
        product.of(source, from, source.width).scaledBy(to - from, pivots.values, rows[0]);
        for (int j = from; j < to; j++) {
            pivots.magnitudes[rows[j]] += product.magnitude(j - from);
        }
        return product;
    }

    private void findRowStarts(int[] rows, int from) {
        for (int i = from; i < rows.length; i++) {
            rowStarts[i] = target.place(positions[rows[i]], 0);
        }
    }

    private void addToBatch(Panel source, int[] rows, int from) {
        int depth = source.width;
        if (batched + depth > Panel.BATCH_WIDTH) {
            finish();
        }
        if (batched == 0) {
            batch.clear(target.height());
        }
        for (int k = 0; k < depth; k++) {
            for (int i = from; i < rows.length; i++) {
                batch.entries[batch.place(positions[rows[i]], batched)] = source.entries[source.place(i, k)];
            }
            batchPivots[batched++] = pivots.values[rows[0] + k];
        }
    }

    private void subtractPlainly(Panel source, int[] rows, int from, int to) {
        double[] entries = source.entries;
        double[] into = target.entries;
        for (int j = from; j < to; j++) {
            int shift = SIDE * (rows[j] - targetFirst);
            double magnitude = 0;
            for (int k = 0; k < source.width; k++) {
                double entry = entries[source.place(j, k)];
                if (entry != 0) {
                    double factor = entry * pivots.values[rows[0] + k];
                    magnitude += Math.abs(factor * entry);
                    for (int i = j; i < rows.length; i++) {
                        into[rowStarts[i] + shift] -= entries[source.place(i, k)] * factor;
                    }
                }
            }
            pivots.magnitudes[rows[j]] += magnitude;
        }
    }
}
