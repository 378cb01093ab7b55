package org.sdm.prox.internal.calculus;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.vector.Algebra;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = w·f(a·x) for numbers w &gt; 0 and a ≠ 0. The prox is that of step·w·a²·f at a·x, divided by a, and
 * φ*(y) = w·f*(y / (w·a)).
 */
public class Scale extends Rule {
    final double weight;
    final double factor;

    private Scale(Prox inner, double weight, double factor) {
        super(inner);
        this.weight = Require.positive("weight", weight);
        this.factor = Require.finite("factor", factor);
        Require.that(factor != 0, "factor must not be 0");
    }

    /** Returns the operator, which is scalar if f is. */
    public static Prox of(Prox f, double weight, double factor) {
        return f instanceof ScalarProx scalar ? new OfNumber(scalar, weight, factor) : new Scale(f, weight, factor);
    }

    @Override
    public double value(double[] x) {
        return weight * innerValue(Algebra.times(factor, x));
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        double[] moved = Algebra.times(factor, x);
        double[] image = new double[x.length];
        inner.prox(moved, step * weight * factor * factor, image);
        goBack(x, moved, image, out);
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        double[] moved = Algebra.times(factor, x);
        goBack(x, moved, Algebra.nearest(inner, moved), out);
    }

    /** Undoes the change of variables. A coordinate that f left alone is copied, since a round trip would round it. */
    private void goBack(double[] x, double[] moved, double[] image, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = image[k] == moved[k] ? x[k] : image[k] / factor;
        }
    }

    @Override
    public double conjugate(double[] y) {
        return weight * inner.conjugate(Algebra.times(1 / (weight * factor), y));
    }

    @Override
    public double smoothness() {
        return weight * factor * factor * inner.smoothness();
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return inner.asSmooth(dimension)
                .map(f -> new Differentiable(
                        this,
                        x -> Algebra.times(weight * factor, Differentiable.gradientOf(f, Algebra.times(factor, x))),
                        weight * factor * factor * f.strongConvexity()));
    }

    @Override
    public Optional<Constraints> asConstraints(int dimension) {
        double[] factors = DoubleStream.generate(() -> factor).limit(dimension).toArray();
        return inner.asConstraints(dimension).map(set -> set.withRows(set.rows().scaleColumns(factors)));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.of(
                BlockTerms.of(Programs.diagonal(dimension, factor), inner).withWeight(weight));
    }

    private static final class OfNumber extends Scale implements ScalarProx {
        private final ScalarProx f;

        OfNumber(ScalarProx f, double weight, double factor) {
            super(f, weight, factor);
            this.f = f;
        }

        @Override
        public double value(double t) {
            return weight * valueNear(f, factor * t);
        }

        @Override
        public double prox(double t, double step) {
            return f.prox(factor * t, step * weight * factor * factor) / factor;
        }

        @Override
        public double conjugate(double y) {
            double slope = y / (weight * factor);
            return weight * conjugateNear(f, slope, slope);
        }

        @Override
        public double conjugateProx(double y, double step) {
            return weight * factor * f.conjugateProx(y / (weight * factor), step / (weight * factor * factor));
        }

        @Override
        public double domainLower() {
            return (factor > 0 ? f.domainLower() : f.domainUpper()) / factor;
        }

        @Override
        public double domainUpper() {
            return (factor > 0 ? f.domainUpper() : f.domainLower()) / factor;
        }

        @Override
        public Optional<PiecewiseLinear> pieces() {
            return f.pieces().flatMap(pieces -> Pieces.transformed(pieces, weight, factor, 0, 0));
        }
    }

    /** Provides {@code scale}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "scale",
                    "weight·f(factor·x)",
                    OF,
                    Parameter.number("weight", 1, "multiplies the value; above 0"),
                    Parameter.number("factor", 1, "multiplies the argument; not 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return of(arguments.operator("of"), arguments.number("weight"), arguments.number("factor"));
        }
    }
}
