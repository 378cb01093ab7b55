package org.sdm.apps.internal.io.data;

import java.util.Arrays;
import org.sdm.api.rows.RowsBuilder;

/** The sparse rows of one chunk of text, in arrays that the next chunk uses again. */
public final class RowBatch {
    /** Up to this length, sorting by insertion is quicker than the builder's sort. */
    private static final int SHORT_ROW = 32;

    private int[] indices = new int[256];
    private double[] values = new double[256];
    private int[] starts = new int[64];
    private int[] lines = new int[64];
    private int size;
    private int count;

    public void clear() {
        size = 0;
        count = 0;
    }

    public void add(int index, double value) {
        if (count == indices.length) {
            indices = Arrays.copyOf(indices, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        indices[count] = index;
        values[count++] = value;
    }

    /** Ends the row that stands on this line. */
    public void endRow(int line) {
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            lines = Arrays.copyOf(lines, starts.length);
        }
        lines[size] = line;
        starts[++size] = count;
    }

    /** Spares the builder, which works alone, from sorting a short row. Repeated indices keep their order. */
    public void sortIfShort(int row) {
        int from = start(row);
        int to = end(row);
        for (int k = from + 1; k < to && to - from <= SHORT_ROW; k++) {
            int index = indices[k];
            double value = values[k];
            int at = k;
            while (at > from && indices[at - 1] > index) {
                indices[at] = indices[at - 1];
                values[at] = values[at - 1];
                at--;
            }
            indices[at] = index;
            values[at] = value;
        }
    }

    /** Adds this to every index. */
    public void shift(int by) {
        for (int k = 0; k < count; k++) {
            indices[k] += by;
        }
    }

    public void appendTo(RowsBuilder rows) {
        for (int row = 0; row < size; row++) {
            rows.addAll(indices, values, starts[row], starts[row + 1]).endRow();
        }
    }

    public int size() {
        return size;
    }

    public int line(int row) {
        return lines[row];
    }

    /** A row's entries are those from here up to {@link #end}. */
    public int start(int row) {
        return starts[row];
    }

    public int end(int row) {
        return starts[row + 1];
    }

    public int index(int entry) {
        return indices[entry];
    }

    public double value(int entry) {
        return values[entry];
    }
}
