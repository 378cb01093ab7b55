package org.sdm.prox.internal.calculus;

import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.SquaredL2;
import org.sdm.prox.internal.vector.Algebra;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = min over u of f(u) + ‖u − x‖² / (2λ), a smooth function with f's minimizers. With p the prox of (step + λ)·f
 * at x, the prox is (λ·x + step·p) / (step + λ), and φ*(y) = f*(y) + (λ / 2)·‖y‖².
 */
public class MoreauEnvelope extends Rule {
    final double width;

    private MoreauEnvelope(Prox inner, double width) {
        super(inner);
        this.width = Require.positive("width", width);
    }

    /** Returns the operator, which is scalar if f is. */
    public static Prox of(Prox f, double width) {
        return f instanceof ScalarProx scalar ? new OfNumber(scalar, width) : new MoreauEnvelope(f, width);
    }

    private double[] innerProx(double[] x, double step) {
        double[] image = new double[x.length];
        inner.prox(x, step, image);
        return image;
    }

    @Override
    public double value(double[] x) {
        double[] nearest = innerProx(x, width);
        double away = Algebra.distance(x, nearest);
        return inner.value(nearest) + 0.5 * away / width * away;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        double[] image = innerProx(x, step + width);
        for (int k = 0; k < x.length; k++) {
            out[k] = between(x[k], image[k], step);
        }
    }

    final double between(double t, double image, double step) {
        return t == image ? t : width / (step + width) * t + step / (step + width) * image;
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        Vectors.copy(x, out);
    }

    @Override
    public double conjugate(double[] y) {
        return inner.conjugate(y) + 0.5 * width * Vectors.dot(y, y);
    }

    @Override
    public double smoothness() {
        return 1 / (width + 1 / inner.smoothness());
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return Optional.of(
                new Differentiable(this, x -> Algebra.times(1 / width, Algebra.plus(x, -1, innerProx(x, width))), 0));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.convolution(dimension, inner, new SquaredL2(1 / width));
    }

    private static final class OfNumber extends MoreauEnvelope implements ScalarProx {
        private final ScalarProx f;

        OfNumber(ScalarProx f, double width) {
            super(f, width);
            this.f = f;
        }

        @Override
        public double value(double t) {
            double nearest = f.prox(t, width);
            return f.value(nearest) + 0.5 * (t - nearest) / width * (t - nearest);
        }

        @Override
        public double prox(double t, double step) {
            return between(t, f.prox(t, step + width), step);
        }

        @Override
        public double conjugate(double y) {
            return f.conjugate(y) + 0.5 * width * y * y;
        }

        @Override
        public double conjugateProx(double y, double step) {
            return f.conjugateProx(y / (1 + step * width), step / (1 + step * width));
        }
    }

    /** Provides {@code moreau-envelope}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "moreau-envelope",
                    "min over u of f(u) + ‖u − x‖²/(2·width)",
                    OF,
                    Parameter.number("width", 1, "how far the smoothing reaches; above 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return of(arguments.operator("of"), arguments.number("width"));
        }
    }
}
