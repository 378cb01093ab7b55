package org.sdm.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
import org.sdm.oracles.Losses;
import org.sdm.prox.Operators;

/** The twin of each run in rounds is the same problem on one machine, solved a hundred times tighter. */
class RoundsTest {
    private static final Solver SOLVER = Solver.create();
    private static final int ROWS = 6000;
    private static final int FEATURES = 20;
    private static final int SHARDS = 5;

    private final Random random = new Random(7);
    private final double[] truth = of(FEATURES, k -> k % 3 == 0 ? 0 : random.nextGaussian());
    // Columns of unequal sizes and means, and one for an intercept.
    private final Rows rows = Rows.dense(IntStream.range(0, ROWS)
                    .mapToObj(i -> of(FEATURES, k -> (random.nextGaussian() + k % 2) * (k % 5 == 0 ? 10 : 1)))
                    .toArray(double[][]::new))
            .withConstantColumn(1);
    private final double[] targets =
            of(ROWS, i -> rows.dot(i, Arrays.copyOf(truth, FEATURES + 1)) + 4 * random.nextGaussian());
    private final double[] labels = of(ROWS, i -> Math.signum(targets[i]));

    @ParameterizedTest
    @CsvSource({"0.01, 6000", "1, 6000", "100, 6000", "1, 300"})
    void anSvmHasTheOptimumOfOneMachine(double cost, int cap) {
        RoundsResult run = svm(cost).workingSetCap(cap).solve(SOLVER, Settings.defaults());

        assertSameOptimum(run, ridge(1).terms(hinges(all(), cost)));
        assertThat(run.rounds()).isLessThanOrEqualTo(60);
        assertThat(run.largestWorkingSet()).isLessThanOrEqualTo(Math.min(cap, ROWS / 2));
    }

    @Test
    void countsTheGradientsOfTheShardsAndTheWorkOfTheDriver() {
        Cluster cluster = new LocalCluster()
                .cut(ROWS, SHARDS, (index, part) -> Shard.of(index, model(part, labels, Losses.logistic())));
        Rounds logistic = Rounds.of(ridge(1).build(), cluster).dataUnder(Losses.logistic());

        // The first round is a survey, and the second checks the start.
        Result unstarted =
                logistic.solve(SOLVER, Settings.defaults().withMaxPasses(0)).result();
        assertThat(unstarted.work().gradients()).isEqualTo(ROWS);
        assertThat(unstarted.provenance().foundBy()).isEqualTo("start");

        RoundsResult run = logistic.solve(SOLVER, Settings.defaults());
        assertThat(run.result().work().gradients()).isGreaterThan((run.rounds() - 1L) * ROWS);
        assertThat(run.result().provenance().foundBy()).isNotEqualTo("start");
    }

    @Test
    void everyShardOfManyIsSampled() {
        Cluster cluster = new LocalCluster().cut(ROWS, 600, (index, part) -> Shard.of(index, hinges(part, 1)));

        RoundsResult run = Rounds.of(ridge(1).build(), cluster)
                .dataUnder(Operators.hinge())
                .solve(SOLVER, Settings.defaults());

        assertSameOptimum(run, ridge(1).terms(hinges(all(), 1)));
        assertThat(run.rounds()).isLessThanOrEqualTo(10);
    }

    @Test
    void rowsTakeTurnsWhenMoreAreAtTheirKinkThanFit() {
        int size = 400;
        int width = 300;
        Rows wide = sparse(size, width);
        Cluster cluster = new LocalCluster()
                .cut(
                        size,
                        4,
                        (index, part) -> Shard.of(
                                index,
                                RowTerms.of(wide.select(part), Operators.hinge())
                                        .withScales(pick(labels, part))));
        RowTerms whole = RowTerms.of(wide, Operators.hinge()).withScales(Arrays.copyOf(labels, size));

        RoundsResult run = Rounds.of(Problem.builder(width).ridge(1).build(), cluster)
                .dataUnder(Operators.hinge())
                .workingSetCap(150)
                .solve(SOLVER, Settings.defaults());

        Result twin = assertSameOptimum(run, Problem.builder(width).ridge(1).terms(whole));
        assertThat(Arrays.stream(twin.duals().get(0)).filter(dual -> dual != 0 && Math.abs(dual) < 1))
                .hasSizeGreaterThan(150);
        assertThat(run.largestWorkingSet()).isLessThanOrEqualTo(150);
    }

    @ParameterizedTest
    @CsvSource({
        "squared, 0, 0",
        "squared, 0.3, 0",
        "logistic, 0, 0",
        "logistic, 0.01, 0",
        "logistic, 0, 1e-3",
        "huber, 0.1, 0.1"
    })
    void aSmoothLossHasTheOptimumOfOneMachine(String name, double l1, double l2) {
        Loss loss =
                name.equals("squared") ? Losses.squared() : name.equals("huber") ? Losses.huber(1) : Losses.logistic();
        double[] y = name.equals("logistic") ? labels : targets;
        Cluster cluster = new LocalCluster().cut(ROWS, SHARDS, (index, part) -> Shard.of(index, model(part, y, loss)));

        RoundsResult run =
                Rounds.of(penalties(l1, l2).build(), cluster).dataUnder(loss).solve(SOLVER, Settings.defaults());

        Result twin = assertSameOptimum(run, penalties(l1, l2).smooth(model(all(), y, loss)));
        assertThat(run.rounds()).isLessThanOrEqualTo(30);
        assertThat(of(FEATURES, k -> Math.signum(run.result().x()[k])))
                .isEqualTo(of(FEATURES, k -> Math.signum(twin.x()[k])));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void aQuantileFitHasTheOptimumOfOneMachine(double l1) {
        Cluster cluster = new LocalCluster().cut(ROWS, SHARDS, (index, part) -> Shard.of(index, pinballs(part)));

        RoundsResult run = Rounds.of(penalties(l1, 0).build(), cluster)
                .dataUnder(Operators.pinball(0.8))
                .solve(SOLVER, Settings.defaults());

        assertSameOptimum(run, penalties(l1, 0).terms(pinballs(all())));
        assertThat(run.rounds()).isLessThanOrEqualTo(60);
    }

    @Test
    void dataAndConstraintsMayBothLieInShards() {
        Cluster cluster = new LocalCluster()
                .cut(ROWS, SHARDS, (index, part) -> Shard.of(index, model(part, labels, Losses.logistic())))
                .cut(ROWS, 3, (index, part) -> Shard.of(index, slabs(part, 3)));

        RoundsResult run = Rounds.of(ridge(1e-4).build(), cluster)
                .dataUnder(Losses.logistic())
                .solve(SOLVER, Settings.defaults());

        assertSameOptimum(
                run, ridge(1e-4).smooth(model(all(), labels, Losses.logistic())).terms(slabs(all(), 3)));
        assertThat(IntStream.range(0, ROWS)
                        .mapToDouble(i -> Math.abs(rows.dot(i, run.result().x())))
                        .max()
                        .orElseThrow())
                .isCloseTo(3, within(4e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {6000, 60})
    void aProjectionMeetsItsOptimalityConditions(int cap) {
        double[] point = of(FEATURES + 1, k -> 3 * random.nextGaussian());
        Cluster cluster = new LocalCluster().cut(ROWS, SHARDS, (index, part) -> Shard.of(index, slabs(part, 1)));

        RoundsResult run = Rounds.of(
                        Problem.builder(point.length).squaredDistance(point).build(), cluster)
                .workingSetCap(cap)
                .solve(SOLVER, Settings.defaults());

        assertSameOptimum(
                run, Problem.builder(point.length).squaredDistance(point).terms(slabs(all(), 1)));
        assertThat(run.largestWorkingSet()).isLessThanOrEqualTo(cap);
        double[] moved = run.result().x().clone();
        for (int i = 0; i < run.duals().length; i++) {
            rows.addTo((int) run.constraints()[i], run.duals()[i], moved);
        }
        assertThat(moved).containsExactly(point, within(2e-2));
    }

    @Test
    void constraintsTakeTurnsWhenMoreBindThanFit() {
        int width = 300;
        Rows wide = sparse(1500, width);
        double[] point = of(width, k -> random.nextGaussian());
        Cluster cluster = new LocalCluster()
                .cut(
                        wide.size(),
                        3,
                        (index, part) ->
                                Shard.of(index, Constraints.atMost(wide.select(part), of(part.length, i -> 6))));

        RoundsResult run = Rounds.of(
                        Problem.builder(width).squaredDistance(point).build(), cluster)
                .workingSetCap(50)
                .solve(SOLVER, Settings.defaults());

        assertSameOptimum(
                run,
                Problem.builder(width).squaredDistance(point).terms(Constraints.atMost(wide, of(wide.size(), i -> 6))));
        assertThat(run.constraints()).hasSizeGreaterThan(50);
        assertThat(run.largestWorkingSet()).isLessThanOrEqualTo(50);
    }

    @Test
    void aCapTooSmallToGetThereEndsOnALimit() {
        Cluster cluster = new LocalCluster().cut(ROWS, SHARDS, (index, part) -> Shard.of(index, slabs(part, 1)));
        Problem far = Problem.builder(FEATURES + 1)
                .squaredDistance(of(FEATURES + 1, k -> 3 * random.nextGaussian()))
                .build();

        Result result = Rounds.of(far, cluster)
                .workingSetCap(10)
                .solve(SOLVER, Settings.defaults().withMaxPasses(40))
                .result();

        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        double worst = IntStream.range(0, ROWS)
                .mapToDouble(i -> Math.abs(rows.dot(i, result.x())) - 1)
                .max()
                .orElseThrow();
        assertThat(result.accuracy().infeasibility()).isCloseTo(worst / 2, within(1e-12));
    }

    @Test
    void aWideModelNeedsNoMoreRowsThanItsCap() {
        int width = 500;
        Rows wide = sparse(600, width);
        Cluster cluster = new LocalCluster()
                .cut(
                        wide.size(),
                        3,
                        (index, part) -> Shard.of(
                                index,
                                LinearModel.of(wide.select(part), pick(labels, part), Losses.logistic())
                                        .withWeights(of(part.length, i -> 1))));

        RoundsResult run = Rounds.of(Problem.builder(width).ridge(10).build(), cluster)
                .dataUnder(Losses.logistic())
                .workingSetCap(300)
                .solve(SOLVER, Settings.defaults());

        assertSameOptimum(
                run,
                Problem.builder(width)
                        .ridge(10)
                        .smooth(LinearModel.of(wide, Arrays.copyOf(labels, wide.size()), Losses.logistic())
                                .withWeights(of(wide.size(), i -> 1))));
        assertThat(run.largestWorkingSet()).isLessThanOrEqualTo(300);
    }

    @Test
    void constraintsThatConflictAcrossShardsAreNamed() {
        double[] lower = of(ROWS, i -> i == 10 ? 2 : -50);
        double[] upper = of(ROWS, i -> i == 5000 ? 1 : 50);
        Rows twice = rows.select(
                IntStream.range(0, ROWS).map(i -> i == 5000 ? 10 : i).toArray());
        Cluster cluster = new LocalCluster()
                .cut(
                        ROWS,
                        SHARDS,
                        (index, part) -> Shard.of(
                                index,
                                Constraints.between(twice.select(part), pick(lower, part), pick(upper, part))
                                        .withNames(j -> "row " + part[j])));

        RoundsResult run = Rounds.of(Problem.builder(FEATURES + 1).ridge(1).build(), cluster)
                .solve(SOLVER, Settings.defaults());

        assertThat(run.result().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(run.constraints()).containsExactly(10, 5000);
        assertThat(run.result().ray().orElseThrow().names()).containsExactlyInAnyOrder("row 10", "row 5000");
    }

    @Test
    void aRunResumedFromAnyCheckpointEndsWithTheSameBits() {
        List<Checkpoint> saved = new ArrayList<>();
        RoundsResult whole = svm(1).solve(SOLVER, Settings.defaults().withCheckpoints(saved::add, Duration.ZERO));

        assertThat(saved).hasSizeGreaterThan(2);
        for (Checkpoint checkpoint : saved) {
            RoundsResult resumed = svm(1).solve(SOLVER, Settings.defaults().withResume(checkpoint));
            assertThat(resumed.result().x()).isEqualTo(whole.result().x());
            assertThat(resumed.rounds()).isEqualTo(whole.rounds());
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> svm(2).solve(SOLVER, Settings.defaults().withResume(saved.get(0))));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void anAbandonedRoundEndsWithTheBestPoint(int abandoned) {
        Cluster shards = hingeShards(1);
        AtomicInteger asked = new AtomicInteger();
        Cluster cluster = query -> {
            if (asked.incrementAndGet() == abandoned) {
                throw new CancellationException();
            }
            return shards.ask(query);
        };

        Result result = Rounds.of(ridge(1).build(), cluster)
                .dataUnder(Operators.hinge())
                .solve(SOLVER, Settings.defaults())
                .result();

        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        double[] x = result.x();
        double objective =
                IntStream.range(0, FEATURES).mapToDouble(k -> x[k] * x[k] / 2).sum()
                        + IntStream.range(0, ROWS)
                                .mapToDouble(i -> Math.max(0, 1 - labels[i] * rows.dot(i, x)))
                                .sum();
        assertThat(result.accuracy().objective()).isCloseTo(objective, within(1e-9 * objective));
    }

    @Test
    void aPassLimitEndsTheRun() {
        RoundsResult run = svm(1).solve(SOLVER, Settings.defaults().withMaxPasses(3));

        assertThat(run.result().status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(run.rounds()).isLessThanOrEqualTo(3);
        assertThat(run.result().objective())
                .as("better than x = 0, where each row costs 1")
                .isLessThan(ROWS / 2.0);
    }

    @Test
    void shardsThatDoNotFitAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rounds.of(Problem.builder(3).ridge(1).build(), hingeShards(1))
                        .dataUnder(Operators.hinge())
                        .solve(SOLVER, Settings.defaults()))
                .withMessage("a shard has 21 columns, but the problem has 3 variables");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rounds.of(ridge(1).build(), hingeShards(1)).solve(SOLVER, Settings.defaults()))
                .withMessageContaining("its loss or function was not given");
    }

    private static Result assertSameOptimum(RoundsResult run, Problem.Builder whole) {
        Result twin = SOLVER.solve(whole.build(), Settings.defaults().withTolerance(1e-8));
        assertThat(twin.status()).isEqualTo(Status.OPTIMAL);
        assertThat(run.result().status()).as(run.result().message()).isEqualTo(Status.OPTIMAL);
        double optimum = twin.accuracy().objective();
        assertThat(run.result().accuracy().objective()).isCloseTo(optimum, within(1.01e-6 * optimum));
        return twin;
    }

    private Rows sparse(int size, int width) {
        return Rows.dense(IntStream.range(0, size)
                .mapToObj(i -> of(width, k -> random.nextInt(10) == 0 ? random.nextGaussian() : 0))
                .toArray(double[][]::new));
    }

    private Rounds svm(double cost) {
        return Rounds.of(ridge(1).build(), hingeShards(cost)).dataUnder(Operators.hinge());
    }

    private Cluster hingeShards(double cost) {
        return new LocalCluster().cut(ROWS, SHARDS, (index, part) -> Shard.of(index, hinges(part, cost)));
    }

    private RowTerms hinges(int[] part, double cost) {
        return RowTerms.of(rows.select(part), Operators.hinge())
                .withScales(pick(labels, part))
                .withWeight(cost);
    }

    private RowTerms pinballs(int[] part) {
        return RowTerms.of(rows.select(part), Operators.pinball(0.8))
                .withOffsets(pick(targets, part))
                .withWeight(1.0 / ROWS);
    }

    private LinearModel model(int[] part, double[] y, Loss loss) {
        return LinearModel.of(rows.select(part), pick(y, part), loss).withWeights(of(part.length, i -> 1.0 / ROWS));
    }

    private Constraints slabs(int[] part, double bound) {
        return Constraints.between(rows.select(part), of(part.length, i -> -bound), of(part.length, i -> bound));
    }

    private static Problem.Builder ridge(double weight) {
        return penalties(0, weight);
    }

    private static Problem.Builder penalties(double l1, double l2) {
        Problem.Builder problem = Problem.builder(FEATURES + 1).ridge(of(FEATURES + 1, k -> k < FEATURES ? l2 : 0));
        return l1 == 0 ? problem : problem.regularizer(Operators.l1(l1), of(FEATURES + 1, k -> k < FEATURES ? 1 : 0));
    }

    private static int[] all() {
        return IntStream.range(0, ROWS).toArray();
    }

    private static double[] pick(double[] values, int[] places) {
        return of(places.length, i -> values[places[i]]);
    }

    private static double[] of(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    @Test
    void aTermSourceIsRefused() {
        Problem lazy = Problem.builder(1).source((x, cuts) -> {}).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rounds.of(lazy, new LocalCluster()))
                .withMessageContaining("term source");
    }
}
