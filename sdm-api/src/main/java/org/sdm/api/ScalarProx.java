package org.sdm.api;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;

/** A closed convex function φ of one number. As a {@link Prox} it is the sum of φ over the coordinates. */
public interface ScalarProx extends Prox {
    /** Returns φ(t) for a t between {@link #domainLower()} and {@link #domainUpper()}. */
    double value(double t);

    /** Returns argmin over u of φ(u) + (u − t)² / (2·step). */
    double prox(double t, double step);

    /** Returns φ*(y) = sup over t of t·y − φ(t), which may be +∞, or NaN when no formula is known. */
    default double conjugate(double y) {
        return Double.NaN;
    }

    /** Returns the prox of step·φ* at y. The default is Moreau's identity, y − step·prox(y / step, 1 / step). */
    default double conjugateProx(double y, double step) {
        double t = y / step;
        return step * (t - prox(t, 1 / step));
    }

    /** Returns the lower end of the domain. */
    default double domainLower() {
        return Double.NEGATIVE_INFINITY;
    }

    /** Returns the upper end of the domain. */
    default double domainUpper() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns φ's knots and slopes if it is piecewise linear, which opens the solver's fastest paths to it. */
    default Optional<PiecewiseLinear> pieces() {
        return Optional.empty();
    }

    @Override
    default double value(double[] x) {
        double sum = 0;
        for (double t : x) {
            sum += value(t);
        }
        return sum;
    }

    @Override
    default void prox(double[] x, double step, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = prox(x[k], step);
        }
    }

    @Override
    default void projectToDomain(double[] x, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = Math.min(Math.max(x[k], domainLower()), domainUpper());
        }
    }

    @Override
    default double conjugate(double[] y) {
        double sum = 0;
        for (double slope : y) {
            sum += conjugate(slope);
        }
        return sum;
    }

    @Override
    default Optional<Problem> asProgram(int dimension) {
        Rows identity = Rows.selection(dimension, IntStream.range(0, dimension).toArray());
        return Optional.of(
                Problem.builder(dimension).terms(RowTerms.of(identity, this)).build());
    }
}
