package org.sdm.api;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.sdm.api.rows.Rows;

/** The function ½ xᵀQx + c·x + constant, for a symmetric positive semidefinite Q. */
public final class Quadratic implements SmoothFunction {
    private final Rows matrix;
    private final double[] linear;
    private final double constant;
    private final LongConsumer meter;
    /** Shared with the views that count. */
    private final AtomicReference<Double> smoothness;

    private Quadratic(Rows matrix, double[] linear, double constant) {
        Checks.require(
                matrix.size() == matrix.columns(),
                "Q is " + matrix.size() + " by " + matrix.columns() + ", not square");
        this.matrix = Semidefinite.withoutRoundedAsymmetry(matrix);
        this.linear = Checks.finite("linear", linear, matrix.size());
        this.constant = constant;
        meter = count -> {};
        smoothness = new AtomicReference<>(Double.NaN);
    }

    private Quadratic(Quadratic viewed, LongConsumer meter) {
        matrix = viewed.matrix;
        linear = viewed.linear;
        constant = viewed.constant;
        smoothness = viewed.smoothness;
        this.meter = meter;
    }

    /** Returns ½ xᵀQx, given both triangles of Q. The solver refuses a Q that is not {@link Semidefinite}. */
    public static Quadratic of(Rows matrix) {
        return new Quadratic(matrix, new double[matrix.size()], 0);
    }

    /** Returns ½ xᵀQx + linear·x + constant. */
    public static Quadratic of(Rows matrix, double[] linear, double constant) {
        Checks.require(Double.isFinite(constant), "the constant is " + constant);
        return new Quadratic(matrix, linear, constant);
    }

    /** Returns Q, with the mean of the two triangles if they were given equal only up to rounding. */
    public Rows matrix() {
        return matrix;
    }

    /** Returns c_k. */
    public double linear(int k) {
        return linear[k];
    }

    /** Returns the constant. */
    public double constant() {
        return constant;
    }

    @Override
    public double value(double[] x) {
        double sum = constant;
        for (int k = 0; k < linear.length; k++) {
            sum += x[k] * (0.5 * matrix.dot(k, x) + linear[k]);
        }
        return sum;
    }

    @Override
    public Quadratic counting(LongConsumer other) {
        return new Quadratic(this, other);
    }

    @Override
    public void addGradient(double[] x, double[] gradient) {
        meter.accept(1);
        for (int k = 0; k < linear.length; k++) {
            gradient[k] += matrix.dot(k, x) + linear[k];
        }
    }

    @Override
    public double smoothness() {
        return smoothness.updateAndGet(
                known -> known.isNaN() ? PowerIteration.largestEigenvalue(linear.length, matrix::multiply) : known);
    }

    @Override
    public double gradientCost(int variables) {
        return (double) matrix.nonzeros() + variables;
    }
}
