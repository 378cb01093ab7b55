package org.sdm.core.internal.math;

import org.sdm.api.rows.Rows;

/**
 * A sum of numbers and products in twice the working precision, as {@link #value()} + {@link #remainder()}. Its error is
 * about ε² times the size of its terms (Ogita, Rump and Oishi, Accurate Sum and Dot Product, 2005).
 */
public final class Sum {
    private double high;
    private double low;
    private int[] columns = {};
    private double[] values = {};

    /** Starts again at 0. */
    public Sum clear() {
        high = 0;
        low = 0;
        return this;
    }

    /** Adds a number. */
    public Sum add(double term) {
        double sum = high + term;
        low += roundingOf(high, term, sum);
        high = sum;
        return this;
    }

    /** Adds a·b. */
    public Sum add(double a, double b) {
        double product = a * b;
        low += Math.fma(a, b, -product);
        return add(product);
    }

    /** Adds one row's product with x. */
    public Sum add(Rows rows, int row, double[] x) {
        for (int e = load(rows, row) - 1; e >= 0; e--) {
            add(values[e], x[columns[e]]);
        }
        return this;
    }

    /** Adds one row's product with x. */
    public Sum add(Rows rows, int row, LongVector x) {
        int count = load(rows, row);
        return add(columns, values, count, x);
    }

    /** Adds the product with x of a row that has these entries. */
    public Sum add(int[] places, double[] entries, int count, LongVector x) {
        for (int e = 0; e < count; e++) {
            add(entries[e], x.high()[places[e]]);
            low += entries[e] * x.low()[places[e]];
        }
        return this;
    }

    private int load(Rows rows, int row) {
        if (columns.length < rows.nonzeros(row)) {
            columns = new int[Math.max(rows.nonzeros(row), 2 * columns.length)];
            values = new double[columns.length];
        }
        return rows.copyRow(row, columns, values);
    }

    /** Returns the double nearest to the sum. */
    public double value() {
        return Double.isFinite(high) ? high + low : high;
    }

    /** Returns what {@link #value()} leaves out. */
    public double remainder() {
        return Double.isFinite(high) ? roundingOf(high, low, high + low) : 0;
    }

    /** Returns a + b − sum exactly, where sum is a + b as rounded. */
    static double roundingOf(double a, double b, double sum) {
        double ofB = sum - a;
        return (a - (sum - ofB)) + (b - ofB);
    }
}
