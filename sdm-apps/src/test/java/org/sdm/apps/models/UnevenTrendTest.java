package org.sdm.apps.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Solver;
import org.sdm.internal.numerics.Spacing;

class UnevenTrendTest {
    private static final Solver SOLVER = Solver.create();

    enum Gaps {
        DAYS,
        WEEKDAYS,
        REAL,
        RANDOM_TIMES,
        BURSTS,
        DAYS_IN_SECONDS;

        double[] positions(int points, Random random) {
            double[] t = new double[points];
            for (int i = 1; i < points; i++) {
                t[i] = t[i - 1]
                        + switch (this) {
                            case DAYS -> 1 + random.nextInt(3);
                            case WEEKDAYS -> i % 5 == 0 ? 3 : 1;
                            case REAL -> random.nextDouble(0.2, 1.8);
                            case RANDOM_TIMES -> random.nextExponential();
                            case BURSTS -> 1 + random.nextInt(random.nextInt(20) == 0 ? 300 : 2);
                            case DAYS_IN_SECONDS -> 86_400 * (1 + random.nextInt(3));
                        };
            }
            return t;
        }
    }

    @ParameterizedTest
    @EnumSource
    void shortSeriesOfEveryOrderAreOptimalInExactArithmetic(Gaps gaps) {
        for (int order = 0; order <= Trend.MAX_ORDER; order++) {
            for (int points : new int[] {order + 2, 17, 150}) {
                assertOptimal(gaps, points, order, 0.02, 1e5);
                assertOptimal(gaps, points, order, 5, 1e5);
            }
        }
    }

    /** Only the search for knots gets there in so few passes. */
    @ParameterizedTest
    @CsvSource({
        "DAYS, 1, 1e5",
        "DAYS, 2, 1e8",
        "DAYS, 3, 2e8",
        "WEEKDAYS, 3, 1e8",
        "DAYS_IN_SECONDS, 3, 1e8",
        "REAL, 0, 50",
        "REAL, 2, 1e6",
        "REAL, 3, 1e6",
        "RANDOM_TIMES, 1, 1e4",
        "RANDOM_TIMES, 3, 1e3",
        "BURSTS, 2, 1e4"
    })
    void longPiecesTakeFewPasses(Gaps gaps, int order, double lambda) {
        assertThat(assertOptimal(gaps, 10_000, order, lambda, 100).passes()).isLessThan(50);
    }

    @ParameterizedTest
    @CsvSource({"REAL, 1e9", "RANDOM_TIMES, 1e11"})
    void aPenaltyThatMagnifiesTheRoundingEndsAtOnceWithATrueGap(Gaps gaps, double lambda) {
        double[] t = gaps.positions(10_000, new Random(1));
        double[] y = noisySine(t, new Random(2));
        Trend trend = Trend.of(t, y, 3, lambda);

        Result result = trend.solve(SOLVER, trend.settings().withMaxPasses(1000));

        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.message()).contains("rounding");
        assertThat(result.passes()).isLessThan(100);
        assertThat(new ExactTrend(t, y, 3).relativeGap(lambda, trend.fitted(result), duals(t, 3, result)))
                .isBetween(1e-6, 1.01 * result.accuracy().relativeGap());
    }

    @ParameterizedTest
    @EnumSource
    void aLineIsItsOwnFitThoughItsValuesAreRounded(Gaps gaps) {
        double[] t = gaps.positions(50, new Random(1));
        double[] y = Arrays.stream(t).map(at -> 0.7 * at / t[49] + 0.1).toArray();
        Trend trend = Trend.of(t, y, 1, 10);

        Result result = trend.solve(SOLVER, trend.settings());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(trend.fitted(result)).containsExactly(y, within(1e-14));
    }

    @Test
    void equalGapsAndAShiftChangeNoBit() {
        double[] t = Gaps.DAYS.positions(200, new Random(1));
        double[] y = noisySine(t, new Random(2));
        double[] counted = IntStream.rangeClosed(1, y.length).asDoubleStream().toArray();

        assertThat(fit(Trend.of(counted, y, 2, 30))).isEqualTo(fit(Trend.of(y, 2, 30)));
        assertThat(fit(Trend.of(Arrays.stream(t).map(day -> day + 4e15).toArray(), y, 2, 30)))
                .isEqualTo(fit(Trend.of(t, y, 2, 30)));
    }

    @Test
    void badPositionsAreRefused() {
        for (double[] t : new double[][] {{1, 2, 2}, {1, 3, 2}, {1, Double.NaN, 3}, {-1e308, 0, 1e308}, {1, 2}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Trend.of(t, new double[] {1, 0, 1}, 1, 1))
                    .withMessageContaining("position");
        }
    }

    @ParameterizedTest
    @CsvSource({"REAL, 0", "DAYS_IN_SECONDS, 1", "REAL, 2", "DAYS, 3"})
    void aPathStartsAtTheLastPolynomialAndIsOptimalThroughout(Gaps gaps, int order) {
        double[] t = gaps.positions(200, new Random(order));
        double[] y = noisySine(t, new Random(2));
        TrendPath trends = TrendPath.of(t, y, order).grid(8);

        PathResult path = trends.solve(SOLVER, Settings.defaults());

        assertThat(path.status()).isEqualTo(Status.OPTIMAL);
        assertThat(trends.kinks(path.points().get(0))).isEmpty();
        Trend below = Trend.of(t, y, order, 0.99 * path.points().get(0).strength());
        assertThat(below.kinks(below.solve(SOLVER, below.settings()))).isNotEmpty();
        for (PathPoint point : path.points().subList(1, 8)) {
            assertThat(trends.kinks(point)).isNotEmpty();
            assertThat(new ExactTrend(t, y, order)
                            .relativeGap(point.strength(), point.result().x(), duals(t, order, point.result())))
                    .isBetween(0.0, 1e-6);
        }
    }

    @Test
    void aFoldIsPredictedFromTheFitOnTheOtherPoints() {
        double[] t = Gaps.DAYS.positions(41, new Random(1));
        double[] y = noisySine(t, new Random(2));
        int[] kept = IntStream.range(0, 41).filter(i -> i % 3 != 2).toArray();
        double[] x = fit(Trend.of(
                Arrays.stream(kept).mapToDouble(i -> t[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> y[i]).toArray(),
                1,
                2));
        double sum = 0;
        for (int i = 2; i < 40; i += 3) {
            int left = Arrays.binarySearch(kept, i - 1);
            sum += Math.pow(x[left] + (x[left + 1] - x[left]) * (t[i] - t[i - 1]) / (t[i + 1] - t[i - 1]) - y[i], 2);
        }

        PathResult path = TrendPath.of(t, y, 1).lambdas(9, 2).crossValidate(3).solve(SOLVER, Settings.defaults());

        assertThat(path.points().get(1).foldErrors()[1]).isCloseTo(sum / 13, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aHeldOutPointOfAPolynomialIsPredictedExactly(int order) {
        double[] t = Gaps.DAYS.positions(30, new Random(1));
        double[] y = Arrays.stream(t).map(day -> Math.pow(day - 20, order)).toArray();

        PathResult path = TrendPath.of(t, y, order).grid(2).crossValidate(2).solve(SOLVER, Settings.defaults());

        assertThat(path.best().error()).isCloseTo(0, within(1e-18));
    }

    /** The penalty is given for a mean gap of 1. */
    private static Result assertOptimal(Gaps gaps, int points, int order, double penalty, double passes) {
        Random random = new Random(31L * points + order);
        double[] t = gaps.positions(points, random);
        double[] y = noisySine(t, random);
        double lambda = penalty * Math.pow(t[points - 1] / (points - 1), order);
        Trend trend = Trend.of(t, y, order, lambda);

        Result result = trend.solve(SOLVER, trend.settings().withMaxPasses(passes));

        String what = points + " points, order " + order + ", penalty " + penalty;
        assertThat(result.status()).as(what).isEqualTo(Status.OPTIMAL);
        ExactTrend exact = new ExactTrend(t, y, order);
        double[] x = trend.fitted(result);
        assertThat(exact.relativeGap(lambda, x, duals(t, order, result)))
                .as(what)
                .isBetween(-1e-15, 1e-6);
        trend.kinks(result).stream()
                .max(Comparator.comparingDouble(kink -> Math.abs(kink.change())))
                .ifPresent(kink -> assertThat(kink.change())
                        .isCloseTo(
                                exact.differences(x)[kink.index() - order / 2 - 1].doubleValue(),
                                withinPercentage(0.1)));
        return result;
    }

    /** Any duals give a lower bound, so a wrong unit could only fail a test. */
    private static double[] duals(double[] t, int order, Result result) {
        double scale = Math.pow(Spacing.of(t).unit(), order);
        return Arrays.stream(result.duals().get(0)).map(dual -> dual * scale).toArray();
    }

    private static double[] noisySine(double[] t, Random random) {
        return Arrays.stream(t)
                .map(at -> Math.sin(20 * at / t[t.length - 1]) + 0.3 * random.nextGaussian())
                .toArray();
    }

    private static double[] fit(Trend trend) {
        return trend.fitted(trend.solve(SOLVER, trend.settings()));
    }
}
