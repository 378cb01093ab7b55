package org.sdm.newton.internal.spline;

import java.util.Optional;
import org.sdm.api.Diagonal;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;

/**
 * A problem seen as ½ Σ q_i (x_i − y_i)² + Σ max(l_i·t_i, u_i·t_i), where t_i is the m-th difference of x that ends at
 * point i. A difference that has no term has l = u = 0.
 */
final class PenalizedSeries {
    /** The most differences, which give cubic pieces. */
    static final int MOST_DIFFERENCES = 4;

    // A multiple of a stencil is rounded once in each entry, and once more in the comparison.
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    final int points;
    final int differences;
    final double[] weights;
    final double[] targets;
    final double[] lower;
    final double[] upper;
    /** For each row of the problem, the point at which it ends. */
    private final int[] ends;
    /** For each row, the multiple of the difference that it is. */
    private final double[] multiples;

    private PenalizedSeries(int points, int differences, int rows) {
        this.points = points;
        this.differences = differences;
        weights = new double[points];
        targets = new double[points];
        lower = new double[points];
        upper = new double[points];
        ends = new int[rows];
        multiples = new double[rows];
    }

    /** Returns the series, if the problem is one. Most others are turned down at their first row. */
    static Optional<PenalizedSeries> of(Problem problem) {
        if (problem.smooth().isPresent()
                || problem.terms().size() != 1
                || !(problem.terms().get(0) instanceof RowTerms terms)
                || !(problem.regularizer() instanceof Regularizer.Separable regularizer)
                || terms.size() == 0
                || terms.size() >= problem.variables()
                || terms.rows().isStreamed()) {
            return Optional.empty();
        }
        PiecewiseLinear kink = terms.function().pieces().orElse(null);
        if (kink == null || kink.knots() != 1 || !Double.isFinite(kink.slope(1) - kink.slope(0))) {
            return Optional.empty();
        }
        RowReader reader = new RowReader(terms.rows());
        int differences = reader.read(0) - 1;
        if (differences < 1 || differences > MOST_DIFFERENCES || !reader.isDifference(differences)) {
            return Optional.empty();
        }
        PenalizedSeries series = new PenalizedSeries(problem.variables(), differences, terms.size());
        return series.takePoints(problem.diagonal(), regularizer) && series.takeTerms(terms, kink, reader)
                ? Optional.of(series)
                : Optional.empty();
    }

    private boolean takePoints(Diagonal diagonal, Regularizer.Separable regularizer) {
        for (int i = 0; i < points; i++) {
            weights[i] = diagonal.curvature(i);
            if (!(weights[i] > 0) || !regularizer.ignores(i)) {
                return false;
            }
            targets[i] = diagonal.centre(i) - diagonal.linear(i) / weights[i];
        }
        return true;
    }

    private boolean takeTerms(RowTerms terms, PiecewiseLinear kink, RowReader reader) {
        boolean[] taken = new boolean[points];
        for (int row = 0; row < ends.length; row++) {
            if (reader.read(row) != differences + 1
                    || !reader.isDifference(differences)
                    || taken[reader.columns[differences]]
                    || kink.knot(0) + terms.offset(row) != 0) {
                return false;
            }
            int end = reader.columns[differences];
            taken[end] = true;
            ends[row] = end;
            multiples[row] = reader.values[differences];
            double factor = terms.weight(row) * terms.scale(row) * multiples[row];
            lower[end] = factor * kink.slope(factor > 0 ? 0 : 1);
            upper[end] = factor * kink.slope(factor > 0 ? 1 : 0);
        }
        return true;
    }

    /** Tells whether the difference that ends at this point has no kink, and so is always a knot. */
    boolean isFree(int point) {
        return lower[point] == upper[point];
    }

    /** Returns the duals of the differences, by point, for those of the problem's rows. */
    double[] dualsByPoint(double[] byRow) {
        double[] byPoint = new double[points];
        for (int row = 0; row < ends.length; row++) {
            byPoint[ends[row]] = byRow[row] * multiples[row];
        }
        return byPoint;
    }

    /**
     * Returns feasible duals for the problem's rows. Shrinking all by 1 − ε adds about ε of the objective to the gap,
     * while clipping one adds the square of what is cut off, which grows with the slopes.
     */
    double[] dualsByRow(double[] byPoint, double mostShrinking) {
        double factor = 1;
        for (int end : ends) {
            double ratio = clip(end, byPoint[end]) / byPoint[end];
            if (ratio < factor && ratio >= 1 - mostShrinking) {
                factor = ratio;
            }
        }
        double[] byRow = new double[ends.length];
        for (int row = 0; row < ends.length; row++) {
            byRow[row] = clip(ends[row], factor * byPoint[ends[row]]) / multiples[row];
        }
        return byRow;
    }

    private double clip(int point, double dual) {
        return dual > upper[point] ? upper[point] : dual < lower[point] ? lower[point] : dual;
    }

    /** Holds the nonzeros of one row at a time. */
    private static final class RowReader {
        private final Rows rows;
        private int[] columns = new int[0];
        private double[] values = new double[0];

        RowReader(Rows rows) {
            this.rows = rows;
        }

        /** Returns the number of nonzeros. */
        int read(int row) {
            if (rows.nonzeros(row) > columns.length) {
                columns = new int[rows.nonzeros(row)];
                values = new double[columns.length];
            }
            int stored = rows.copyRow(row, columns, values);
            int count = 0;
            for (int k = 0; k < stored; k++) {
                if (values[k] != 0) {
                    columns[count] = columns[k];
                    values[count++] = values[k];
                }
            }
            return count;
        }

        boolean isDifference(int times) {
            double binomial = 1;
            for (int k = times - 1; k >= 0; k--) {
                binomial = -binomial * (k + 1) / (times - k);
                if (columns[k] + 1 != columns[k + 1]
                        || Math.abs(values[k] - binomial * values[times]) > ROUNDING * Math.abs(values[k])) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Returns the mean slope of the kinks over the mean weight. */
    double steepness() {
        double slopes = 0;
        double curvatures = 0;
        for (int i = 0; i < points; i++) {
            slopes += (upper[i] - lower[i]) / 2;
            curvatures += weights[i];
        }
        return slopes / curvatures;
    }
}
