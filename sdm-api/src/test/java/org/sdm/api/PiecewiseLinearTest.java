package org.sdm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sdm.api.Refusals.refuses;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares with searches over a grid. All numbers are multiples of a power of two, so the grid holds the answers. */
class PiecewiseLinearTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double[] GRID =
            IntStream.rangeClosed(-128, 128).mapToDouble(i -> i / 8.0).toArray();
    private static final double[] POINTS =
            IntStream.rangeClosed(-20, 20).mapToDouble(i -> i / 4.0).toArray();

    record Case(PiecewiseLinear function, DoubleUnaryOperator formula) {}

    static List<Case> cases() {
        return List.of(
                new Case(PiecewiseLinear.kink(1, -1, 0), t -> Math.max(0, 1 - t)),
                new Case(PiecewiseLinear.kink(0, -INF, 2), t -> t < 0 ? INF : 2 * t),
                new Case(PiecewiseLinear.kink(2, -INF, INF), t -> t == 2 ? 0 : INF),
                new Case(
                        PiecewiseLinear.of(new double[] {-1, 0, 2}, new double[] {-2, -1, 0, 3}, 4),
                        t -> Math.max(Math.max(2 - 2 * t, 3 - t), Math.max(3, 3 * t - 3))),
                new Case(
                        PiecewiseLinear.of(new double[] {-2, 0, 3}, new double[] {-INF, -1, 1, INF}, 2),
                        t -> t < -2 || t > 3 ? INF : Math.abs(t)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void valueAndDomainMatchTheFormula(Case given) {
        PiecewiseLinear function = given.function();
        for (double t : POINTS) {
            boolean inside = t >= function.domainLower() && t <= function.domainUpper();
            assertThat(inside ? function.value(t) : INF)
                    .as("at %s", t)
                    .isCloseTo(given.formula().applyAsDouble(t), within(0.0));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void proxesMinimizeTheirObjectives(Case given) {
        for (double step : new double[] {0.5, 1, 2}) {
            for (double t : POINTS) {
                assertThat(given.function().prox(t, step))
                        .as("prox at %s, step %s", t, step)
                        .isCloseTo(prox(given.formula(), t, step), within(0.0));
                assertThat(given.function().conjugateProx(t, step))
                        .as("conjugate's prox at %s, step %s", t, step)
                        .isCloseTo(prox(y -> conjugate(given.formula(), y), t, step), within(0.0));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void conjugateIsTheSupremum(Case given) {
        for (double y : POINTS) {
            assertThat(given.function().conjugate(y))
                    .as("at %s", y)
                    .isCloseTo(conjugate(given.formula(), y), within(0.0));
        }
    }

    @Test
    void badShapesAreRefused() {
        double[] knots = {0, 1};
        refuses("not convex", () -> PiecewiseLinear.kink(0, 1, -1));
        refuses("needs a knot", () -> PiecewiseLinear.of(new double[0], new double[1], 0));
        refuses("slopes has 2 entries, not 3", () -> PiecewiseLinear.of(knots, new double[2], 0));
        refuses("knots must increase", () -> PiecewiseLinear.of(new double[2], new double[3], 0));
        refuses("must be finite", () -> PiecewiseLinear.of(knots, new double[] {0, INF, INF}, 0));
    }

    private static double prox(DoubleUnaryOperator function, double t, double step) {
        double best = Double.NaN;
        double least = INF;
        for (double u : GRID) {
            double value = function.applyAsDouble(u) + (u - t) * (u - t) / (2 * step);
            if (value < least) {
                least = value;
                best = u;
            }
        }
        return best;
    }

    /** A supremum that still grows beyond the last knot is infinite. */
    private static double conjugate(DoubleUnaryOperator function, double y) {
        double near = -INF;
        double far = -INF;
        for (double t : GRID) {
            double value = t * y - function.applyAsDouble(t);
            far = Math.max(far, value);
            near = Math.abs(t) <= 4 ? Math.max(near, value) : near;
        }
        return far > near ? INF : near;
    }

    /** The chords of t²/2 between the integers. Scanning the knots would take 10¹² steps here. */
    @Test
    void findsItsPieceAmongAMillion() {
        int n = 1_000_000;
        PiecewiseLinear chords = PiecewiseLinear.of(
                IntStream.range(0, n).asDoubleStream().toArray(),
                IntStream.rangeClosed(0, n).mapToDouble(i -> i - 0.5).toArray(),
                0);

        assertThat(IntStream.range(0, n)
                        .asDoubleStream()
                        .filter(k -> chords.value(k + 0.5) != (k * k + k + 0.5) / 2
                                || chords.conjugate(k) != k * k / 2
                                || chords.prox(2 * k, 1) != k
                                || chords.conjugateProx(2 * k, 1) != k)
                        .count())
                .isZero();
    }
}
