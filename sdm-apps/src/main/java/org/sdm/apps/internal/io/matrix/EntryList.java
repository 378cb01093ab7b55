package org.sdm.apps.internal.io.matrix;

import java.util.Arrays;

/** A matrix's entries with their lines, at 20 bytes each. It grows by blocks, so that it is never copied. */
final class EntryList {
    // A block of 20 KB is small beside a reader's buffer, and large beside an array's header.
    private static final int BLOCK_BITS = 10;
    private static final int MASK = (1 << BLOCK_BITS) - 1;
    private static final int FIELDS = 3;
    private static final int[] NO_PLACES = {};
    private static final double[] NO_VALUES = {};

    /** The row, column and line of each entry. */
    private int[][] places = new int[1][];

    private double[][] values = new double[1][];
    private int size;
    private int releasedBlocks;

    void add(int row, int column, double value, int line) {
        int block = size >>> BLOCK_BITS;
        int slot = size & MASK;
        if (slot == 0) {
            open(block);
        }
        places[block][FIELDS * slot] = row;
        places[block][FIELDS * slot + 1] = column;
        places[block][FIELDS * slot + 2] = line;
        values[block][slot] = value;
        size++;
    }

    private void open(int block) {
        if (block == places.length) {
            places = Arrays.copyOf(places, 2 * block);
            values = Arrays.copyOf(values, 2 * block);
        }
        places[block] = new int[FIELDS << BLOCK_BITS];
        values[block] = new double[1 << BLOCK_BITS];
    }

    /** Gives up the memory of the entries before this one, which must not be asked for again. */
    void releaseBefore(int entry) {
        for (; releasedBlocks < entry >>> BLOCK_BITS; releasedBlocks++) {
            places[releasedBlocks] = NO_PLACES;
            values[releasedBlocks] = NO_VALUES;
        }
    }

    int size() {
        return size;
    }

    int row(int entry) {
        return places[entry >>> BLOCK_BITS][FIELDS * (entry & MASK)];
    }

    int column(int entry) {
        return places[entry >>> BLOCK_BITS][FIELDS * (entry & MASK) + 1];
    }

    int line(int entry) {
        return places[entry >>> BLOCK_BITS][FIELDS * (entry & MASK) + 2];
    }

    double value(int entry) {
        return values[entry >>> BLOCK_BITS][entry & MASK];
    }
}
