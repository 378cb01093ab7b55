package org.sdm.apps.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Checkpoint;
import org.sdm.api.Choice;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.Solver;
import org.sdm.oracles.Losses;

/** Fits under a link, against iteratively reweighted least squares written from each family's variance alone. */
class GeneralizedModelsTest {
    private static final Solver SOLVER = Solver.create();
    private static final int ROWS = 150;
    private static final int FEATURES = 3;

    enum Family {
        POISSON(Losses.poisson(), 1),
        TWEEDIE(Losses.tweedie(1.3), 1.3),
        GAMMA(Losses.gamma(), 2),
        BINOMIAL(Losses.binomial(), Double.NaN);

        final Loss loss;
        final double power;

        Family(Loss loss, double power) {
            this.loss = loss;
            this.power = power;
        }

        double mean(double score) {
            return this == BINOMIAL ? 1 / (1 + Math.exp(-score)) : Math.exp(score);
        }

        double variance(double mean) {
            return this == BINOMIAL ? mean * (1 - mean) : Math.pow(mean, power);
        }
    }

    /** Standard normal features, with targets whose scores lie around a level. */
    private record Sample(Family family, double[][] features, double[] offsets, double[] weights, double[] targets) {
        static Sample of(Family family, long seed, double level) {
            Random random = new Random(seed);
            double[][] features = new double[ROWS][];
            double[] offsets = random.doubles(ROWS, -2, 1).toArray();
            double[] targets = new double[ROWS];
            for (int i = 0; i < ROWS; i++) {
                features[i] = DoubleStream.generate(random::nextGaussian)
                        .limit(FEATURES)
                        .toArray();
                double noisy = family.mean(
                        level + offsets[i] + features[i][0] - 0.5 * features[i][1] + 0.5 * random.nextGaussian());
                targets[i] = family != Family.GAMMA && i % 4 == 0 ? 0 : noisy;
            }
            return new Sample(
                    family, features, offsets, random.doubles(ROWS, 0.5, 3).toArray(), targets);
        }

        Fit fit(double unit, double centre) {
            double[][] stated = Arrays.stream(features)
                    .map(row -> new double[] {unit * row[0], centre + row[1], row[2] / unit})
                    .toArray(double[][]::new);
            return Fit.of(Rows.dense(stated), targets)
                    .loss(family.loss)
                    .offsets(offsets)
                    .weights(weights);
        }

        /** Returns (w, b). */
        double[] reweightedLeastSquares(double level) {
            double[] x = {0, 0, 0, level};
            for (int iteration = 0; iteration < 200; iteration++) {
                double[][] system = new double[x.length][x.length + 1];
                for (int i = 0; i < ROWS; i++) {
                    double[] a = features[i];
                    double mean = family.mean(offsets[i] + a[0] * x[0] + a[1] * x[1] + a[2] * x[2] + x[3]);
                    double rate = family == Family.BINOMIAL ? family.variance(mean) : mean;
                    double[] row = {a[0], a[1], a[2], 1, (targets[i] - mean) / rate};
                    for (int k = 0; k < x.length; k++) {
                        addMultiple(system[k], weights[i] * rate * rate / family.variance(mean) * row[k], row);
                    }
                }
                for (int pivot = 0; pivot < x.length; pivot++) {
                    for (int k = 0; k < x.length; k++) {
                        addMultiple(
                                system[k], k == pivot ? 0 : -system[k][pivot] / system[pivot][pivot], system[pivot]);
                    }
                }
                Arrays.setAll(x, k -> x[k] + 0.5 * system[k][x.length] / system[k][k]);
            }
            return x;
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1, 0", "2, 14, 1e6, 2020", "3, -12, 1e-5, 1e6", "4, 3, 1e9, -40"})
    void anyUnitsAndCentresGiveTheTwinsCoefficients(long seed, double level, double unit, double centre) {
        for (Family family : Family.values()) {
            double own = family == Family.BINOMIAL ? Math.min(level, 0) : level;
            Sample sample = Sample.of(family, seed, own);
            Fit fit = sample.fit(unit, centre);
            Result result = SOLVER.solve(fit.problem(), Settings.defaults().withTolerance(1e-9));
            assertThat(result.status()).as("%s", family).isEqualTo(Status.OPTIMAL);
            LinearPredictor model = fit.predictor(result);
            double[] w = model.coefficients();
            assertThat(w).hasSize(FEATURES);
            assertThat(new double[] {w[0] * unit, w[1], w[2] / unit, model.intercept() + centre * w[1]})
                    .as("%s", family)
                    .containsExactly(sample.reweightedLeastSquares(own), within(1e-4));
        }
    }

    /** The start lies far from the optimum, whose curvatures exceed the first ceiling. */
    @ParameterizedTest
    @EnumSource
    void theStepsAloneReachTheOptimumAndResumeExactly(Family family) {
        double level = family == Family.BINOMIAL ? 0 : 7;
        Sample sample = Sample.of(family, 5, level);
        Problem problem = sample.fit(1, 0).problem();
        for (String oracle : List.of("gd", "saga", "svrg")) {
            Settings settings = Settings.defaults().withPolish(false).withOracle(Choice.parse(oracle));
            List<Checkpoint> saved = new ArrayList<>();
            Result result = SOLVER.solve(problem, settings.withCheckpoints(saved::add, Duration.ZERO));
            assertThat(result.status()).as(oracle).isEqualTo(Status.OPTIMAL);
            assertThat(Arrays.copyOf(result.x(), FEATURES + 1))
                    .as(oracle)
                    .containsExactly(sample.reweightedLeastSquares(level), within(2e-3));
            Result resumed = SOLVER.solve(problem, settings.withResume(saved.get(saved.size() / 2)));
            assertThat(resumed.x()).as(oracle).containsExactly(result.x());
        }
    }

    /** Its link is the identity, so its curvature depends on the targets' units. Symmetric pairs make the line optimal. */
    @ParameterizedTest
    @CsvSource({"1, 0, true", "1e5, 1e7, true", "1e-4, 0, true", "1, 50, false"})
    void aLossOfResidualsNeedsNoConstantEither(double unit, double level, boolean polish) {
        Loss quartic = new Loss() {
            @Override
            public double value(double score, double target) {
                return Math.pow(score - target, 4);
            }

            @Override
            public double derivative(double score, double target) {
                return 4 * Math.pow(score - target, 3);
            }
        };
        double[][] rows =
                IntStream.range(0, 80).mapToObj(i -> new double[] {i >> 1}).toArray(double[][]::new);
        double[] targets = IntStream.range(0, 80)
                .mapToDouble(i -> level + unit * (0.25 * (i >> 1) + (i % 2 == 0 ? 1 : -1)))
                .toArray();
        Result result = SOLVER.solve(
                Fit.of(Rows.dense(rows), targets).loss(quartic).problem(),
                Settings.defaults().withPolish(polish));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(new double[] {0.25 * unit, level}, within(2e-3 * unit));
    }

    private static void addMultiple(double[] sum, double factor, double[] row) {
        Arrays.setAll(sum, k -> sum[k] + factor * row[k]);
    }
}
