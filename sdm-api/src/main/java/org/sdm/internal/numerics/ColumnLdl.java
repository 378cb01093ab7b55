package org.sdm.internal.numerics;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.sdm.internal.numerics.order.EliminationTree;

/**
 * The factor of a matrix with little fill, one column at a time. Where columns are short, as in a band or a forest, that is
 * several times faster than the bookkeeping of supernodes.
 */
public final class ColumnLdl implements SparseFactor {
    // Some milliseconds' worth of short columns.
    private static final int COLUMNS_BETWEEN_POLLS = 1 << 14;

    private final int[] order;
    private final Pivots pivots;
    /** The matrix's entries by column of L, each with its row and its place among the given values. */
    private final Buckets given;
    /** L below its diagonal, by column. */
    private final int[] starts;

    private final int[] rows;
    private final double[] entries;
    /** The same by row, each entry with its column and its place in {@link #entries}. */
    private final int[] rowStarts;

    private final int[] columns;
    private final int[] places;
    private final double[] work;

    /** Allocates the factor. */
    public ColumnLdl(SparseAnalysis analysis) {
        order = analysis.order;
        int size = order.length;
        int[] columnOf = EliminationTree.inverse(order);
        int count = analysis.columnStarts[size];
        int[] earlier = new int[count];
        int[] later = new int[count];
        for (int j = 0; j < size; j++) {
            for (int e = analysis.columnStarts[j]; e < analysis.columnStarts[j + 1]; e++) {
                earlier[e] = Math.min(columnOf[j], columnOf[analysis.rowIndices[e]]);
                later[e] = Math.max(columnOf[j], columnOf[analysis.rowIndices[e]]);
            }
        }
        given = Buckets.of(size, earlier, later);
        starts = new int[size + 1];
        for (int j = 0; j < size; j++) {
            starts[j + 1] = Math.addExact(starts[j], analysis.counts[j] - 1);
        }
        rows = new int[starts[size]];
        entries = new double[rows.length];
        rowStarts = new int[size + 1];
        columns = new int[rows.length];
        places = new int[rows.length];
        findRows(Buckets.of(size, later, earlier), analysis.parents);
        pivots = new Pivots(size, Pivots.NOISE);
        work = new double[size];
    }

    /** A row is in every column on the paths from its entries in the matrix up to its diagonal. */
    private void findRows(Buckets byRow, int[] parents) {
        int[] next = starts.clone();
        int[] latestRow = new int[order.length];
        for (int row = 0, count = 0; row < order.length; row++) {
            latestRow[row] = row;
            for (int e = byRow.starts()[row]; e < byRow.starts()[row + 1]; e++) {
                for (int column = byRow.items()[e]; latestRow[column] != row; column = parents[column]) {
                    latestRow[column] = row;
                    columns[count] = column;
                    places[count++] = next[column];
                    rows[next[column]++] = row;
                }
            }
            rowStarts[row + 1] = count;
        }
    }

    @Override
    public boolean factor(double[] values, boolean[] positive, BooleanSupplier cancelled) {
        pivots.restart();
        Arrays.fill(work, 0);
        for (int j = 0; j < order.length; j++) {
            if (j % COLUMNS_BETWEEN_POLLS == 0 && cancelled.getAsBoolean()) {
                return false;
            }
            pivots.positive[j] = positive[order[j]];
            eliminate(j, values);
        }
        return true;
    }

    private void eliminate(int j, double[] values) {
        given.addTo(j, values, work);
        double magnitude = Math.abs(work[j]);
        for (int e = rowStarts[j]; e < rowStarts[j + 1]; e++) {
            double entry = entries[places[e]];
            double scale = entry * pivots.values[columns[e]];
            magnitude += Math.abs(scale * entry);
            for (int p = places[e], end = starts[columns[e] + 1]; p < end; p++) {
                work[rows[p]] -= scale * entries[p];
            }
        }
        pivots.magnitudes[j] = magnitude;
        double inverse = pivots.accept(j, work[j]);
        for (int p = starts[j]; p < starts[j + 1]; p++) {
            entries[p] = inverse * work[rows[p]];
            work[rows[p]] = 0;
        }
    }

    @Override
    public void solve(double[] rhs) {
        for (int j = 0; j < order.length; j++) {
            forward(j, rhs[order[j]]);
        }
        for (int j = order.length - 1; j >= 0; j--) {
            rhs[order[j]] = backward(j);
        }
    }

    private void forward(int j, double right) {
        double rest = right;
        for (int e = rowStarts[j]; e < rowStarts[j + 1]; e++) {
            rest -= entries[places[e]] * work[columns[e]];
        }
        work[j] = rest;
    }

    private double backward(int j) {
        double rest = work[j] * pivots.inverses[j];
        for (int p = starts[j]; p < starts[j + 1]; p++) {
            rest -= entries[p] * work[rows[p]];
        }
        work[j] = rest;
        return rest;
    }

    /** Adds BᵀM⁻¹B to the sum, where B has a dense row for each of M's. The room is filled with rows as they are needed. */
    public void addInverseForm(double[][] border, double[][] room, GramSum sum) {
        for (int j = 0; j < order.length; j++) {
            double[] own = border[order[j]];
            if (rowStarts[j] == rowStarts[j + 1]) {
                room[j] = own;
            } else {
                room[j] = room[j] == null ? new double[own.length] : room[j];
                Vectors.copy(own, room[j]);
                for (int e = rowStarts[j]; e < rowStarts[j + 1]; e++) {
                    Vectors.addTo(room[j], -entries[places[e]], room[columns[e]]);
                }
            }
            sum.add(pivots.inverses[j], room[j]);
        }
    }
}
