package org.sdm.prox.internal.scalar;

import java.util.Optional;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Require;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** φ(t) = slope·t, whose conjugate is the indicator of that slope. */
public final class Linear implements SmoothScalar {
    // The conjugate's domain is one point, which a computed slope misses by rounding.
    private static final double ROUNDING = 1e-12;

    private final double slope;

    /** Takes a finite slope. */
    public Linear(double slope) {
        this.slope = Require.finite("slope", slope);
    }

    /** Returns Σ slopes_k·x_k. */
    public static Prox of(double[] slopes) {
        return Coordinatewise.of(slopes, Linear::new, costs -> Problem.builder(costs.length)
                .linear(costs)
                .build());
    }

    @Override
    public double value(double t) {
        return slope * t;
    }

    @Override
    public double prox(double t, double step) {
        return t - step * slope;
    }

    @Override
    public double conjugate(double y) {
        return Math.abs(y - slope) <= ROUNDING * Math.abs(slope) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double conjugateProx(double y, double step) {
        return slope;
    }

    @Override
    public double derivative(double t) {
        return slope;
    }

    @Override
    public double smoothness() {
        return 0;
    }

    @Override
    public Optional<PiecewiseLinear> pieces() {
        return Optional.of(PiecewiseLinear.kink(0, slope, slope));
    }

    /** Provides {@code linear}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "linear",
                    "slope·x",
                    Parameter.required("slope", Parameter.Type.VECTOR, "one slope for all, or one each"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return of(arguments.vector("slope"));
        }
    }
}
