package org.sdm.internal.numerics.order;

import java.util.Arrays;

/** The off-diagonal entries of a symmetric pattern, as each node's neighbours in one array. */
public final class Graph {
    final int size;
    final int[] starts;
    final int[] neighbours;

    /** Reads a pattern in compressed columns, which may give a pair in either triangle, and more than once. */
    public Graph(int size, int[] columnStarts, int[] rowIndices) {
        this.size = size;
        starts = new int[size + 1];
        for (int column = 0; column < size; column++) {
            for (int e = columnStarts[column]; e < columnStarts[column + 1]; e++) {
                if (rowIndices[e] != column) {
                    starts[rowIndices[e] + 1]++;
                    starts[column + 1]++;
                }
            }
        }
        for (int node = 0; node < size; node++) {
            starts[node + 1] = Math.addExact(starts[node + 1], starts[node]);
        }
        neighbours = new int[starts[size]];
        int[] next = Arrays.copyOf(starts, size);
        for (int column = 0; column < size; column++) {
            for (int e = columnStarts[column]; e < columnStarts[column + 1]; e++) {
                if (rowIndices[e] != column) {
                    neighbours[next[rowIndices[e]]++] = column;
                    neighbours[next[column]++] = rowIndices[e];
                }
            }
        }
        dropRepeats();
    }

    private void dropRepeats() {
        int[] seenFrom = new int[size];
        Arrays.fill(seenFrom, -1);
        int kept = 0;
        for (int node = 0; node < size; node++) {
            int from = starts[node];
            starts[node] = kept;
            for (int e = from; e < starts[node + 1]; e++) {
                if (seenFrom[neighbours[e]] != node) {
                    seenFrom[neighbours[e]] = node;
                    neighbours[kept++] = neighbours[e];
                }
            }
        }
        starts[size] = kept;
    }

    int degree(int node) {
        return starts[node + 1] - starts[node];
    }
}
