package org.sdm.api.rows;

import java.util.Arrays;

/** A view of other rows with one more column at the end. */
final class AppendedColumnRows extends Rows {
    private final Rows inner;
    private final int last;
    private final double[] column;

    AppendedColumnRows(Rows inner, double[] column) {
        super(inner.size(), inner.columns() + 1);
        if (column.length != inner.size()) {
            throw new IllegalArgumentException(
                    "the column has " + column.length + " entries for " + inner.size() + " rows");
        }
        this.inner = inner;
        this.last = inner.columns();
        this.column = column;
    }

    @Override
    long streamingHeap() {
        return inner.streamingHeap();
    }

    @Override
    public int nonzeros(int row) {
        return inner.nonzeros(row) + 1;
    }

    @Override
    public long nonzeros() {
        return inner.nonzeros() + size();
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        int count = inner.copyRow(row, columns, values);
        columns[count] = last;
        values[count] = column[row];
        return count + 1;
    }

    @Override
    public double dot(int row, double[] x) {
        return inner.dot(row, x) + column[row] * x[last];
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        inner.addTo(row, scale, x);
        x[last] += scale * column[row];
    }

    @Override
    public double squaredNorm(int row) {
        return inner.squaredNorm(row) + column[row] * column[row];
    }

    @Override
    public double dotPair(int row, double su, double[] u, double sv, double[] v) {
        return inner.dotPair(row, su, u, sv, v) + column[row] * (su * u[last] + sv * v[last]);
    }

    @Override
    public void addToPair(int row, double su, double[] u, double sv, double[] v) {
        inner.addToPair(row, su, u, sv, v);
        u[last] += su * column[row];
        v[last] += sv * column[row];
    }

    @Override
    public Rows withColumns(int columns) {
        return columns <= last ? inner.withColumns(columns) : super.withColumns(columns);
    }

    @Override
    public Rows scaleColumns(double[] factors) {
        return changesNothing(factors)
                ? this
                : new AppendedColumnRows(
                        inner.scaleColumns(factors),
                        Arrays.stream(column)
                                .map(entry -> entry * factors[last])
                                .toArray());
    }

    @Override
    public Rows select(int[] rows) {
        return new AppendedColumnRows(
                inner.select(rows),
                Arrays.stream(rows).mapToDouble(row -> column[row]).toArray());
    }
}
