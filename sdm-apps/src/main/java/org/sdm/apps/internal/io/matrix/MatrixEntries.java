package org.sdm.apps.internal.io.matrix;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.HeapGuard;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.data.PositionalNames;

/** A matrix's entries in any order. Memory grows with the entries that arrive, not with those a header promises. */
public final class MatrixEntries {
    private final String file;
    private final int rows;
    private final int columns;

    /** The row in the upper half and the order of arrival in the lower, so that sorting groups the rows. */
    private long[] keys = new long[16];

    private int[] entryColumns = new int[16];
    private int[] entryLines = new int[16];
    private double[] values = new double[16];
    private int count;

    MatrixEntries(String file, int rows, int columns) {
        this.file = file;
        this.rows = rows;
        this.columns = columns;
    }

    void add(int row, int column, double value, int line) {
        if (count == keys.length) {
            int room = count + count / 2;
            keys = Arrays.copyOf(keys, room);
            entryColumns = Arrays.copyOf(entryColumns, room);
            entryLines = Arrays.copyOf(entryLines, room);
            values = Arrays.copyOf(values, room);
        }
        keys[count] = (long) row << Integer.SIZE | count;
        entryColumns[count] = column;
        entryLines[count] = line;
        values[count++] = value;
    }

    /** Repeats are summed, with a warning. */
    public Rows toRows(NotesAndWarnings remarks) {
        sort(remarks);
        RowsBuilder builder = Rows.builder();
        int next = 0;
        for (int row = 0; row < rows; row++) {
            for (; next < count && row(next) == row; next++) {
                builder.add(entryColumns[entry(next)], values[entry(next)]);
            }
            try {
                builder.endRow();
            } catch (IllegalArgumentException overflow) {
                throw tooLarge(entry(next - 1));
            }
        }
        return builder.build(columns);
    }

    /** The one row or column. A value that the file leaves out is 0 and stands on line 0. */
    NamedVector toVector(NotesAndWarnings remarks) {
        if (Math.min(rows, columns) > 1) {
            throw new InputException(
                    file, "expected one column or one row, but the matrix is " + rows + " × " + columns);
        }
        HeapGuard.require(columns, "values", HeapGuard.BYTES_PER_UNKNOWN, problem -> new InputException(file, problem));
        sort(remarks);
        double[] vector = new double[Math.max(rows, columns)];
        int[] lines = new int[vector.length];
        for (int k = 0; k < count; k++) {
            int place = row(k) + entryColumns[entry(k)];
            vector[place] += values[entry(k)];
            lines[place] = entryLines[entry(k)];
            if (Double.isInfinite(vector[place])) {
                throw tooLarge(entry(k));
            }
        }
        return new NamedVector(vector, new PositionalNames(vector.length), lines, remarks.notes(), remarks.warnings());
    }

    private void sort(NotesAndWarnings remarks) {
        Arrays.sort(keys, 0, count);
        int start = 0;
        while (start < count) {
            int end = start + 1;
            boolean ascending = true;
            for (; end < count && row(end) == row(start); end++) {
                ascending &= entryColumns[entry(end - 1)] < entryColumns[entry(end)];
            }
            if (!ascending && warnOfRepeat(start, end, remarks)) {
                return;
            }
            start = end;
        }
    }

    private boolean warnOfRepeat(int start, int end, NotesAndWarnings remarks) {
        Set<Integer> seen = new HashSet<>();
        for (int k = start; k < end; k++) {
            if (!seen.add(entryColumns[entry(k)])) {
                remarks.warn(file + ", line " + entryLines[entry(k)] + ": this entry was given before;"
                        + " repeated entries are added up");
                return true;
            }
        }
        return false;
    }

    private InputException tooLarge(int entry) {
        return new InputException(file, entryLines[entry], "repeated entries of this row add up to infinity");
    }

    private int row(int sorted) {
        return (int) (keys[sorted] >>> Integer.SIZE);
    }

    private int entry(int sorted) {
        return (int) keys[sorted];
    }
}
