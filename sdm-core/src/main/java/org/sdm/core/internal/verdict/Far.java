package org.sdm.core.internal.verdict;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sdm.internal.numerics.Vectors;

/** Limits at infinity, read off at two points so far out that every offset and every bounded part is lost in rounding. */
final class Far {
    // Powers of two scale exactly, and the square of the larger leaves room for data of 1e30.
    static final double OUT = 0x1p200;
    static final double FURTHER_OUT = 0x1p400;
    // A few roundings in the function's own formula.
    private static final double AGREEMENT = 2e-15;
    // A quantity that falls by this much from one point to the other is on its way to 0.
    private static final double VANISHING = 0x1p-50;

    private Far() {}

    /** Returns the limit of g(t) / t, or +∞ if it has not settled, which is always a safe bound on a slope. */
    static double slope(DoubleUnaryOperator g) {
        double near = g.applyAsDouble(OUT) / OUT;
        if (!Double.isFinite(near)) {
            return Double.POSITIVE_INFINITY;
        }
        double far = g.applyAsDouble(FURTHER_OUT) / FURTHER_OUT;
        if (vanishes(near, far)) {
            return 0;
        }
        return Math.abs(far - near) <= AGREEMENT * Math.abs(near) ? far : Double.POSITIVE_INFINITY;
    }

    /** Returns the limit of the vector v(t), if it has settled up to rounding in numbers of its own or the given size. */
    static Optional<double[]> limit(DoubleFunction<double[]> v, double size) {
        double[] near = v.apply(OUT);
        double[] far = v.apply(FURTHER_OUT);
        double allowed = AGREEMENT * (size + Vectors.norm(near));
        return Double.isFinite(allowed) && Vectors.distance(near, far) <= allowed
                ? Optional.of(Vectors.of(far.length, i -> vanishes(near[i], far[i]) ? 0 : far[i]))
                : Optional.empty();
    }

    private static boolean vanishes(double near, double far) {
        return Math.abs(far) <= VANISHING * Math.abs(near);
    }

    /** Returns t·v. */
    static double[] times(double t, double[] v) {
        return Vectors.of(v.length, i -> t * v[i]);
    }
}
