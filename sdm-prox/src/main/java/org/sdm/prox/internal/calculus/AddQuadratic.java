package org.sdm.prox.internal.calculus;

import java.util.Optional;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.SquaredL2;
import org.sdm.prox.internal.vector.Algebra;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = f(x) + (w / 2)·‖x − p‖². With r = 1 / (1 + step·w), the prox is that of r·step·f at r·(x + step·w·p). The
 * supremum in φ*(y) is reached at the prox of f / w at p + y / w, so f* need not be known.
 */
public class AddQuadratic extends Rule {
    final double weight;
    final PerCoordinate centre;

    private AddQuadratic(Prox inner, double weight, double[] to) {
        super(inner);
        this.weight = Require.nonnegative("weight", weight);
        centre = new PerCoordinate("to", to);
    }

    /** Returns the operator, which is scalar if f is and p is one number. */
    public static Prox of(Prox f, double weight, double[] to) {
        return f instanceof ScalarProx scalar && to.length == 1
                ? new OfNumber(scalar, weight, to)
                : new AddQuadratic(f, weight, to);
    }

    @Override
    public double value(double[] x) {
        double away = Vectors.norm(centre.addedTo(x, -1));
        return inner.value(x) + 0.5 * weight * away * away;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = pulled(k, x[k], step);
        }
        inner.prox(out, step / (1 + step * weight), out);
    }

    final double pulled(int k, double t, double step) {
        double pull = step * weight;
        return t / (1 + pull) + pull / (1 + pull) * centre.at(k);
    }

    @Override
    public double conjugate(double[] y) {
        if (weight == 0) {
            return inner.conjugate(y);
        }
        double[] best = centre.addedTo(Algebra.times(1 / weight, y), 1);
        inner.prox(best, 1 / weight, best);
        return Vectors.dot(y, best) - value(best);
    }

    @Override
    public double smoothness() {
        return inner.smoothness() + weight;
    }

    @Override
    public void checkDimension(int dimension) {
        centre.checkDimension(dimension);
        inner.checkDimension(dimension);
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return inner.asSmooth(dimension)
                .map(f -> new Differentiable(
                        this,
                        x -> Algebra.plus(Differentiable.gradientOf(f, x), weight, centre.addedTo(x, -1)),
                        f.strongConvexity() + weight));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Optional.of(Problem.builder(dimension)
                .terms(BlockTerms.whole(dimension, inner))
                .terms(BlockTerms.whole(dimension, new SquaredL2(weight))
                        .withOffsets(centre.addedTo(new double[dimension], 1)))
                .build());
    }

    private static final class OfNumber extends AddQuadratic implements ScalarProx {
        private final ScalarProx f;

        OfNumber(ScalarProx f, double weight, double[] to) {
            super(f, weight, to);
            this.f = f;
        }

        @Override
        public double value(double t) {
            double away = t - centre.at(0);
            return f.value(t) + 0.5 * weight * away * away;
        }

        @Override
        public double prox(double t, double step) {
            return f.prox(pulled(0, t, step), step / (1 + step * weight));
        }

        @Override
        public double conjugate(double y) {
            if (weight == 0) {
                return f.conjugate(y);
            }
            double best = f.prox(centre.at(0) + y / weight, 1 / weight);
            return y * best - value(best);
        }

        @Override
        public double domainLower() {
            return f.domainLower();
        }

        @Override
        public double domainUpper() {
            return f.domainUpper();
        }
    }

    /** Provides {@code add-quadratic}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "add-quadratic",
                    "f(x) + (weight/2)·‖x − to‖²",
                    OF,
                    Parameter.number("weight", 1, "the factor, at least 0"),
                    Parameter.optional("to", Parameter.Type.VECTOR, "one centre for all, or one each; default 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            double[] to = arguments.has("to") ? arguments.vector("to") : new double[1];
            return of(arguments.operator("of"), arguments.number("weight"), to);
        }
    }
}
