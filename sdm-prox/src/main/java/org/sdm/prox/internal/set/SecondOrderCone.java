package org.sdm.prox.internal.set;

import java.util.Arrays;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/**
 * The indicator of ‖z‖₂ ≤ t for x = (t, z). Outside the cone and its polar, the projection is (t + ‖z‖)/2 · (1, z /
 * ‖z‖). φ* is the indicator of the negated cone.
 */
public final class SecondOrderCone implements Indicator {
    @Override
    public void projectToDomain(double[] x, double[] out) {
        double norm = Vectors.norm(x, 1);
        if (norm <= x[0]) {
            Vectors.copy(x, out);
        } else if (norm <= -x[0]) {
            Arrays.fill(out, 0);
        } else {
            double height = 0.5 * (x[0] + norm);
            Vectors.scale(height / norm, x, out);
            out[0] = height;
        }
    }

    @Override
    public double conjugate(double[] y) {
        return Vectors.norm(y, 1) <= -y[0] * (1 + Vectors.ROUNDING) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isSecondOrderCone() {
        return true;
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimensionAtLeast(dimension, 1);
    }

    /** Provides {@code second-order-cone}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("second-order-cone", "the points (t, z) with ‖z‖₂ ≤ t");
        }

        @Override
        public Prox create(Arguments arguments) {
            return new SecondOrderCone();
        }
    }
}
