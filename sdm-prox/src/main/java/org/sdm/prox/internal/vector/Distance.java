package org.sdm.prox.internal.vector;

import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = weight·dist(x, C). The prox moves x towards C by at most step·weight, and φ* is C's support function on
 * ‖y‖₂ ≤ weight.
 */
public final class Distance extends DistanceFunction {
    /** Takes the indicator of C and a weight of at least 0. */
    public Distance(Prox set, double weight) {
        super(set, weight);
    }

    @Override
    public double value(double[] x) {
        return weight * distance(x);
    }

    @Override
    double odds(double distance, double threshold) {
        return distance <= threshold ? Double.POSITIVE_INFINITY : threshold / (distance - threshold);
    }

    @Override
    public double conjugate(double[] y) {
        return Rounding.indicator(Vectors.norm(y), weight) + set.conjugate(y);
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.convolution(dimension, set, new L2Norm(weight));
    }

    /** Provides {@code distance}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("distance", "weight·(the distance to a point or a set)", POINT, SET, L2Norm.WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            return new Distance(target(arguments), arguments.number("weight"));
        }
    }
}
