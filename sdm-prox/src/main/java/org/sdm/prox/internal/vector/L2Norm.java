package org.sdm.prox.internal.vector;

import java.util.Optional;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = weight·‖x‖₂. The prox is max(0, 1 − step·weight / ‖x‖)·x, and φ* is the indicator of ‖y‖₂ ≤ weight. Nothing is
 * allocated.
 */
public final class L2Norm implements Prox {
    static final Parameter WEIGHT = Parameter.number("weight", 1, "the factor, at least 0");

    private final double weight;

    /** Takes a weight of at least 0. */
    public L2Norm(double weight) {
        this.weight = Require.nonnegative("weight", weight);
    }

    @Override
    public double value(double[] x) {
        return weight * Vectors.norm(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        double norm = Vectors.norm(x);
        double threshold = step * weight;
        double kept = norm <= threshold ? 0 : (norm - threshold) / norm;
        for (int k = 0; k < x.length; k++) {
            out[k] = kept * x[k] + 0.0; // Adding 0 turns −0 into 0.
        }
    }

    @Override
    public double conjugate(double[] y) {
        return Rounding.indicator(Vectors.norm(y), weight);
    }

    @Override
    public Optional<PiecewiseLinear> radial() {
        return Optional.of(PiecewiseLinear.kink(0, 0, weight));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return weight == 0 ? Programs.zero(dimension) : Optional.empty();
    }

    /** Provides {@code l2-norm}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("l2-norm", "weight·‖x‖₂", WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            return new L2Norm(arguments.number("weight"));
        }
    }
}
