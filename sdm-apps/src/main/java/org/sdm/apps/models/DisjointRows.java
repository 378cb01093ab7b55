package org.sdm.apps.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;

/** Sorts rows greedily into sets that share no column, each of which the solver can take as one term. */
final class DisjointRows {
    // Searching costs each entry a bit for each set. A row that fits none of these goes just beyond its columns' sets.
    private static final int SEARCHED_SETS = 1024;

    private DisjointRows() {}

    static List<int[]> of(Rows rows) {
        BitSet[] setsByColumn = new BitSet[rows.columns()];
        Arrays.setAll(setsByColumn, column -> new BitSet(0));
        int[] lastSets = new int[rows.columns()];
        List<IntStream.Builder> sets = new ArrayList<>();
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < rows.size(); row++) {
            int entries = rows.copyRow(row, columns, values);
            BitSet taken = new BitSet();
            int beyond = SEARCHED_SETS;
            for (int k = 0; k < entries; k++) {
                taken.or(setsByColumn[columns[k]]);
                beyond = Math.max(beyond, lastSets[columns[k]] + 1);
            }
            int free = taken.nextClearBit(0) < SEARCHED_SETS ? taken.nextClearBit(0) : beyond;
            if (free == sets.size()) {
                sets.add(IntStream.builder());
            }
            sets.get(free).add(row);
            for (int k = 0; k < entries; k++) {
                if (free < SEARCHED_SETS) {
                    setsByColumn[columns[k]].set(free);
                } else {
                    lastSets[columns[k]] = free;
                }
            }
        }
        return sets.stream().map(set -> set.build().toArray()).toList();
    }
}
