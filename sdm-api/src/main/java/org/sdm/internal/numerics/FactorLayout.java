package org.sdm.internal.numerics;

import java.util.Arrays;
import org.sdm.internal.numerics.order.EliminationTree;

/** The rows of each supernode, and the place in its panel of each entry of the matrix. */
final class FactorLayout {
    /** For each supernode its rows, ascending. Its own columns are the first. */
    final int[][] rows;

    final int[] supernodeOf;
    private final Supernodes supernodes;

    // The matrix's entries, sorted by supernode.
    private final int[] entryStarts;
    private final int[] sources;
    private final int[] places;

    FactorLayout(SparseAnalysis analysis) {
        supernodes = analysis.supernodes;
        supernodeOf = new int[analysis.size];
        for (int s = 0; s < supernodes.count; s++) {
            Arrays.fill(supernodeOf, supernodes.firsts[s], supernodes.firsts[s + 1], s);
        }
        int entries = analysis.columnStarts[analysis.size];
        entryStarts = new int[supernodes.count + 1];
        sources = new int[entries];
        places = new int[entries];
        rows = new int[supernodes.count][];
        byte[] columns = sortEntries(analysis);
        findRows(analysis.size);
        int[] position = new int[analysis.size];
        for (int s = 0; s < supernodes.count; s++) {
            for (int i = 0; i < rows[s].length; i++) {
                position[rows[s][i]] = i;
            }
            for (int e = entryStarts[s]; e < entryStarts[s + 1]; e++) {
                places[e] = Panel.rowStart(position[places[e]], supernodes.width(s))
                        + Tile.SIDE * Byte.toUnsignedInt(columns[e]);
            }
        }
    }

    /** Leaves each entry's row in {@link #places}, and returns its column within the supernode. */
    private byte[] sortEntries(SparseAnalysis analysis) {
        int[] columnOf = EliminationTree.inverse(analysis.order);
        for (int j = 0; j < analysis.size; j++) {
            for (int e = analysis.columnStarts[j]; e < analysis.columnStarts[j + 1]; e++) {
                entryStarts[supernodeOf[Math.min(columnOf[j], columnOf[analysis.rowIndices[e]])] + 1]++;
            }
        }
        for (int s = 0; s < supernodes.count; s++) {
            entryStarts[s + 1] += entryStarts[s];
        }
        int[] next = entryStarts.clone();
        byte[] columns = new byte[sources.length];
        for (int j = 0; j < analysis.size; j++) {
            for (int e = analysis.columnStarts[j]; e < analysis.columnStarts[j + 1]; e++) {
                int other = columnOf[analysis.rowIndices[e]];
                int column = Math.min(columnOf[j], other);
                int at = next[supernodeOf[column]]++;
                sources[at] = e;
                places[at] = Math.max(columnOf[j], other);
                columns[at] = (byte) (column - supernodes.firsts[supernodeOf[column]]);
            }
        }
        return columns;
    }

    /**
     * A row is in every supernode on the paths from its entries in the matrix up to its diagonal. Taking the rows in
     * turn leaves each list sorted.
     */
    private void findRows(int size) {
        int[] rowStarts = new int[size + 1];
        for (int row : places) {
            rowStarts[row + 1]++;
        }
        for (int row = 0; row < size; row++) {
            rowStarts[row + 1] += rowStarts[row];
        }
        int[] next = rowStarts.clone();
        int[] holders = new int[places.length];
        int[] lengths = new int[supernodes.count];
        for (int s = 0; s < supernodes.count; s++) {
            for (int e = entryStarts[s]; e < entryStarts[s + 1]; e++) {
                holders[next[places[e]]++] = s;
            }
            rows[s] = new int[supernodes.heights[s]];
            lengths[s] = supernodes.knownRows(s);
            for (int i = 0; i < lengths[s]; i++) {
                rows[s][i] = supernodes.firsts[s] + i;
            }
        }
        int[] latestRow = new int[supernodes.count];
        for (int row = 0; row < size; row++) {
            for (int e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
                int s = supernodes.runStarts[holders[e]];
                while (latestRow[s] != row && supernodes.firsts[s] + supernodes.knownRows(s) <= row) {
                    latestRow[s] = row;
                    rows[s][lengths[s]++] = row;
                    s = supernodes.runStarts[supernodeOf[rows[s][supernodes.knownRows(s)]]];
                }
            }
        }
        for (int s = 1; s < supernodes.count; s++) {
            if (supernodes.runStarts[s] != s) {
                System.arraycopy(rows[s - 1], Panel.MAX_WIDTH, rows[s], 0, rows[s].length);
            }
        }
    }

    /** Sets a supernode's panel to its entries of the matrix. */
    void load(int supernode, double[] values, Panel panel) {
        double[] entries = panel.entries;
        Arrays.fill(entries, 0);
        for (int e = entryStarts[supernode]; e < entryStarts[supernode + 1]; e++) {
            entries[places[e]] += values[sources[e]];
        }
    }
}
