package org.sdm.oracles.internal.loss;

import org.sdm.api.rows.Rows;

/** The view whose row i·K + k gives row i's k-th score, from K coefficient vectors that lie one after the other. */
final class ScoreRows extends Rows {
    private final Rows data;
    private final int scores;

    ScoreRows(Rows data, int scores) {
        super(Math.multiplyExact(data.size(), scores), Math.multiplyExact(data.columns(), scores));
        this.data = data;
        this.scores = scores;
    }

    @Override
    public int nonzeros(int row) {
        return data.nonzeros(row / scores);
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        int count = data.copyRow(row / scores, columns, values);
        for (int e = 0; e < count; e++) {
            columns[e] += row % scores * data.columns();
        }
        return count;
    }

    @Override
    public double dot(int row, double[] x) {
        int[] columns = new int[nonzeros(row)];
        double[] values = new double[columns.length];
        double sum = 0;
        for (int e = copyRow(row, columns, values) - 1; e >= 0; e--) {
            sum += values[e] * x[columns[e]];
        }
        return sum;
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        int[] columns = new int[nonzeros(row)];
        double[] values = new double[columns.length];
        for (int e = copyRow(row, columns, values) - 1; e >= 0; e--) {
            x[columns[e]] += scale * values[e];
        }
    }
}
