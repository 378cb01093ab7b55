package org.sdm.core.internal.iterate;

import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Regularizer;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.internal.numerics.Vectors;

/** R in either of its forms. */
public final class RegularizerProx {
    private final @Nullable Prox whole;
    private final Coordinates coordinates;

    /** Prepares the problem's R. */
    public RegularizerProx(Problem problem) {
        whole = problem.regularizer() instanceof Regularizer.Whole given ? given.function() : null;
        Problem separable =
                whole == null ? problem : Problem.builder(problem.variables()).build();
        coordinates = new Coordinates((Regularizer.Separable) separable.regularizer());
    }

    /** Returns whether {@link #coordinates()} is all of R. */
    public boolean isSeparable() {
        return whole == null;
    }

    /** Returns R by coordinate, or the zero function if it is not separable. */
    public Coordinates coordinates() {
        return coordinates;
    }

    /** Returns whether R is 0 everywhere. */
    public boolean isZero() {
        return whole == null && coordinates.isZero();
    }

    /** Returns R(x) for an x in its domain. */
    public double value(double[] x) {
        if (whole != null) {
            return whole.value(x);
        }
        double sum = 0;
        for (int k = 0; k < x.length && coordinates.isPenalized(); k++) {
            sum += coordinates.value(k, x[k]);
        }
        return sum;
    }

    /** Replaces x by the prox of step·R. */
    public void apply(double[] x, double step) {
        if (whole == null) {
            coordinates.proxAll(x, step);
        } else if (Double.isFinite(Vectors.dot(x, x))) {
            whole.prox(x, step, x);
            if (!Double.isFinite(Vectors.dot(x, x))) {
                throw new NumericalFailure("the operator", whole);
            }
        }
    }

    /** Moves x into R's domain. */
    public void enterDomain(double[] x) {
        if (whole != null) {
            whole.projectToDomain(x, x);
        }
        for (int k = 0; k < x.length; k++) {
            x[k] = Vectors.clip(x[k], coordinates.lower(k), coordinates.upper(k));
        }
    }
}
