package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Lifting;
import org.sdm.prox.Calculus;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;
import org.sdm.prox.Sets;
import org.sdm.spi.PrimalDual;

class LiftingTest {
    private static final int SIZE = 6;
    private static final Solver SOLVER = Solver.create();
    private static final Settings TIGHT = Settings.defaults().withTolerance(1e-9);

    private final Random random = new Random(1);

    static Stream<Named<Prox>> operators() {
        int[][] groups = {{0, 3}, {1, 4, 5}};
        double[] shift = {0.1, -0.2, 0.3, 0, 0.1, 0.2};
        Rows root = Rows.dense(gaussian(SIZE + 2, SIZE, new Random(2)));
        Rows square = Rows.dense(
                root.gram(DoubleStream.generate(() -> 1).limit(SIZE + 2).toArray()));
        Prox linf = Functions.linfNorm(1.5);
        return Stream.of(
                named("maximum", Functions.maximum(2)),
                named("linf-norm", linf),
                named("sum-of-largest", Functions.sumOfLargest(2, 0.7)),
                named("sorted-l1", Functions.sortedL1(1, 0.8, 0.8, 0.3, 0.1, 0)),
                named("total-variation", Functions.totalVariation(0.4)),
                named("sparse-group-norm", Functions.sparseGroupNorm(groups, 0.5, 0.2)),
                named("distance", Functions.distance(Sets.simplex(1), 0.6)),
                named("squared-distance", Functions.squaredDistance(Sets.l1Ball(0.5), 2)),
                named("log-sum-exp", Functions.logSumExp()),
                named("quadratic", Functions.quadratic(square, shift)),
                named("l1-ball", Sets.l1Ball(2)),
                named("monotone-cone", Sets.monotoneCone()),
                named("ellipsoid", Sets.ellipsoid(square, shift)),
                named("rotated-cone", Sets.rotatedSecondOrderCone()),
                named("kullback-leibler", Operators.kullbackLeibler(new double[] {1, 2, 3, 1, 2, 3})),
                named("rules", Calculus.addLinear(Calculus.translate(Calculus.scale(linf, 0.5, -2), shift), shift)),
                named("separable-sum", Calculus.separableSum(List.of(linf, Operators.huber(1)), groups)));
    }

    @ParameterizedTest
    @MethodSource("operators")
    void theLiftedOptimumIsAcceptedAtOnce(Prox function) {
        Problem problem = Problem.builder(20)
                .squaredDistance(gaussian(1, 20, random)[0])
                .terms(BlockTerms.of(Rows.dense(gaussian(3 * SIZE, 20, random)), new int[] {SIZE, SIZE, SIZE}, function)
                        .withWeights(new double[] {0.5, 0, 2})
                        .withOffsets(gaussian(1, 3 * SIZE, random)[0]))
                .build();
        assertAcceptedAtOnce(problem);
    }

    /** The optimum of ½‖x − v‖² + R(x) is the prox at v, which the operators find by other means. */
    @ParameterizedTest
    @MethodSource("operators")
    void theFinisherFindsTheProxOfARegularizer(Prox function) {
        double[] point = Vectors.times(2, gaussian(1, SIZE, random)[0]);
        double[] expected = new double[SIZE];
        function.prox(point, 1, expected);
        Problem problem = Problem.builder(SIZE)
                .smooth(Quadratic.of(
                        Rows.selection(SIZE, IntStream.range(0, SIZE).toArray()), Vectors.times(-1, point), 0))
                .regularizer(function)
                .build();
        Result result = SOLVER.solve(problem, Settings.defaults().withStep(1e-4));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.work().factorizations()).isPositive();
        assertThat(result.x()).containsExactly(expected, within(1e-3));
    }

    @Test
    void blocksOfSeveralSizesKeepTheirOwnDuals() {
        assertAcceptedAtOnce(Problem.builder(8)
                .smooth(Quadratic.of(Rows.selection(8, IntStream.range(0, 8).toArray()), gaussian(1, 8, random)[0], 1))
                .regularizer(Operators.l1(0.1))
                .terms(BlockTerms.of(
                                Rows.dense(gaussian(12, 8, random)), new int[] {3, 2, 4, 3}, Functions.linfNorm(0.2))
                        .withOffsets(gaussian(1, 12, random)[0]))
                .build());
    }

    @Test
    void aDenseOperatorIsNotMultipliedIntoASparseBlock() {
        int size = 30;
        int variables = 600;
        RowsBuilder sparse = Rows.builder();
        for (int k = 0; k < variables; k++) {
            sparse.add(k, random.nextGaussian());
            if (k % 20 == 19) {
                sparse.endRow();
            }
        }
        Prox function =
                Functions.leastSquares(Rows.dense(gaussian(size, size, random)), gaussian(1, size, random)[0], 1);
        Problem problem = Problem.builder(variables)
                .ridge(1)
                .terms(BlockTerms.of(sparse.build(variables), function))
                .build();
        assertThat(assertAcceptedAtOnce(problem).terms().stream()
                        .mapToLong(family -> family.rows().nonzeros())
                        .sum())
                .isLessThan(size * variables / 4);
    }

    @Test
    void aRegularizersSingleRowsBecomeBounds() {
        Problem lifted = Lifting.of(
                        Problem.builder(3).regularizer(Sets.simplex(1)).build(), all -> true)
                .orElseThrow()
                .problem();
        assertThat(((Regularizer.Separable) lifted.regularizer()).lower()).containsExactly(0, 0, 0);
        assertThat(lifted.termCount()).isEqualTo(1);
    }

    /** No line is closer than 1 to points that lie on either side of one by 1 at both ends, and within 1 between. */
    @Test
    void aMinimaxFitOverManyRowsBecomesRowTerms() {
        int count = 2000;
        double[][] rows = new double[count][];
        double[] targets = new double[count];
        for (int i = 0; i < count; i++) {
            double t = i < 4 ? i / 2 : random.nextDouble();
            rows[i] = new double[] {1, t};
            targets[i] = 3 - 2 * t + (i < 4 ? 2 * (i % 2) - 1 : random.nextDouble(-1, 1));
        }
        Result result = SOLVER.solve(
                Problem.builder(2)
                        .terms(BlockTerms.of(Rows.dense(rows), Functions.linfNorm(1))
                                .withOffsets(targets))
                        .build(),
                Settings.defaults());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.provenance().reductions()).contains("lifting");
        assertThat(result.objective()).isCloseTo(1, within(1e-5));
        assertThat(result.x()).containsExactly(new double[] {3, -2}, within(1e-4));
    }

    private static Problem assertAcceptedAtOnce(Problem problem) {
        Lifting lifting = Lifting.of(problem, all -> true).orElseThrow();
        assertThat(lifting.problem().terms())
                .allMatch(family -> !(family instanceof BlockTerms blocks)
                        || blocks.function().isSecondOrderCone()
                        || blocks.function().radial().isPresent());
        Result lifted = SOLVER.solve(lifting.problem(), TIGHT);
        PrimalDual point =
                lifting.restore(new PrimalDual(lifted.x(), lifted.duals().toArray(double[][]::new)));
        Result checked = SOLVER.solve(
                problem,
                Settings.defaults()
                        .withPolish(false)
                        .withStart(point.x(), List.of(point.duals()))
                        .withMaxPasses(0));
        assertThat(checked.status()).isEqualTo(Status.OPTIMAL);
        assertThat(checked.provenance().foundBy()).isEqualTo("start");
        assertThat(checked.objective()).isCloseTo(lifted.objective(), within(1e-6));
        return lifting.problem();
    }

    private static double[][] gaussian(int rows, int columns, Random random) {
        return Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(columns)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }
}
