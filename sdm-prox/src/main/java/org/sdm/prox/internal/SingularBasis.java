package org.sdm.prox.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;

/**
 * A = U·diag(s)·Vᵀ, without the singular values that are 0 up to rounding. It is computed from a dense copy of A.
 */
public final class SingularBasis {
    private final double[] values;
    private final Rows left;
    private final Rows right;

    SingularBasis(double[] values, Rows left, Rows right) {
        this.values = values;
        this.left = left;
        this.right = right;
    }

    /** Decomposes a matrix that has at least one row and one column. Rounding is relative to the whole matrix. */
    public SingularBasis(Rows matrix) {
        int m = matrix.size();
        int n = matrix.columns();
        Require.that(m > 0 && n > 0, "the matrix is empty");
        Require.that((long) m * n < Integer.MAX_VALUE, "a matrix of " + m + " by " + n + " is too large to decompose");
        double[] dense = new double[m * n];
        for (int i = 0; i < m; i++) {
            double[] row = new double[n];
            matrix.addTo(i, 1, row);
            System.arraycopy(row, 0, dense, i * n, n);
        }
        Svd svd = new Svd(dense, m, n);
        int[] kept = aboveNoise(svd.values, Math.max(m, n));
        values = Arrays.stream(kept).mapToDouble(i -> svd.values[i]).toArray();
        left = Rows.dense(svd.left).select(kept);
        right = Rows.dense(svd.right).select(kept);
    }

    /**
     * Decomposes a matrix with rounding relative to each column, so that none is lost for its units. With the columns'
     * sizes D, the rank is that of AD⁻¹ = U·diag(s)·Vᵀ, and the rest comes from decomposing diag(s)·VᵀD.
     */
    public static SingularBasis inAnyUnits(Rows matrix) {
        double[] units = columnUnits(matrix);
        if (!GradedSvd.isNeededFor(units)) {
            return new SingularBasis(matrix);
        }
        SingularBasis even = new SingularBasis(matrix.scaleColumns(
                Arrays.stream(units).map(unit -> unit == 0 ? 1 : 1 / unit).toArray()));
        double[][] reduced = new double[even.rank()][units.length];
        for (int i = 0; i < reduced.length; i++) {
            double[] row = reduced[i];
            even.right.addTo(i, even.values[i], row);
            Arrays.setAll(row, k -> row[k] * units[k]);
        }
        GradedSvd svd = new GradedSvd(reduced);
        double[][] left = new double[svd.left.length][matrix.size()];
        for (int i = 0; i < left.length; i++) {
            even.left.addTransposed(svd.left[i], left[i]);
        }
        return new SingularBasis(svd.values, Rows.dense(left), Rows.dense(svd.right));
    }

    /** Returns a power of two near each column's largest entry, or 0 if that entry's square is 0. */
    private static double[] columnUnits(Rows matrix) {
        double[] units = new double[matrix.columns()];
        int[] columns = new int[matrix.maxNonzeros()];
        double[] entries = new double[columns.length];
        for (int i = 0; i < matrix.size(); i++) {
            for (int e = matrix.copyRow(i, columns, entries) - 1; e >= 0; e--) {
                units[columns[e]] = Math.max(units[columns[e]], Math.abs(entries[e]));
            }
        }
        Arrays.setAll(units, k -> units[k] * units[k] == 0 ? 0 : Math.scalb(1.0, Math.getExponent(units[k])));
        return units;
    }

    /** Returns the places of the values that exceed the rounding in decomposing a matrix with this longer side. */
    static int[] aboveNoise(double[] values, int side) {
        double noise = side * Math.ulp(1.0) * Vectors.maxAbs(values);
        return IntStream.range(0, values.length).filter(i -> values[i] > noise).toArray();
    }

    /** Returns the rank. */
    public int rank() {
        return values.length;
    }

    /** Returns s_i, which is positive. They come in no particular order. */
    public double value(int i) {
        return values[i];
    }

    /** Returns ‖A‖₂. */
    public double largest() {
        return Vectors.maxAbs(values);
    }

    /** Returns the least positive singular value, or 0 if there is none. */
    public double smallest() {
        return Arrays.stream(values).min().orElse(0);
    }

    /** Returns Uᵀ. */
    public Rows left() {
        return left;
    }

    /** Returns Vᵀ. */
    public Rows right() {
        return right;
    }

    /** Returns the part of x in A's null space, which is exactly 0 at full column rank. */
    public double[] nullPart(double[] x) {
        double[] part = new double[x.length];
        if (rank() < x.length) {
            double[] along = new double[rank()];
            right.multiply(x, along);
            right.addTransposed(along, part);
            Arrays.setAll(part, k -> x[k] - part[k]);
        }
        return part;
    }
}
