package org.sdm.internal.numerics;

import java.util.Arrays;

/**
 * The columns of L in runs that are each stored as one {@link Panel}. A run takes in the one before it, if that is a child
 * and brings few zeros (Ashcraft and Grimes, 1989).
 */
final class Supernodes {
    // The share of zeros that a run may hold. A narrow panel costs more in bookkeeping than in arithmetic.
    private static final double ZEROS_IN_ONE_TILE = 0.5;
    private static final double ZEROS_IN_FOUR_TILES = 0.2;
    private static final double ZEROS_IN_MORE = 0.03;

    final int count;
    /** The first column of each supernode, and then the number of columns. */
    final int[] firsts;
    /** The rows of each supernode, with its own columns. */
    final int[] heights;
    /** A run that is too wide is cut into several supernodes. This is, for each supernode, the first of its run. */
    final int[] runStarts;

    private final int[] runEnds;

    Supernodes(int[] parents, int[] counts) {
        int[] runs = relaxedRuns(parents, counts);
        int[] starts = new int[parents.length + 1];
        int[] rows = new int[parents.length];
        int[] leaders = new int[parents.length];
        int[] ends = new int[parents.length];
        int found = 0;
        for (int run = 0; run + 1 < runs.length; run++) {
            int end = runs[run + 1];
            int leader = found;
            for (int first = runs[run]; first < end; first += Panel.MAX_WIDTH) {
                starts[found] = first;
                leaders[found] = leader;
                ends[found] = end;
                rows[found++] = end - first + counts[end - 1] - 1;
            }
        }
        starts[found] = parents.length;
        count = found;
        firsts = Arrays.copyOf(starts, found + 1);
        heights = Arrays.copyOf(rows, found);
        runStarts = Arrays.copyOf(leaders, found);
        runEnds = Arrays.copyOf(ends, found);
    }

    private static int[] relaxedRuns(int[] parents, int[] counts) {
        int size = parents.length;
        long[] entriesBefore = new long[size + 1];
        for (int column = 0; column < size; column++) {
            entriesBefore[column + 1] = entriesBefore[column] + counts[column];
        }
        int[] starts = new int[size + 1];
        int runs = 0;
        int end = 0;
        while (end < size) {
            int first = end++;
            while (end < size && parents[end - 1] == end && counts[end - 1] == counts[end] + 1) {
                end++;
            }
            while (runs > 0 && parents[first - 1] >= 0 && parents[first - 1] < end) {
                int wider = starts[runs - 1];
                if (!hasFewZeros(end - wider, counts[end - 1] - 1, entriesBefore[end] - entriesBefore[wider])) {
                    break;
                }
                first = starts[--runs];
            }
            starts[runs++] = first;
        }
        starts[runs] = size;
        return Arrays.copyOf(starts, runs + 1);
    }

    private static boolean hasFewZeros(int width, int rowsBelow, long entries) {
        double stored = width * ((width + 1) / 2.0 + rowsBelow);
        double share =
                width <= Tile.SIDE ? ZEROS_IN_ONE_TILE : width <= 4 * Tile.SIDE ? ZEROS_IN_FOUR_TILES : ZEROS_IN_MORE;
        return stored - entries <= share * stored;
    }

    int width(int supernode) {
        return firsts[supernode + 1] - firsts[supernode];
    }

    /** Returns how many of a supernode's rows are columns of its run. */
    int knownRows(int supernode) {
        return runEnds[supernode] - firsts[supernode];
    }

    int mostWidth() {
        int most = 0;
        for (int s = 0; s < count; s++) {
            most = Math.max(most, width(s));
        }
        return most;
    }

    int mostHeight() {
        int most = 0;
        for (int height : heights) {
            most = Math.max(most, height);
        }
        return most;
    }
}
