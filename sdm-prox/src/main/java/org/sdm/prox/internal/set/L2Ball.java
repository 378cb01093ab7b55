package org.sdm.prox.internal.set;

import java.util.Optional;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** The indicator of ‖x‖₂ ≤ radius. The projection is x·min(1, radius / ‖x‖₂), and φ*(y) = radius·‖y‖₂. */
public final class L2Ball implements Indicator {
    private final double radius;

    /** Takes a radius of at least 0. */
    public L2Ball(double radius) {
        this.radius = Require.nonnegative("radius", radius);
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        double norm = Vectors.norm(x);
        Vectors.scale(norm <= radius ? 1 : radius / norm, x, out);
    }

    @Override
    public double conjugate(double[] y) {
        return radius * Vectors.norm(y);
    }

    @Override
    public Optional<PiecewiseLinear> radial() {
        return Optional.of(PiecewiseLinear.kink(radius, 0, Double.POSITIVE_INFINITY));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return radius == 0 ? Box.interval(0, 0).asProgram(dimension) : Optional.empty();
    }

    /** Provides {@code l2-ball}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("l2-ball", "the set ‖x‖₂ ≤ radius", Parameter.number("radius", 1, "the radius, at least 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new L2Ball(arguments.number("radius"));
        }
    }
}
