package org.sdm.newton.internal.spline;

import java.util.Optional;
import org.sdm.api.Diagonal;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Spacing;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.series.SpacedRows;

/**
 * A problem seen as ½ Σ q_i (x_i − y_i)² + Σ max(l_i·t_i, u_i·t_i), where t_i is the m-th difference of x that ends at
 * point i. A difference that has no term has l = u = 0. The points are equally spaced, unless the rows tell their
 * {@link Spacing}.
 */
final class PenalizedSeries {
    // A multiple of a stencil is rounded once in each entry, and once more in the comparison.
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    final Spacing spacing;
    final int points;
    final int differences;
    final double[] weights;
    final double[] targets;
    final double[] lower;
    final double[] upper;
    /** For each point, its value over that of the problem's variable, which the solver may have scaled. */
    private final double[] factors;
    /** For each row of the problem, the point at which it ends. */
    private final int[] ends;
    /** For each row, the multiple of the difference that it is. */
    private final double[] multiples;

    private PenalizedSeries(Spacing spacing, int differences, int rows) {
        this.spacing = spacing;
        points = spacing.points();
        this.differences = differences;
        factors = new double[points];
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
        if (differences < 1 || differences > Spacing.MOST_DIFFERENCES) {
            return Optional.empty();
        }
        Spacing spacing =
                terms.rows() instanceof SpacedRows spaced ? spaced.spacing() : Spacing.even(problem.variables());
        if (!reader.isDifference(spacing, differences)) {
            return Optional.empty();
        }
        PenalizedSeries series = new PenalizedSeries(spacing, differences, terms.size());
        return series.takePoints(problem.diagonal(), regularizer, reader) && series.takeTerms(terms, kink, reader)
                ? Optional.of(series)
                : Optional.empty();
    }

    private boolean takePoints(Diagonal diagonal, Regularizer.Separable regularizer, RowReader reader) {
        for (int i = 0; i < points; i++) {
            factors[i] = reader.factor(i);
            weights[i] = diagonal.curvature(i) / (factors[i] * factors[i]);
            if (!(weights[i] > 0) || !regularizer.ignores(i)) {
                return false;
            }
            targets[i] = factors[i] * (diagonal.centre(i) - diagonal.linear(i) / diagonal.curvature(i));
        }
        return true;
    }

    private boolean takeTerms(RowTerms terms, PiecewiseLinear kink, RowReader reader) {
        boolean[] taken = new boolean[points];
        for (int row = 0; row < ends.length; row++) {
            if (reader.read(row) != differences + 1
                    || !reader.isDifference(spacing, differences)
                    || taken[reader.columns[differences]]
                    || kink.knot(0) + terms.offset(row) != 0) {
                return false;
            }
            int end = reader.columns[differences];
            taken[end] = true;
            ends[row] = end;
            multiples[row] = reader.multiple;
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

    /** Returns the problem's variables for these values. */
    double[] variables(double[] values) {
        return Vectors.of(points, i -> values[i] / factors[i]);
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
        /** The multiple of a difference that the row was last found to be. */
        private double multiple;

        RowReader(Rows rows) {
            this.rows = rows;
        }

        double factor(int column) {
            return rows instanceof SpacedRows spaced ? spaced.factor(column) : 1;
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
                    values[count] = values[k] / factor(columns[count]);
                    count++;
                }
            }
            return count;
        }

        boolean isDifference(Spacing spacing, int times) {
            for (int k = 0; k < times; k++) {
                if (columns[k] + 1 != columns[k + 1]) {
                    return false;
                }
            }
            multiple = values[times] / spacing.weight(columns[0], times, times);
            for (int k = 0; k < times; k++) {
                if (Math.abs(values[k] - multiple * spacing.weight(columns[0], times, k))
                        > ROUNDING * Math.abs(values[k])) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Returns the objective at x. */
    double objective(double[] x) {
        double[] changes = spacing.differences(x, differences);
        double sum = 0;
        for (int i = 0; i < points; i++) {
            double change = i < differences ? 0 : changes[i - differences];
            sum += weights[i] * (x[i] - targets[i]) * (x[i] - targets[i]) / 2
                    + change * (change > 0 ? upper[i] : lower[i]);
        }
        return sum;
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
