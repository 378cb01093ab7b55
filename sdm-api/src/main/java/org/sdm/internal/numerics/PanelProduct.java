package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Tile.AREA;
import static org.sdm.internal.numerics.Tile.SIDE;

import java.util.Arrays;

/** Subtracts A·D·Bᵀ from the lower triangle of a panel, where B is some rows of the panel A, and D is diagonal. */
final class PanelProduct {
    private final Workers workers;
    /** B·D, in strips. */
    private final double[] scaled;

    private Panel source = new Panel(0, 0);
    private int depth;
    private int firstRow;
    private int columns;

    /** Makes room for a B of this size. */
    PanelProduct(Workers workers, int mostRows, int mostDepth) {
        this.workers = workers;
        scaled = new double[Panel.padded(mostRows) * mostDepth];
    }

    /** Takes as A the first columns of a panel, as many as {@code newDepth}, from this row down. */
    PanelProduct of(Panel panel, int row, int newDepth) {
        source = panel;
        firstRow = row;
        depth = newDepth;
        return this;
    }

    /** Takes as B the first rows of A, as many as {@code count}, and D from an array. */
    PanelProduct scaledBy(int count, double[] diagonal, int start) {
        columns = count;
        double[] entries = source.entries;
        if (count % SIDE != 0) {
            Arrays.fill(scaled, (count & -SIDE) * depth, Panel.padded(count) * depth, 0);
        }
        for (int j = 0; j < count; j++) {
            int from = source.place(firstRow + j, 0);
            int to = Panel.rowStart(j, depth);
            for (int k = 0; k < depth; k++) {
                scaled[to + SIDE * k] = entries[from + SIDE * k] * diagonal[start + k];
            }
        }
        return this;
    }

    /** Returns the j-th diagonal entry of B·|D|·Bᵀ. */
    double magnitude(int j) {
        int from = source.place(firstRow + j, 0);
        int to = Panel.rowStart(j, depth);
        double sum = 0;
        for (int k = 0; k < depth; k++) {
            sum += Math.abs(scaled[to + SIDE * k] * source.entries[from + SIDE * k]);
        }
        return sum;
    }

    /** Subtracts from a panel whose rows are those of A, and whose columns the rows of B. A must start a strip. */
    void subtractFrom(Panel target) {
        workers.run(0, target.strips(), work(), (from, to, scratch) -> {
            for (int strip = from; strip < to; strip++) {
                subtractFromStrip(target, strip, scratch);
            }
        });
    }

    private void subtractFromStrip(Panel target, int strip, double[] scratch) {
        Tile tile = workers.tile();
        int left = source.stripStart(firstRow / SIDE + strip);
        for (int j = 0; j < Math.min(columns, SIDE * (strip + 1)); j += SIDE) {
            int at = target.stripStart(strip) + SIDE * j;
            if (j + SIDE <= columns) {
                tile.subtract(depth, source.entries, left, scaled, j * depth, target.entries, at);
            } else {
                System.arraycopy(target.entries, at, scratch, 0, SIDE * (columns - j));
                tile.subtract(depth, source.entries, left, scaled, j * depth, scratch, 0);
                System.arraycopy(scratch, 0, target.entries, at, SIDE * (columns - j));
            }
        }
    }

    /**
     * Subtracts from a panel that has further rows and columns. Row i of the source meets the row that starts at
     * {@code rowStarts[i]}, and a row of B the column that lies {@code columnShifts[i]} further.
     */
    void scatterInto(Panel target, int[] rowStarts, int[] columnShifts) {
        workers.run(firstRow / SIDE, source.strips(), work(), (from, to, scratch) -> {
            for (int strip = from; strip < to; strip++) {
                scatterStrip(target.entries, rowStarts, columnShifts, strip, scratch);
            }
        });
    }

    private void scatterStrip(double[] target, int[] rowStarts, int[] columnShifts, int strip, double[] scratch) {
        int top = SIDE * strip;
        int end = Math.min(top + SIDE, source.height());
        int reached = Math.min(columns, end - firstRow);
        for (int j = 0; j < reached; j += SIDE) {
            Arrays.fill(scratch, 0, AREA, 0);
            workers.tile().subtract(depth, source.entries, source.stripStart(strip), scaled, j * depth, scratch, 0);
            for (int column = j; column < Math.min(j + SIDE, reached); column++) {
                int shift = columnShifts[firstRow + column];
                int from = SIDE * (column - j) - top;
                for (int i = Math.max(top, firstRow + column); i < end; i++) {
                    target[rowStarts[i] + shift] += scratch[from + i];
                }
            }
        }
    }

    private long work() {
        return (long) (source.height() - firstRow) * columns * depth;
    }
}
