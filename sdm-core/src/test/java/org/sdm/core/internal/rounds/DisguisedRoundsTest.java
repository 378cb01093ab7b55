package org.sdm.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.Checkpoint;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.Solver;
import org.sdm.internal.numerics.Vectors;
import org.sdm.oracles.Losses;
import org.sdm.prox.Operators;

/**
 * A well-conditioned fit is solved on one machine, disguised by exact operations, and solved in rounds. The point that
 * comes back is valued in exact arithmetic. {@code -Dsdm.rounds.seeds=N} makes a longer run.
 */
class DisguisedRoundsTest {
    private static final Solver SOLVER = Solver.create();
    private static final int FEATURES = 5;
    private static final int ROWS = 2000;
    /** Too few for the driver ever to hold the data. */
    private static final int CAP = 600;
    /** Numbers are multiples of this, so that they survive an offset of 2⁴⁰. */
    private static final double GRID = 0x1p-10;

    enum Model {
        SQUARED,
        HUBER,
        LOGISTIC,
        QUANTILE;

        Loss loss() {
            return this == SQUARED ? Losses.squared() : this == HUBER ? Losses.huber(1) : Losses.logistic();
        }

        double value(double score, double residual, double target) {
            double size = Math.abs(residual);
            return switch (this) {
                case SQUARED -> size * size / 2;
                case HUBER -> size <= 1 ? size * size / 2 : size - 0.5;
                case LOGISTIC -> Math.log1p(Math.exp(-target * score));
                case QUANTILE -> Math.max(0.8 * residual, -0.2 * residual);
            };
        }
    }

    enum Disguise {
        NONE,
        TARGET_OFFSET,
        COLUMN_OFFSETS,
        UNITS,
        NEAR_DEPENDENCE,
        ALL
    }

    static Stream<Arguments> cases() {
        return IntStream.range(0, Integer.getInteger("sdm.rounds.seeds", 2))
                .boxed()
                .flatMap(seed -> Stream.of(Model.values()).flatMap(model -> Stream.of(Disguise.values())
                        .map(disguise -> Arguments.of(model, disguise, seed))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aDisguiseLeavesTheOptimum(Model model, Disguise disguise, int seed) {
        Table table = new Table(model, ROWS, seed);
        double l1 = seed % 2 == 0 ? 0 : 0.05;
        double optimum = table.optimum(l1);
        table.disguise(disguise);

        RoundsResult run = table.rounds(l1).workingSetCap(CAP).solve(SOLVER, Settings.defaults());

        table.assertOptimal(run.result(), l1, optimum);
        assertThat(run.largestWorkingSet()).isLessThanOrEqualTo(CAP);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aTableThatFitsOnTheDriverIsSolvedAtOnce(Model model) {
        Table table = new Table(model, 200, 1);
        double optimum = table.optimum(0);
        table.disguise(Disguise.ALL);

        RoundsResult run = table.rounds(0).solve(SOLVER, Settings.defaults());

        table.assertOptimal(run.result(), 0, optimum);
        assertThat(run.rounds()).isLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aRepeatedColumnSharesItsCoefficientAndIsNamed(Model model) {
        Table table = new Table(model, ROWS, 2);
        Arrays.stream(table.rows).forEach(row -> row[1] = 0);
        double optimum = table.optimum(0);
        Arrays.stream(table.rows).forEach(row -> row[1] = row[0]);

        Result result = table.rounds(0)
                .workingSetCap(CAP)
                .solve(SOLVER, Settings.defaults())
                .result();

        table.assertOptimal(result, 0, optimum);
        assertThat(result.x()[1]).isCloseTo(result.x()[0], within(1e-6));
        assertThat(result.warnings()).singleElement().asString().containsPattern("column of c[01] ");
    }

    /** Each row's score is bounded, which a change of columns leaves as it is. */
    @ParameterizedTest
    @CsvSource({"SQUARED, NEAR_DEPENDENCE", "LOGISTIC, UNITS", "LOGISTIC, NEAR_DEPENDENCE", "QUANTILE, NEAR_DEPENDENCE"
    })
    void constraintsInShardsAreDisguisedToo(Model model, Disguise disguise) {
        Table table = new Table(model, ROWS, 8);
        double free = table.optimum(0);
        table.bound = 1;
        double optimum = table.optimum(0);
        table.disguise(disguise);

        Result result = table.rounds(0)
                .workingSetCap(2 * CAP)
                .solve(SOLVER, Settings.defaults())
                .result();

        assertThat(optimum).isGreaterThan(1.001 * free);
        table.assertOptimal(result, 0, optimum);
    }

    @Test
    void anExactFitIsOptimal() {
        Table table = new Table(Model.SQUARED, ROWS, 3);
        Arrays.setAll(table.targets, i -> table.rows[i][1] - table.rows[i][0]);
        table.disguise(Disguise.COLUMN_OFFSETS);

        Result result = table.rounds(0)
                .workingSetCap(CAP)
                .solve(SOLVER, Settings.defaults())
                .result();

        assertThat(result.status()).as(result.message()).isEqualTo(Status.OPTIMAL);
        assertThat(Arrays.copyOf(result.x(), FEATURES)).containsExactly(new double[] {-1, 1, 0, 0, 0}, within(1e-4));
    }

    /** The far row's curvature hides the pull of all others, until a few Newton steps have left it behind. */
    @Test
    void aFarRowDoesNotEndTheRunEarly() {
        Table table = new Table(Model.LOGISTIC, ROWS, 4);
        IntStream.range(0, ROWS).forEach(i -> table.rows[i][0] = table.targets[i] * (i % 4 == 0 ? -1 : 1));
        table.rows[1][0] = 100 * table.targets[1];
        double optimum = table.optimum(0);
        table.rows[1][0] = 1e12 * table.targets[1];

        Result result = table.rounds(0)
                .workingSetCap(CAP)
                .solve(SOLVER, Settings.defaults())
                .result();

        table.assertOptimal(result, 0, optimum);
    }

    /** Far out the loss is exp(−s), whose conjugate at −q is q·ln q − q. A Newton step of d predicts q = (1 − d)·exp(−s). */
    @Test
    void aStepThatOutrunsItsCurvatureHasNoFiniteGap() {
        Shard shard =
                Shard.of(0, LinearModel.of(Rows.dense(new double[][] {{1}}), new double[] {1}, Losses.logistic()));
        Focus focus = new Focus(new double[] {20}, new double[1], 0, new int[1], false);

        double expected = Math.exp(-20) * (Math.exp(-0.5) + 0.5 * (Math.log(0.5) - 0.5));
        assertThat(shard.digest(new double[] {20.5}, focus).excess()).isCloseTo(expected, within(1e-4 * expected));
        assertThat(shard.digest(new double[] {21.001}, focus).excess()).isInfinite();
    }

    @Test
    void separableClassesEndByThemselves() {
        Table table = new Table(Model.LOGISTIC, ROWS, 5);
        IntStream.range(0, ROWS).forEach(i -> table.rows[i][0] = table.targets[i] * (1 + Math.abs(table.rows[i][0])));

        RoundsResult run = table.rounds(0).workingSetCap(CAP).solve(SOLVER, Settings.defaults());

        assertThat(run.result().status()).isNotEqualTo(Status.OPTIMAL);
        assertThat(run.rounds()).isLessThan(200);
    }

    @Test
    void aLimitSaysHowFarTheRunGot() {
        Result result = new Table(Model.HUBER, ROWS, 6)
                .rounds(0)
                .solve(SOLVER, Settings.defaults().withMaxPasses(3))
                .result();

        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.message()).containsPattern("^the pass limit was reached; .*(gap|bound)");
    }

    @Test
    void aRunThatNeedsAClosingResumesToTheSameBits() {
        Table table = new Table(Model.HUBER, ROWS, 7);
        table.disguise(Disguise.NEAR_DEPENDENCE);
        List<Checkpoint> saved = new ArrayList<>();
        Result whole = table.rounds(0)
                .solve(SOLVER, Settings.defaults().withCheckpoints(saved::add, Duration.ZERO))
                .result();

        assertThat(saved).isNotEmpty();
        for (Checkpoint checkpoint : saved) {
            assertThat(table.rounds(0)
                            .solve(SOLVER, Settings.defaults().withResume(checkpoint))
                            .result()
                            .x())
                    .isEqualTo(whole.x());
        }
    }

    /** Rows with an intercept. Only the last feature has a penalty, and no disguise mixes it with another. */
    private static final class Table {
        final double[][] rows;
        final double[] targets;
        double bound = Double.POSITIVE_INFINITY;
        private final Model model;
        private final Random random;
        private double penaltyFactor = 1;

        Table(Model model, int size, int seed) {
            this.model = model;
            random = new Random(seed);
            double[] truth = Vectors.of(FEATURES + 1, k -> random.nextGaussian() / 2);
            rows = new double[size][];
            Arrays.setAll(rows, i -> Vectors.of(FEATURES + 1, k -> k == FEATURES ? 1 : onGrid(random.nextGaussian())));
            targets = Vectors.of(size, i -> {
                double target = onGrid(Vectors.dot(rows[i], truth) + 2 * random.nextGaussian());
                return model != Model.LOGISTIC ? target : target > 0 ? 1 : -1;
            });
        }

        private static double onGrid(double value) {
            return GRID * Math.rint(value / GRID);
        }

        /** Together the disguises are milder, so that each number still fits in a double. */
        void disguise(Disguise disguise) {
            boolean all = disguise == Disguise.ALL;
            if (all || disguise == Disguise.NEAR_DEPENDENCE) {
                Arrays.stream(rows).forEach(row -> row[1] = row[0] + (all ? 0x1p-15 : 0x1p-30) * row[1]);
            }
            if (model != Model.LOGISTIC && (all || disguise == Disguise.TARGET_OFFSET)) {
                Arrays.setAll(targets, i -> targets[i] + (all ? 0x1p30 : 0x1p40));
            }
            for (int k = 0; k < FEATURES; k++) {
                double offset = all ? 0x1p15 : disguise == Disguise.COLUMN_OFFSETS ? Math.scalb(1.0, 40 - 5 * k) : 0;
                double unit = all || disguise == Disguise.UNITS ? Math.scalb(1.0, random.nextInt(-30, 31)) : 1;
                for (double[] row : rows) {
                    row[k] = (row[k] + offset) * unit;
                }
                penaltyFactor = unit;
            }
        }

        double optimum(double l1) {
            int[] all = IntStream.range(0, rows.length).toArray();
            Problem.Builder whole = model == Model.QUANTILE
                    ? local(l1).terms(pinballs(all))
                    : local(l1).smooth(losses(all));
            if (Double.isFinite(bound)) {
                whole.terms(slabs(all));
            }
            Result twin = SOLVER.solve(whole.build(), Settings.defaults().withTolerance(1e-8));
            assertThat(twin.status()).isEqualTo(Status.OPTIMAL);
            return value(twin.x(), l1);
        }

        Rounds rounds(double l1) {
            LocalCluster cluster = new LocalCluster()
                    .cut(
                            rows.length,
                            4,
                            (index, part) -> model == Model.QUANTILE
                                    ? Shard.of(index, pinballs(part))
                                    : Shard.of(index, losses(part)));
            cluster.cut(rows.length, Double.isFinite(bound) ? 3 : 0, (index, part) -> Shard.of(index, slabs(part)));
            Rounds rounds = Rounds.of(local(l1).build(), cluster);
            return model == Model.QUANTILE ? rounds.dataUnder(Operators.pinball(0.8)) : rounds.dataUnder(model.loss());
        }

        /** An intercept near 2⁴⁰ is rounded by 1e-4, which costs a quantile fit up to 1e-6 beyond the tolerance. */
        void assertOptimal(Result result, double l1, double optimum) {
            assertThat(result.status()).as(result.message()).isEqualTo(Status.OPTIMAL);
            assertThat(value(result.x(), l1)).isCloseTo(optimum, within(2e-6 * optimum));
            assertThat(result.objective()).isCloseTo(optimum, within(2e-6 * optimum));
        }

        private double value(double[] x, double l1) {
            double sum = 0;
            for (int i = 0; i < rows.length; i++) {
                BigDecimal score = BigDecimal.ZERO;
                for (int k = 0; k < x.length; k++) {
                    score = score.add(new BigDecimal(rows[i][k]).multiply(new BigDecimal(x[k])));
                }
                sum += model.value(
                        score.doubleValue(),
                        score.subtract(new BigDecimal(targets[i])).doubleValue(),
                        targets[i]);
            }
            return sum / rows.length + l1 * penaltyFactor * Math.abs(x[FEATURES - 1]);
        }

        private Problem.Builder local(double l1) {
            Problem.Builder builder = Problem.builder(FEATURES + 1).names(k -> "c" + k);
            return l1 == 0
                    ? builder
                    : builder.regularizer(
                            Operators.l1(l1), Vectors.of(FEATURES + 1, k -> k == FEATURES - 1 ? penaltyFactor : 0));
        }

        private LinearModel losses(int[] part) {
            return LinearModel.of(
                            Rows.dense(rows).select(part), Vectors.of(part.length, i -> targets[part[i]]), model.loss())
                    .withWeights(Vectors.of(part.length, i -> 1.0 / rows.length));
        }

        private Constraints slabs(int[] part) {
            return Constraints.between(
                    Rows.dense(rows).select(part),
                    Vectors.of(part.length, i -> -bound),
                    Vectors.of(part.length, i -> bound));
        }

        private RowTerms pinballs(int[] part) {
            return RowTerms.of(Rows.dense(rows).select(part), Operators.pinball(0.8))
                    .withOffsets(Vectors.of(part.length, i -> targets[part[i]]))
                    .withWeight(1.0 / rows.length);
        }
    }
}
