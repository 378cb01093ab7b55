package org.sdm.prox.internal.vector;

import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.SquaredL2;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = (w / 2)·dist(x, C)². With p the projection on C, the prox is (x + step·w·p) / (1 + step·w) and the gradient is
 * w·(x − p). φ*(y) is C's support function plus ‖y‖² / (2w).
 */
public final class SquaredDistance extends DistanceFunction {
    private final double strongConvexity;

    private SquaredDistance(Prox set, double weight, double strongConvexity) {
        super(set, weight);
        this.strongConvexity = strongConvexity;
    }

    /** Returns the function for a set, given as its indicator. */
    public static Prox toSet(Prox set, double weight) {
        return new SquaredDistance(set, weight, 0);
    }

    /** Returns (w / 2)·‖x − to‖². */
    public static Prox toPoint(double[] to, double weight) {
        return new SquaredDistance(point(to), weight, weight);
    }

    @Override
    public double value(double[] x) {
        double distance = distance(x);
        return 0.5 * weight * distance * distance;
    }

    @Override
    double odds(double distance, double threshold) {
        return threshold;
    }

    @Override
    public double conjugate(double[] y) {
        double norm = Vectors.norm(y);
        return norm == 0 ? 0 : set.conjugate(y) + 0.5 * norm / weight * norm;
    }

    @Override
    public double smoothness() {
        return weight;
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return Optional.of(new Differentiable(
                this, x -> Algebra.times(weight, Algebra.plus(x, -1, Algebra.nearest(set, x))), strongConvexity));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.convolution(dimension, set, new SquaredL2(weight));
    }

    /** Provides {@code squared-distance}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("squared-distance", "(weight/2)·(the distance to a point or a set)²", POINT, SET, L2Norm.WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            double weight = arguments.number("weight");
            return new SquaredDistance(target(arguments), weight, arguments.has("to") ? weight : 0);
        }
    }
}
