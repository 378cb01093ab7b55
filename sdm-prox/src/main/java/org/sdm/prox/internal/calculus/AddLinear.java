package org.sdm.prox.internal.calculus;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.prox.internal.vector.Rounding;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** φ(x) = f(x) + c·x. The prox is that of f at x − step·c, and φ*(y) = f*(y − c). */
public class AddLinear extends Rule {
    final PerCoordinate slope;

    private AddLinear(Prox inner, double[] c) {
        super(inner);
        slope = new PerCoordinate("c", c);
    }

    /** Returns the operator, which is scalar if f is and c is one number. */
    public static Prox of(Prox f, double[] c) {
        return f instanceof ScalarProx scalar && c.length == 1 ? new OfNumber(scalar, c) : new AddLinear(f, c);
    }

    @Override
    public double value(double[] x) {
        return inner.value(x) + slope.dot(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        slope.add(x, -step, out);
        inner.prox(out, step, out);
    }

    @Override
    public double conjugate(double[] y) {
        if (inner instanceof ScalarProx f) {
            return IntStream.range(0, y.length)
                    .mapToDouble(k -> conjugateAt(f, k, y[k]))
                    .sum();
        }
        double[] rest = slope.addedTo(y, -1);
        // f* can only judge rounding by the size of its own argument, which here may be nothing else.
        return inner.conjugate(Rounding.explains(Vectors.norm(rest), Vectors.norm(y)) ? new double[y.length] : rest);
    }

    final double conjugateAt(ScalarProx f, int k, double y) {
        return conjugateNear(f, y - slope.at(k), Math.abs(y) + Math.abs(slope.at(k)));
    }

    @Override
    public double smoothness() {
        return inner.smoothness();
    }

    @Override
    public void checkDimension(int dimension) {
        slope.checkDimension(dimension);
        inner.checkDimension(dimension);
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return inner.asSmooth(dimension)
                .map(f -> new Differentiable(
                        this, x -> slope.addedTo(Differentiable.gradientOf(f, x), 1), f.strongConvexity()));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Optional.of(Problem.builder(dimension)
                .linear(slope.addedTo(new double[dimension], 1))
                .terms(BlockTerms.whole(dimension, inner))
                .build());
    }

    private static final class OfNumber extends AddLinear implements ScalarProx {
        private final ScalarProx f;

        OfNumber(ScalarProx f, double[] c) {
            super(f, c);
            this.f = f;
        }

        @Override
        public double value(double t) {
            return f.value(t) + slope.at(0) * t;
        }

        @Override
        public double prox(double t, double step) {
            return f.prox(t - step * slope.at(0), step);
        }

        @Override
        public double conjugate(double y) {
            return conjugateAt(f, 0, y);
        }

        @Override
        public double conjugateProx(double y, double step) {
            return f.conjugateProx(y - slope.at(0), step) + slope.at(0);
        }

        @Override
        public double domainLower() {
            return f.domainLower();
        }

        @Override
        public double domainUpper() {
            return f.domainUpper();
        }

        @Override
        public Optional<PiecewiseLinear> pieces() {
            return f.pieces().flatMap(pieces -> Pieces.transformed(pieces, 1, 1, 0, slope.at(0)));
        }
    }

    /** Provides {@code add-linear}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "add-linear",
                    "f(x) + c·x",
                    OF,
                    Parameter.required("c", Parameter.Type.VECTOR, "one coefficient for all, or one each"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return of(arguments.operator("of"), arguments.vector("c"));
        }
    }
}
