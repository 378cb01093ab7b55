package org.sdm.core.internal.iterate;

import java.util.Arrays;
import org.sdm.api.rows.Rows;

/** Rows that wait for their turn, each with two amounts. It grows, and then allocates no more. */
final class MoveQueue {
    private static final int INITIAL_ROOM = 4;

    Rows[] rows = new Rows[INITIAL_ROOM];
    int[] indices = new int[INITIAL_ROOM];
    double[] first = new double[INITIAL_ROOM];
    double[] second = new double[INITIAL_ROOM];
    int size;

    void add(Rows matrix, int row, double firstAmount, double secondAmount) {
        if (size == indices.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            indices = Arrays.copyOf(indices, 2 * size);
            first = Arrays.copyOf(first, 2 * size);
            second = Arrays.copyOf(second, 2 * size);
        }
        rows[size] = matrix;
        indices[size] = row;
        first[size] = firstAmount;
        second[size] = secondAmount;
        size++;
    }
}
