package org.sdm.core.internal.precise;

import java.util.stream.IntStream;
import org.sdm.api.Quadratic;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.SymmetricMatrices;
import org.sdm.core.internal.math.LongVector;
import org.sdm.core.internal.math.Sum;
import org.sdm.internal.numerics.Vectors;

/** ½xᵀQx + c·x, expanded around the anchor: its argument is the move from there, and so 0 at the anchor. */
final class QuadraticPiece extends BlockPiece {
    private final Quadratic function;
    private final Rows matrix;
    private final double[] gradient;
    private LongVector anchor;
    private LongVector image;
    private double value;

    QuadraticPiece(Quadratic function, int size) {
        super(Rows.selection(size, IntStream.range(0, size).toArray()), new double[size], 1, j -> j * size);
        this.function = function;
        matrix = function.matrix();
        gradient = new double[size];
        anchor = LongVector.of(gradient);
        image = anchor;
    }

    @Override
    void anchorAt(LongVector x) {
        anchor = x.copy();
        Sum total = new Sum();
        Sum row = new Sum();
        for (int k = 0; k < gradient.length; k++) {
            gradient[k] = row.clear().add(matrix, k, x).add(function.linear(k)).value();
            row.add(function.linear(k));
            total.add(0.5 * row.value(), x.high()[k]).add(0.5 * row.remainder(), x.high()[k]);
            total.add(0.5 * row.value(), x.low()[k]);
        }
        value = total.value();
    }

    @Override
    double valueOf(int j, double[] move) {
        return value + Vectors.dot(move, gradient) + bend(move);
    }

    private double bend(double[] move) {
        return 0.5 * Vectors.dot(move, derivative(0, move, move));
    }

    @Override
    double[] answer(int j, double[] move) {
        return Vectors.of(move.length, k -> gradient[k] + matrix.dot(k, move));
    }

    @Override
    double[] derivative(int j, double[] move, double[] direction) {
        double[] product = new double[direction.length];
        matrix.addTransposed(direction, product);
        return product;
    }

    @Override
    double differenceStep(int j, double[] move, double[] direction) {
        return 1;
    }

    @Override
    double share(int j) {
        return 1;
    }

    /** The diagonal is enough: curvature that cancels in Q beyond what a factor resolves is Q's own rounding. */
    @Override
    double[] naturalCurvatures(double scale) {
        double[] diagonal = SymmetricMatrices.diagonal(matrix);
        return Vectors.of(diagonal.length, k -> diagonal[k] > 0 ? diagonal[k] : Math.pow(gradient[k], 2) / scale);
    }

    @Override
    void settle(double[] move) {
        image = anchor.copy();
        image.add(1, LongVector.of(move));
    }

    @Override
    double gap() {
        LongVector away = anchor.copy();
        away.add(-1, image);
        return Math.abs(bend(away.high()));
    }

    @Override
    double sensitivity(double[] errors) {
        int[] columns = new int[matrix.maxNonzeros()];
        double[] values = new double[columns.length];
        double sum = 0;
        for (int k = 0; k < errors.length; k++) {
            sum += errors[k] * Math.abs(function.linear(k));
            for (int e = matrix.copyRow(k, columns, values) - 1; e >= 0; e--) {
                sum += errors[k] * Math.abs(values[e] * anchor.high()[columns[e]]);
            }
        }
        return sum;
    }
}
