package org.sdm.apps.models;

import java.util.Arrays;
import org.sdm.internal.numerics.Spacing;
import org.sdm.internal.numerics.series.SpacedRows;

/**
 * The matrix D^m of a series' m-th differences, in the unit of its spacing. On equal gaps it stores one row. A series of
 * at most m points has none.
 */
final class Differences extends SpacedRows {
    private final int width;
    /** How far apart the rows are stored, which is 0 if they are all the same. */
    private final int stride;

    private final double[] stencils;

    Differences(Spacing spacing, int times) {
        super(Math.max(0, spacing.points() - times), spacing);
        width = times + 1;
        stride = spacing.isEven() ? 0 : width;
        stencils = new double[Math.multiplyExact(width, stride == 0 ? Math.min(1, size()) : size())];
        Arrays.setAll(stencils, at -> spacing.weight(at / width, times, at % width));
    }

    /** Returns D^m x, losing nothing to an offset in x. */
    double[] of(double[] x) {
        return spacing().differences(x, width - 1);
    }

    /** Returns the β with (D^m)ᵀβ = r, for an r that is orthogonal to the polynomials of degree below m. */
    double[] solveTransposed(double[] r) {
        double[] sums = r.clone();
        for (int round = 1; round < width; round++) {
            double sum = 0;
            for (int i = 0; i < sums.length - round; i++) {
                sum -= sums[i];
                sums[i] = round < width - 1 ? sum * spacing().meanGap(i + round, round) : sum;
            }
        }
        return Arrays.copyOf(sums, size());
    }

    /** Returns the sum of all squared entries. */
    double squares() {
        return Polynomials.squares(stencils) * (stride == 0 ? size() : 1);
    }

    /** Returns a bound on what rounding x adds to ‖D^m x‖₁. */
    double rounding(double[] x) {
        double sum = 0;
        for (double entry : stencils) {
            sum += Math.abs(entry);
        }
        return sum * (stride == 0 ? size() : 1) * Math.ulp(Polynomials.largest(x));
    }

    /** Tells whether a polynomial can lie on a binary grid, on which its differences are exactly 0. */
    boolean admitsGrid() {
        return width == 2 || spacing().isWhole();
    }

    @Override
    public int nonzeros(int row) {
        return width;
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        for (int k = 0; k < width; k++) {
            columns[k] = row + k;
            values[k] = stencils[stride * row + k];
        }
        return width;
    }

    @Override
    public double dot(int row, double[] x) {
        double sum = 0;
        for (int k = 0; k < width; k++) {
            sum += stencils[stride * row + k] * x[row + k];
        }
        return sum;
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        for (int k = 0; k < width; k++) {
            x[row + k] += scale * stencils[stride * row + k];
        }
    }

    @Override
    public double squaredNorm(int row) {
        double sum = 0;
        for (int k = 0; k < width; k++) {
            sum += stencils[stride * row + k] * stencils[stride * row + k];
        }
        return sum;
    }
}
