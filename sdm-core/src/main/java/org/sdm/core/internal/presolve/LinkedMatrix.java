package org.sdm.core.internal.presolve;

import java.util.Arrays;

/** A sparse matrix whose entries can come and go in constant time, as each is linked into its row and its column. */
final class LinkedMatrix {
    private static final int NONE = -1;

    final Lines rows;
    final Lines columns;

    private double[] values;
    private int entries;
    private int live;
    private long visits;

    /**
     * A copy of a row or a column.
     *
     * @param indices its columns or rows
     * @param values the entries there
     */
    record Line(int[] indices, double[] values) {
        int size() {
            return indices.length;
        }

        double dot(double[] x) {
            double sum = 0;
            for (int e = 0; e < indices.length; e++) {
                sum += values[e] * x[indices[e]];
            }
            return sum;
        }

        void addTo(double scale, double[] x) {
            for (int e = 0; e < indices.length; e++) {
                x[indices[e]] += scale * values[e];
            }
        }
    }

    /** All rows, or all columns. */
    final class Lines {
        private final int[] first;
        private final int[] sizes;
        private int[] owner = {};
        private int[] next = {};
        private int[] previous = {};

        private Lines(int count) {
            first = new int[count];
            sizes = new int[count];
            Arrays.fill(first, NONE);
        }

        int size(int line) {
            return sizes[line];
        }

        Line copy(int line) {
            Line copy = new Line(new int[sizes[line]], new double[sizes[line]]);
            int at = sizes[line];
            visits += at + 1;
            for (int e = first[line]; e != NONE; e = next[e]) {
                copy.indices[--at] = across().owner[e];
                copy.values[at] = values[e];
            }
            return copy;
        }

        /** Empties a line, and returns what it held. */
        Line remove(int line) {
            Line copy = copy(line);
            while (first[line] != NONE) {
                delete(first[line]);
            }
            return copy;
        }

        private Lines across() {
            return this == rows ? columns : rows;
        }

        private int find(int line, int index) {
            int e = first[line];
            for (; e != NONE && across().owner[e] != index; e = next[e]) {
                visits++;
            }
            return e;
        }

        private void link(int e, int line) {
            if (e == owner.length) {
                owner = Arrays.copyOf(owner, values.length);
                next = Arrays.copyOf(next, values.length);
                previous = Arrays.copyOf(previous, values.length);
            }
            owner[e] = line;
            next[e] = first[line];
            previous[e] = NONE;
            if (first[line] != NONE) {
                previous[first[line]] = e;
            }
            first[line] = e;
            sizes[line]++;
        }

        private void unlink(int e) {
            if (previous[e] == NONE) {
                first[owner[e]] = next[e];
            } else {
                next[previous[e]] = next[e];
            }
            if (next[e] != NONE) {
                previous[next[e]] = previous[e];
            }
            sizes[owner[e]]--;
        }
    }

    LinkedMatrix(int rowCount, int columnCount, int room) {
        rows = new Lines(rowCount);
        columns = new Lines(columnCount);
        values = new double[room + 1];
    }

    int nonzeros() {
        return live;
    }

    /** Returns how many entries have been looked at. */
    long visits() {
        return visits;
    }

    /** Stores an entry where there is none. */
    void insert(int row, int column, double value) {
        if (entries == values.length) {
            values = Arrays.copyOf(values, entries + entries / 2 + 1);
        }
        values[entries] = value;
        rows.link(entries, row);
        columns.link(entries++, column);
        live++;
    }

    /** Adds to an entry, and drops it if only rounding is left. */
    void add(int row, int column, double change) {
        int e = rows.size(row) <= columns.size(column) ? rows.find(row, column) : columns.find(column, row);
        if (e == NONE) {
            insert(row, column, change);
        } else if (Math.abs(values[e] + change) <= ShrinkingProgram.ROUNDING * Math.abs(change)) {
            delete(e);
        } else {
            values[e] += change;
        }
    }

    private void delete(int e) {
        rows.unlink(e);
        columns.unlink(e);
        live--;
    }
}
