package org.sdm.apps.models;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A split of the rows for cross-validation. Immutable. */
public final class Folds {
    private final int count;
    private final int[] rowFolds;

    private Folds(int count, int[] rowFolds) {
        this.count = count;
        this.rowFolds = rowFolds;
    }

    /** Deals out shuffled rows, so that the folds' sizes differ by at most 1. */
    public static Folds random(int count, int rows, long seed) {
        return stratified(count, new int[rows], seed);
    }

    /**
     * Deals out shuffled rows class by class, so that the folds' numbers of any class differ by at most 1 too. A row
     * whose class is negative is never held out.
     */
    public static Folds stratified(int count, int[] rowClasses, long seed) {
        List<Integer> rows = new ArrayList<>(IntStream.range(0, rowClasses.length)
                .filter(row -> rowClasses[row] >= 0)
                .boxed()
                .toList());
        if (count < 2 || count > rows.size()) {
            throw new IllegalArgumentException(
                    "the number of folds is " + count + "; it must lie between 2 and the " + rows.size() + " rows");
        }
        Collections.shuffle(rows, new Random(seed));
        rows.sort(Comparator.comparingInt(row -> rowClasses[row]));
        int[] rowFolds = IntStream.generate(() -> -1).limit(rowClasses.length).toArray();
        for (int k = 0; k < rows.size(); k++) {
            rowFolds[rows.get(k)] = k % count;
        }
        return new Folds(count, rowFolds);
    }

    /** Holds out every {@code count}-th row of a series, but never the first or the last. */
    static Folds interleaved(int count, int rows) {
        if (count < 2 || count > rows - 2) {
            throw new IllegalArgumentException("the number of folds is " + count + "; it must lie between 2 and the "
                    + Math.max(0, rows - 2) + " interior points");
        }
        return new Folds(
                count,
                IntStream.range(0, rows)
                        .map(row -> row == 0 || row == rows - 1 ? -1 : (row - 1) % count)
                        .toArray());
    }

    /** Returns the number of folds. */
    public int count() {
        return count;
    }

    /** Returns the rows that a fold holds out, in rising order. */
    public int[] heldOut(int fold) {
        return IntStream.range(0, rowFolds.length)
                .filter(row -> rowFolds[row] == fold)
                .toArray();
    }

    int rows() {
        return rowFolds.length;
    }
}
