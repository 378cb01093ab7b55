package org.sdm.prox.internal.vector;

import java.util.Optional;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.set.Simplex;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/** φ(x) = weight·max x_k, the support function of the simplex. */
public final class Maximum extends SupportFunction {
    /** Takes a weight of at least 0. */
    public Maximum(double weight) {
        super(weight);
    }

    @Override
    Prox set(double radius) {
        return new Simplex(radius);
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimensionAtLeast(dimension, 1);
    }

    /** The least weight·s with every t_i ≤ s. */
    @Override
    public Optional<Problem> asProgram(int dimension) {
        return weight == 0
                ? Programs.zero(dimension)
                : Optional.of(Programs.withLevel(dimension, weight)
                        .terms(Constraints.atMost(Programs.plusLevel(dimension, -1), new double[dimension]))
                        .build());
    }

    /** Provides {@code maximum}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("maximum", "weight·max x_k", L2Norm.WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            return new Maximum(arguments.number("weight"));
        }
    }
}
