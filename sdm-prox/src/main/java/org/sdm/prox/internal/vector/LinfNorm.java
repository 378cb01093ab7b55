package org.sdm.prox.internal.vector;

import java.util.Optional;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.set.L1Ball;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/** φ(x) = weight·‖x‖∞, the support function of the ℓ1 ball. */
public final class LinfNorm extends SupportFunction {
    /** Takes a weight of at least 0. */
    public LinfNorm(double weight) {
        super(weight);
    }

    @Override
    Prox set(double radius) {
        return new L1Ball(radius);
    }

    /** The least weight·s with every |t_i| ≤ s. */
    @Override
    public Optional<Problem> asProgram(int dimension) {
        return weight == 0
                ? Programs.zero(dimension)
                : Optional.of(Programs.withLevel(dimension, weight)
                        .terms(Constraints.atMost(Programs.plusLevel(dimension, -1), new double[dimension]))
                        .terms(Constraints.atLeast(Programs.plusLevel(dimension, 1), new double[dimension]))
                        .build());
    }

    /** Provides {@code linf-norm}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("linf-norm", "weight·‖x‖∞", L2Norm.WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            return new LinfNorm(arguments.number("weight"));
        }
    }
}
