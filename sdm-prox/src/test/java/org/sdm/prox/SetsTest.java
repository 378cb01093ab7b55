package org.sdm.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.ProxProvider;

class SetsTest {
    private static final double[] SCALES = {1e-150, 1, 1e150};

    /** Each set, scaled by s, with a point and its projection at s = 1, worked out from the optimality conditions. */
    static Stream<Arguments> knownProjections() {
        return Arrays.stream(SCALES)
                .boxed()
                .flatMap(s -> Stream.of(
                        arguments("box", Map.of("lower", -s, "upper", times(s, 1, 2)), s, of(-3, 3), of(-1, 2)),
                        arguments("nonnegative", Map.of(), s, of(-3, 3), of(0, 3)),
                        arguments("point", Map.of("value", times(s, 1, 2)), s, of(-3, 3), of(1, 2)),
                        arguments("halfspace", Map.of("a", times(1 / s, 1, 1), "b", 1), s, of(2, 1), of(1, 0)),
                        arguments("hyperplane", Map.of("a", times(s, 1, 1), "b", s * s), s, of(0, -1), of(1, 0)),
                        arguments("slab", Map.of("a", "3 4", "lower", 0, "upper", s), s, of(1, -7), of(4, -3)),
                        arguments(
                                "affine",
                                Map.of(
                                        "a",
                                        new double[][] {{1, 1, 0}, {2, 2, 0}, {0, 0, 1e-30}},
                                        "b",
                                        times(s, 2, 4, 1e-30)),
                                s,
                                of(3, 1, 7),
                                of(2, 0, 1)),
                        arguments("l1-ball", Map.of("radius", 3 * s), s, of(3, -2, 0.5), of(2, -1, 0)),
                        arguments("l2-ball", Map.of("radius", 5 * s), s, of(6, -8), of(3, -4)),
                        arguments("linf-ball", Map.of("radius", s), s, of(6, -0.5), of(1, -0.5)),
                        arguments(
                                "ellipsoid",
                                Map.of("q", new double[][] {times(1 / s / s, 0.04, 0), times(1 / s / s, 0, 0.01)}),
                                s,
                                of(15, 16),
                                of(3, 8)),
                        arguments("simplex", Map.of("total", s), s, of(1, 0.5, -1), of(0.75, 0.25, 0)),
                        arguments(
                                "capped-simplex",
                                Map.of("total", 2 * s, "cap", s),
                                s,
                                of(9, 1, 0.5, -1),
                                of(1, 0.75, 0.25, 0)),
                        arguments(
                                "hyperplane-in-box",
                                Map.of("a", "1 -2 1", "b", -s, "lower", 0),
                                s,
                                of(2, -1, 0),
                                of(1, 1, 0)),
                        arguments("monotone-cone", Map.of(), s, of(0, 3, 4, -1, 5), of(0, 2, 2, 2, 5)),
                        arguments("second-order-cone", Map.of(), s, of(0, 6, 8), of(5, 3, 4)),
                        arguments("rotated-second-order-cone", Map.of(), s, of(-1, 1, 4), of(1, 2, 2)),
                        arguments("exponential-cone", Map.of(), s, of(1, 2, 0), of(0, 1, 1)),
                        arguments("power-cone", Map.of("alpha", 0.25), s, of(0, -2, 5), of(1, 1, 1)),
                        arguments("semidefinite-cone", Map.of(), s, of(1, 4, 2, 1), of(2, 2, 2, 2)),
                        arguments("graph", Map.of("a", new double[][] {{2, 0}}), s, of(5, 7, 0), of(1, 7, 2)),
                        arguments("spectral-ball", Map.of("radius", 2 * s), s, of(2, 1, 1, 2), of(1.5, 0.5, 0.5, 1.5)),
                        arguments(
                                "nuclear-ball",
                                Map.of("radius", 3 * s, "rows", 2),
                                s,
                                of(0, 0, 3, -2, 0, 0),
                                of(0, 0, 2, -1, 0, 0))));
    }

    @ParameterizedTest(name = "{0} at {2}")
    @MethodSource
    void knownProjections(String id, Map<String, ?> values, double scale, double[] x, double[] expected) {
        ProxProvider provider = ServiceLoader.load(ProxProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow();
        Prox set = provider.create(provider.arguments(values));
        set.checkDimension(x.length);
        assertThat(times(1 / scale, project(set, times(scale, x)))).containsExactly(expected, within(1e-13));
        if (!id.equals("hyperplane-in-box")) {
            double[] normal = x.clone();
            Vectors.addTo(-1, expected, normal);
            assertThat(set.conjugate(normal) / scale).isCloseTo(Vectors.dot(normal, expected), within(1e-12));
        }
    }

    @Test
    void smallSetsAreHitFromFarAway() {
        double[] far = {1e150, 1e150, -1e150};
        assertThat(project(Sets.simplex(1), far)).containsExactly(0.5, 0.5, 0);
        assertThat(project(Sets.cappedSimplex(2.5, 1), far)).containsExactly(1, 1, 0.5);
        assertThat(project(Sets.halfspace(of(0.3), 0.6), 1e150)).containsExactly(of(2), within(1e-13));
        assertThat(project(Sets.affine(Rows.dense(new double[][] {{1, 2}, {3, 1}}), of(5, 5)), 1e150, -3e149))
                .containsExactly(of(1, 2), within(1e-13));
        assertThat(project(Sets.hyperplaneInBox(of(0.3, 0.7, 1), 0.5, of(0, 0, 0), of(1, 1, 1)), far))
                .containsExactly(of(1, 2.0 / 7, 0), within(1e-13));
    }

    /** A point of a ray plus any multiple of the normal there projects back on that point. */
    @Test
    void exponentialConeUndoesAMoveAlongTheNormal() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            double rho = Math.copySign(Math.pow(300, random.nextDouble(-2, 1)), random.nextGaussian());
            assertReturns(Sets.exponentialCone(), of(rho, 1, Math.exp(rho)), of(1, 1 - rho, -Math.exp(-rho)), random);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1, 0.5, 0.9})
    void powerConeUndoesAMoveAlongTheNormal(double alpha) {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            double p = Math.pow(10, random.nextDouble(-20, 20));
            double z = Math.pow(p, alpha);
            assertReturns(Sets.powerCone(alpha), of(p, 1, z), of(-alpha * z / p, (alpha - 1) * z, 1), random);
        }
    }

    private static void assertReturns(Prox cone, double[] ray, double[] normal, Random random) {
        double[] expected = times(1 / Vectors.norm(ray), ray);
        double[] x = expected.clone();
        Vectors.addTo(Math.pow(10, random.nextDouble(-12, 12)) / Vectors.norm(normal), normal, x);
        assertThat(project(cone, x))
                .as("at %s", Arrays.toString(x))
                .containsExactly(expected, within(1e-13 * Vectors.norm(x)));
    }

    @Test
    void conjugatesAreInfiniteOffTheirDomainAtEveryScale() {
        for (double scale : SCALES) {
            double[] y = times(scale, -1, 1 + 1e-9, 0);
            Stream.of(
                            Sets.secondOrderCone(),
                            Sets.monotoneCone(),
                            Sets.hyperplane(of(-1, 1, 0), 1),
                            Sets.affine(Rows.dense(new double[][] {{-1, 1, 0}}), of(1)))
                    .forEach(set -> assertThat(set.conjugate(y)).isInfinite());
        }
    }

    @Test
    void emptySetsAndWrongShapesAreRefused() {
        Rows twice = Rows.dense(new double[][] {{1, 1}, {2, 2}});
        assertRefused(() -> Sets.affine(twice, of(1, 2.000001)), "contradict");
        assertRefused(() -> Sets.affine(twice, of(1e-100, 3e-100)), "contradict");
        assertRefused(() -> Sets.affine(twice, of(1)), "2 rows, but b has 1");
        assertRefused(() -> Sets.hyperplaneInBox(of(1, 1), 3, of(0, 0), of(1, 1)), "misses the box");
        assertRefused(() -> Sets.cappedSimplex(3, 1).checkDimension(2), "cannot sum to 3");
        assertRefused(() -> Sets.ellipsoid(Rows.dense(new double[][] {{1, 2}, {2, 1}}), of(0, 0)), "semidefinite");
        assertRefused(() -> Sets.powerCone(1), "alpha is 1");
        assertRefused(() -> Sets.l2Ball(-1), "radius is -1");
        assertRefused(() -> Sets.exponentialCone().checkDimension(4), "takes 3 variables");
        assertRefused(() -> Sets.semidefiniteCone().checkDimension(5), "square matrix");
        assertRefused(() -> Sets.nuclearBall(1, 2).checkDimension(5), "2 rows");
    }

    private static void assertRefused(Runnable call, String cause) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause);
    }

    private static double[] project(Prox set, double... x) {
        double[] out = new double[x.length];
        set.prox(x, 1, out);
        return out;
    }

    private static double[] of(double... entries) {
        return entries;
    }

    private static double[] times(double factor, double... entries) {
        return Arrays.stream(entries).map(entry -> factor * entry).toArray();
    }
}
