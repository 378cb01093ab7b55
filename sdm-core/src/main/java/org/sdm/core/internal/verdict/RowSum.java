package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/** A sum of multiples of rows, with the size of the terms in each of its entries. */
final class RowSum {
    final double[] sum;
    final double[] size;
    private final int[] touched;
    private final int[] columns;
    private final double[] values;
    private int count;

    RowSum(int width) {
        sum = new double[width];
        size = new double[width];
        touched = new int[width];
        columns = new int[width];
        values = new double[width];
    }

    /** Returns Σ |a_k·x_k| for one row. */
    static double size(Rows rows, int row, double[] x) {
        int[] columns = new int[rows.nonzeros(row)];
        double[] values = new double[columns.length];
        return IntStream.range(0, rows.copyRow(row, columns, values))
                .mapToDouble(e -> Math.abs(values[e] * x[columns[e]]))
                .sum();
    }

    void add(Rows rows, int row, double factor) {
        for (int e = factor == 0 ? -1 : rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            double term = factor * values[e];
            if (size[columns[e]] == 0 && term != 0) {
                touched[count++] = columns[e];
            }
            sum[columns[e]] += term;
            size[columns[e]] += Math.abs(term);
        }
    }

    /** Adds Σ factors_i·a_(start + i). */
    void add(Rows rows, int start, double[] factors) {
        for (int i = 0; i < factors.length; i++) {
            add(rows, start + i, factors[i]);
        }
    }

    /** Returns the columns that have a term, in order. */
    int[] support() {
        return support(k -> true);
    }

    /** Returns those of them that pass the test. */
    int[] support(IntPredicate test) {
        int[] support = new int[count];
        int kept = 0;
        for (int e = count - 1; e >= 0; e--) {
            support[kept] = touched[e];
            kept += test.test(touched[e]) ? 1 : 0;
        }
        support = Arrays.copyOf(support, kept);
        Arrays.sort(support);
        return support;
    }

    /** Appends the sum as a row, and starts anew. */
    void moveTo(RowsBuilder rows) {
        for (int k : support()) {
            rows.add(k, sum[k]);
        }
        rows.endRow();
        clear();
    }

    void clear() {
        while (count > 0) {
            int k = touched[--count];
            sum[k] = 0;
            size[k] = 0;
        }
    }
}
