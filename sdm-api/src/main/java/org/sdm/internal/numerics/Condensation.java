package org.sdm.internal.numerics;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Eliminates unknowns of which no two share an entry, all at once: of [D Bᵀ; B C] it leaves S = C − BD⁻¹Bᵀ. They need no
 * order and cause each other no fill, so only S has to be analysed. Patterns are as for {@link SparseAnalysis}.
 */
public final class Condensation {
    private final int[] first;
    private final int[] rest;
    /** C's entries by column, then D's. */
    private final Buckets direct;
    /** B by column, each with its rows ascending. */
    private final Buckets neighbours;
    /** For each row of B, its entries' columns and their places in {@link #neighbours}. */
    private final Buckets crossings;

    private final int[] starts;
    private int[] indices;
    private double[] entries = {};
    private double[] inverses = {};

    /** Takes the unknowns to eliminate, none of which may name a neighbour twice. */
    public Condensation(int size, int[] columnStarts, int[] rowIndices, int[] first) {
        this.first = first;
        rest = new int[size - first.length];
        int[] position = new int[size];
        for (int i = 0; i < first.length; i++) {
            position[first[i]] = rest.length + i + 1;
        }
        for (int node = 0, count = 0; node < size; node++) {
            if (position[node]-- == 0) {
                position[node] = count;
                rest[count++] = node;
            }
        }
        int[] earlier = new int[columnStarts[size]];
        int[] later = new int[earlier.length];
        int[] crossing = new int[earlier.length];
        for (int node = 0; node < size; node++) {
            for (int e = columnStarts[node]; e < columnStarts[node + 1]; e++) {
                int low = Math.min(position[node], position[rowIndices[e]]);
                later[e] = Math.max(position[node], position[rowIndices[e]]);
                boolean crosses = low < rest.length && later[e] >= rest.length;
                earlier[e] = crosses ? -1 : low;
                crossing[e] = crosses ? low : -1;
            }
        }
        direct = Buckets.of(size, earlier, later);
        crossings = Buckets.of(rest.length, crossing, later);
        neighbours = byColumn();
        starts = new int[rest.length + 1];
        indices = new int[0];
    }

    /** Also makes each crossing name its column among the first unknowns, and its place in the result. */
    private Buckets byColumn() {
        int[] columns = crossings.items();
        int[] rows = new int[columns.length];
        for (int row = 0; row < rest.length; row++) {
            for (int e = crossings.starts()[row]; e < crossings.starts()[row + 1]; e++) {
                columns[e] -= rest.length;
                rows[e] = row;
            }
        }
        Buckets sorted = Buckets.of(first.length, columns, rows);
        for (int place = 0; place < rows.length; place++) {
            int e = sorted.sources()[place];
            sorted.sources()[place] = crossings.sources()[e];
            crossings.sources()[e] = place;
        }
        return sorted;
    }

    /** Returns the multiply-adds that forming S takes, which also bounds its entries beyond C's. */
    public double flops() {
        double flops = 0;
        for (int i = 0; i < first.length; i++) {
            double count = neighbours.starts()[i + 1] - neighbours.starts()[i];
            flops += count * (count + 1) / 2;
        }
        return flops;
    }

    /** Returns the entries of B and D. */
    public long nonzeros() {
        return (long) neighbours.items().length + first.length;
    }

    /** Finds S's lower triangle, with each column's diagonal first, and returns whether it has at most so many entries. */
    public boolean findPattern(long most) {
        int[] seenIn = new int[rest.length];
        indices = new int[rest.length + direct.items().length];
        for (int column = 0; column < rest.length; column++) {
            if (starts[column] + (long) rest.length > most) {
                return false;
            }
            if (starts[column] + rest.length - column > indices.length) {
                indices = Arrays.copyOf(indices, (int) Math.min(most, 2L * indices.length + rest.length));
            }
            starts[column + 1] = findColumn(column, seenIn);
        }
        return true;
    }

    private int findColumn(int column, int[] seenIn) {
        int count = starts[column];
        indices[count++] = column;
        seenIn[column] = column + 1;
        count = collect(direct.items(), direct.starts()[column], direct.starts()[column + 1], seenIn, column, count);
        for (int e = crossings.starts()[column]; e < crossings.starts()[column + 1]; e++) {
            int end = neighbours.starts()[crossings.items()[e] + 1];
            count = collect(neighbours.items(), crossings.sources()[e], end, seenIn, column, count);
        }
        return count;
    }

    private int collect(int[] rows, int from, int to, int[] seenIn, int column, int found) {
        int count = found;
        for (int p = from; p < to; p++) {
            if (seenIn[rows[p]] != column + 1) {
                seenIn[rows[p]] = column + 1;
                indices[count++] = rows[p];
            }
        }
        return count;
    }

    /** Returns the number of S's columns. */
    public int size() {
        return rest.length;
    }

    /** Returns where they start. */
    public int[] starts() {
        return starts;
    }

    /** Returns their rows. */
    public int[] indices() {
        return indices;
    }

    /** Writes S's values. A pivot that lacks its sign drops its unknown, and a diagonal that is only rounding becomes 0. */
    public void reduce(double[] values, boolean[] positive, double[] out) {
        entries = entries.length == 0 ? new double[neighbours.items().length] : entries;
        inverses = inverses.length == 0 ? new double[rest.length + first.length] : inverses;
        for (int p = 0; p < entries.length; p++) {
            entries[p] = values[neighbours.sources()[p]];
        }
        // The first part of this array is room for a column of S, and the rest holds D⁻¹.
        Arrays.fill(inverses, 0);
        for (int i = 0; i < first.length; i++) {
            invert(rest.length + i, values, positive[first[i]]);
        }
        for (int column = 0; column < rest.length; column++) {
            reduceColumn(column, values, out);
        }
    }

    private void invert(int node, double[] values, boolean positive) {
        direct.addTo(node, values, inverses);
        inverses[node] = (positive ? inverses[node] : -inverses[node]) > Double.MIN_NORMAL ? 1 / inverses[node] : 0;
    }

    private void reduceColumn(int column, double[] values, double[] out) {
        double[] sums = inverses;
        int[] rows = neighbours.items();
        direct.addTo(column, values, sums);
        double magnitude = Math.abs(sums[column]);
        for (int e = crossings.starts()[column]; e < crossings.starts()[column + 1]; e++) {
            int i = crossings.items()[e];
            int from = crossings.sources()[e];
            double scale = entries[from] * inverses[rest.length + i];
            magnitude += Math.abs(scale * entries[from]);
            for (int p = from, end = neighbours.starts()[i + 1]; p < end; p++) {
                sums[rows[p]] -= scale * entries[p];
            }
        }
        sums[column] = Math.abs(sums[column]) > Pivots.NOISE * magnitude ? sums[column] : 0;
        for (int p = starts[column]; p < starts[column + 1]; p++) {
            out[p] = sums[indices[p]];
            sums[indices[p]] = 0;
        }
    }

    /** Returns the factor of the whole matrix, given one of S. */
    SparseFactor around(SparseFactor inner) {
        double[] reduced = new double[starts[rest.length]];
        boolean[] signs = new boolean[rest.length];
        double[] unknowns = new double[rest.length];
        return new SparseFactor() {
            @Override
            public boolean factor(double[] values, boolean[] positive, BooleanSupplier cancelled) {
                for (int i = 0; i < rest.length; i++) {
                    signs[i] = positive[rest[i]];
                }
                reduce(values, positive, reduced);
                return inner.factor(reduced, signs, cancelled);
            }

            @Override
            public void solve(double[] rhs) {
                for (int i = 0; i < rest.length; i++) {
                    unknowns[i] = rhs[rest[i]];
                }
                for (int i = 0; i < first.length; i++) {
                    forward(i, rhs[first[i]], unknowns);
                }
                inner.solve(unknowns);
                for (int i = 0; i < first.length; i++) {
                    rhs[first[i]] = backward(i, rhs[first[i]], unknowns);
                }
                for (int i = 0; i < rest.length; i++) {
                    rhs[rest[i]] = unknowns[i];
                }
            }
        };
    }

    private void forward(int i, double right, double[] unknowns) {
        double scale = right * inverses[rest.length + i];
        int[] rows = neighbours.items();
        for (int p = neighbours.starts()[i], end = neighbours.starts()[i + 1]; p < end; p++) {
            unknowns[rows[p]] -= scale * entries[p];
        }
    }

    private double backward(int i, double right, double[] unknowns) {
        double left = right;
        int[] rows = neighbours.items();
        for (int p = neighbours.starts()[i], end = neighbours.starts()[i + 1]; p < end; p++) {
            left -= entries[p] * unknowns[rows[p]];
        }
        return left * inverses[rest.length + i];
    }
}
