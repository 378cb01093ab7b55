package org.sdm.core.internal.rounds;

import java.io.Serializable;
import java.util.Arrays;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * The R of a QR factorization. That of two matrices on top of each other is that of their two R, so shards can factor
 * their rows apart (Demmel, Grigori, Hoemmen and Langou's TSQR).
 *
 * @param columns its columns, without the zeros below the diagonal
 */
record Triangle(double[][] columns) implements Serializable {
    // Joining two factors costs as much as two rows a column, which is then a quarter of the work.
    private static final int ROWS_PER_COLUMN = 8;

    /** Factors the rows √h·(a − centre). */
    static Triangle of(Rows rows, double[] curvatures, double[] centre) {
        return of(rows, curvatures, centre, 0, rows.size());
    }

    /** Works by halves, so that rounding grows only with the logarithm of the number of rows. */
    private static Triangle of(Rows rows, double[] curvatures, double[] centre, int from, int to) {
        if (to - from > ROWS_PER_COLUMN * centre.length) {
            int middle = (from + to) >>> 1;
            return of(rows, curvatures, centre, from, middle).plus(of(rows, curvatures, centre, middle, to));
        }
        double[][] columns = new double[centre.length][to - from];
        for (int i = from; i < to; i++) {
            double[] row = Vectors.times(-1, centre);
            rows.addTo(i, 1, row);
            double root = Math.sqrt(curvatures[i]);
            for (int k = 0; k < row.length; k++) {
                columns[k][i - from] = root * row[k];
            }
        }
        return factored(columns);
    }

    Triangle plus(Triangle other) {
        int width = columns.length;
        double[][] both = new double[width][2 * width];
        for (int k = 0; k < width; k++) {
            System.arraycopy(columns[k], 0, both[k], 0, columns[k].length);
            System.arraycopy(other.columns[k], 0, both[k], width, other.columns[k].length);
        }
        return factored(both);
    }

    private static Triangle factored(double[][] columns) {
        for (int k = 0; k < columns.length; k++) {
            eliminate(columns, k, k);
            columns[k] = Arrays.copyOf(columns[k], k + 1);
        }
        return new Triangle(columns);
    }

    /** Reflects the columns from this one on, so that it is 0 below this row. */
    static void eliminate(double[][] columns, int column, int row) {
        double[] pivot = columns[column];
        double norm = normFrom(pivot, row);
        if (norm == 0) {
            return;
        }
        double diagonal = -Math.copySign(norm, pivot[row]);
        pivot[row] -= diagonal;
        for (int k = column + 1; k < columns.length; k++) {
            double[] other = columns[k];
            double product = 0;
            for (int i = row; i < pivot.length; i++) {
                product += pivot[i] * other[i];
            }
            double multiple = product / diagonal / pivot[row];
            for (int i = row; i < pivot.length; i++) {
                other[i] += multiple * pivot[i];
            }
        }
        Arrays.fill(pivot, row, pivot.length, 0);
        pivot[row] = diagonal;
    }

    /** Returns the norm of a column from this row down. */
    static double normFrom(double[] column, int row) {
        return row < column.length ? Vectors.norm(Arrays.copyOfRange(column, row, column.length)) : 0;
    }
}
