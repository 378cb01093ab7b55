package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.core.Plain;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;
import org.sdm.prox.Sets;

/**
 * A set of the catalogue, or a function's domain, with facts about it that come from formulas of their own.
 *
 * @param edge a point of the closure's boundary
 * @param normal an outward normal there
 * @param inner a point at which the function is finite
 * @param ray a direction in which the set goes on for ever and the function's slope at infinity is 0; or 0
 * @param support the support function, with 1e-9 of slack where it is +∞ just outside
 * @param recedes whether a direction stays in the set, up to the given error
 */
record Specimen(
        Prox function,
        double[] edge,
        double[] normal,
        double[] inner,
        double[] ray,
        ToDoubleFunction<double[]> support,
        Recedes recedes) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double SLACK = 1e-9;
    private static final Recedes BOUNDED = (d, error) -> norm(d) <= error;

    interface Recedes {
        boolean test(double[] d, double error);
    }

    enum Shape {
        BALL,
        L1_BALL,
        ELLIPSOID,
        SIMPLEX,
        SIMPLEX_AS_PLUGIN,
        SECOND_ORDER,
        ROTATED,
        EXPONENTIAL,
        POWER,
        SEMIDEFINITE,
        MONOTONE,
        SPECTRAL_BALL,
        NEGATIVE_LOG,
        NEGATIVE_LOG_DET
    }

    /** Shows only what a plugin must supply, and its conjugate. */
    private record Plugin(Prox set) implements Prox {
        @Override
        public double value(double[] x) {
            return 0;
        }

        @Override
        public void prox(double[] x, double step, double[] out) {
            set.prox(x, step, out);
        }

        @Override
        public void projectToDomain(double[] x, double[] out) {
            set.projectToDomain(x, out);
        }

        @Override
        public double conjugate(double[] y) {
            return set.conjugate(y);
        }
    }

    static Specimen of(Shape shape, Random random) {
        int size = 2 + random.nextInt(6);
        double[] v = Plain.vector(size, i -> random.nextGaussian());
        double[] unit = times(1 / norm(v), v);
        double[] zero = new double[size];
        double a = 0.5 + 2 * random.nextDouble();
        double b = 0.5 + 2 * random.nextDouble();
        double[] first = Plain.vector(size, i -> i == 0 ? 1 : 0);
        double[] peak = Plain.vector(size, i -> i == 0 ? 1 : 0.9 * unit[i]);
        return switch (shape) {
            case BALL -> new Specimen(Sets.l2Ball(a), times(a, unit), unit, zero, zero, y -> a * norm(y), BOUNDED);
            case L1_BALL ->
                new Specimen(
                        Sets.l1Ball(a),
                        times(a, first),
                        peak,
                        zero,
                        zero,
                        y -> a * Math.max(max(y), max(times(-1, y))),
                        BOUNDED);
            case ELLIPSOID -> ellipsoid(unit, Plain.vector(size, i -> Math.exp(random.nextGaussian())), v);
            case SIMPLEX, SIMPLEX_AS_PLUGIN ->
                new Specimen(
                        shape == Shape.SIMPLEX ? Sets.simplex(a) : new Plugin(Sets.simplex(a)),
                        times(a, first),
                        peak,
                        Plain.vector(size, i -> a / size),
                        zero,
                        y -> a * max(y),
                        BOUNDED);
            case SECOND_ORDER ->
                cone(
                        Sets.secondOrderCone(),
                        Plain.vector(size + 1, i -> i == 0 ? a : a * unit[i - 1]),
                        Plain.vector(size + 1, i -> i == 0 ? -1 : unit[i - 1]),
                        Plain.vector(size + 1, i -> i == 0 ? 1 : 0.5 * unit[i - 1]),
                        Specimen::outsideSecondOrder,
                        y -> outsideSecondOrder(times(-1, y)));
            case ROTATED ->
                cone(
                        Sets.rotatedSecondOrderCone(),
                        new double[] {a, b, Math.sqrt(2 * a * b)},
                        new double[] {-b, -a, Math.sqrt(2 * a * b)},
                        new double[] {a, b, 0.1},
                        z -> outsidePower(2 * z[0], z[1], z[2], 0.5),
                        y -> outsidePower(-2 * y[0], -y[1], y[2], 0.5));
            case EXPONENTIAL ->
                cone(
                        Sets.exponentialCone(),
                        new double[] {b * v[0], b, b * Math.exp(v[0])},
                        new double[] {1, 1 - v[0], -Math.exp(-v[0])},
                        new double[] {-a, b, 2 * b},
                        z -> outsideExponential(z[0], z[1], z[2]),
                        y -> outsideExponential(y[1] - y[0], y[0], -y[2]));
            case POWER -> power(0.1 + 0.8 * random.nextDouble(), a, b);
            case SEMIDEFINITE, NEGATIVE_LOG_DET ->
                cone(
                        shape == Shape.SEMIDEFINITE ? Sets.semidefiniteCone() : Functions.negativeLogDet(),
                        new double[] {a * a, a * v[0], a * v[0], v[0] * v[0]},
                        new double[] {-v[0] * v[0], a * v[0], a * v[0], -a * a},
                        new double[] {a, 0.2, 0.2, b},
                        z -> Math.max(Math.abs(z[1] - z[2]), -leastEigenvalue(z)),
                        y -> -leastEigenvalue(times(-1, y)));
            case MONOTONE ->
                cone(
                        Sets.monotoneCone(),
                        Plain.vector(size, i -> Math.max(i, 1)),
                        Plain.vector(size, i -> i == 0 ? 1 : i == 1 ? -1 : 0),
                        Plain.vector(size, i -> i - a),
                        z -> max(Plain.vector(size - 1, i -> z[i] - z[i + 1])),
                        y -> Math.max(
                                Plain.sum(size, i -> y[i]),
                                max(Plain.vector(size, k -> -Plain.sum(k + 1, i -> y[i])))));
            case SPECTRAL_BALL ->
                new Specimen(
                        Sets.spectralBall(a, 2),
                        new double[] {0, a, 0.3 * a, 0},
                        new double[] {0, 1, 0, 0},
                        new double[4],
                        new double[4],
                        y -> a * Math.sqrt(Plain.dot(y, y) + 2 * Math.abs(y[0] * y[3] - y[1] * y[2])),
                        BOUNDED);
            case NEGATIVE_LOG ->
                cone(
                        Operators.negativeLog(),
                        Plain.vector(size, i -> i),
                        times(-1, first),
                        Plain.vector(size, i -> a + i),
                        z -> max(times(-1, z)),
                        Specimen::max);
        };
    }

    /**
     * Returns a cone's facts at its apex, with a normal inside the polar cone. Elsewhere on its edge a conflict has
     * only one proof, which the rounding of a disguise can undo.
     */
    Specimen atApex() {
        double[] deeper = Plain.plus(normal, -1, inner);
        return norm(ray) > 0 && support.applyAsDouble(deeper) == 0
                ? new Specimen(function, new double[edge.length], deeper, inner, ray, support, recedes)
                : this;
    }

    private static Specimen ellipsoid(double[] unit, double[] radii, double[] centre) {
        int size = unit.length;
        double[][] q = new double[size][size];
        IntStream.range(0, size).forEach(i -> q[i][i] = 1 / (radii[i] * radii[i]));
        return new Specimen(
                Sets.ellipsoid(Rows.dense(q), centre.clone()),
                Plain.vector(size, i -> centre[i] + radii[i] * unit[i]),
                Plain.vector(size, i -> unit[i] / radii[i]),
                centre,
                new double[size],
                y -> Plain.dot(centre, y) + norm(Plain.vector(size, i -> radii[i] * y[i])),
                BOUNDED);
    }

    private static Specimen power(double alpha, double p, double q) {
        double z = Math.pow(p, alpha) * Math.pow(q, 1 - alpha);
        return cone(
                Sets.powerCone(alpha),
                new double[] {p, q, z},
                new double[] {-alpha * z / p, -(1 - alpha) * z / q, 1},
                new double[] {p, q, -z / 2},
                u -> outsidePower(u[0], u[1], u[2], alpha),
                y -> outsidePower(-y[0] / alpha, -y[1] / (1 - alpha), y[2], alpha));
    }

    /** Takes measures that are at most 0 inside the cone, and inside its polar. */
    private static Specimen cone(
            Prox function,
            double[] edge,
            double[] normal,
            double[] inner,
            ToDoubleFunction<double[]> outside,
            ToDoubleFunction<double[]> outsidePolar) {
        return new Specimen(
                function,
                edge,
                normal,
                inner,
                inner,
                y -> outsidePolar.applyAsDouble(y) <= SLACK * norm(y) ? 0 : INFINITY,
                (d, error) -> norm(d) <= error || outside.applyAsDouble(d) <= error + SLACK * norm(d));
    }

    private static double outsideSecondOrder(double[] z) {
        return norm(Arrays.copyOfRange(z, 1, z.length)) - z[0];
    }

    private static double outsidePower(double p, double q, double z, double alpha) {
        double slack = SLACK * (Math.abs(p) + Math.abs(q));
        return p + slack < 0 || q + slack < 0
                ? INFINITY
                : Math.abs(z) - Math.pow(p + slack, alpha) * Math.pow(q + slack, 1 - alpha);
    }

    private static double outsideExponential(double r, double s, double t) {
        double slack = SLACK * (Math.abs(r) + Math.abs(s) + Math.abs(t));
        return s + slack < 0 || t + slack < 0
                ? INFINITY
                : slack == 0 ? 0 : r - (s + slack) * Math.log((t + 2 * slack) / (s + slack));
    }

    private static double leastEigenvalue(double[] z) {
        return 0.5 * (z[0] + z[3] - Math.hypot(z[0] - z[3], z[1] + z[2]));
    }

    static double norm(double[] v) {
        return Math.sqrt(Plain.dot(v, v));
    }

    private static double max(double[] v) {
        return Arrays.stream(v).max().orElseThrow();
    }

    static double[] times(double factor, double[] v) {
        return Plain.vector(v.length, i -> factor * v[i]);
    }
}
