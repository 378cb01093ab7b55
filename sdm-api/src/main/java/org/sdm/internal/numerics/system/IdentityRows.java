package org.sdm.internal.numerics.system;

import org.sdm.api.rows.Rows;

/** The identity matrix, which stores nothing. */
final class IdentityRows extends Rows {
    IdentityRows(int size) {
        super(size, size);
    }

    @Override
    public int nonzeros(int row) {
        return 1;
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        columns[0] = row;
        values[0] = 1;
        return 1;
    }

    @Override
    public double dot(int row, double[] x) {
        return x[row];
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        x[row] += scale;
    }

    @Override
    public double squaredNorm(int row) {
        return 1;
    }
}
