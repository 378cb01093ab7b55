package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.oracles.Losses;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;

/** Plants optima at which few constraints bind or few variables are free, which the finisher finds on working sets. */
class WorkingSetsTest {
    // An interior-point method on the whole matrix takes over 100 passes.
    private static final double PASSES = 100;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aTallProgramNeedsFewOfItsRows(int seed) {
        Random random = new Random(seed);
        int width = 20;
        double[][] a = gaussian(20_000, width, random);
        double[] x = gaussian(1, width, random)[0];
        double[] cost = new double[width];
        double[] upper = new double[a.length];
        Rows rows = Rows.dense(a);
        for (int j = 0; j < a.length; j++) {
            boolean binds = j % 1000 == 7;
            upper[j] = rows.dot(j, x) + (binds ? 0 : random.nextDouble());
            rows.addTo(j, binds ? -1 - random.nextDouble() : 0, cost);
        }

        assertOptimal(Problem.builder(width).linear(cost).terms(Constraints.atMost(rows, upper)), dot(cost, x));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aWideProgramNeedsFewOfItsColumns(int seed) {
        Random random = new Random(seed);
        int width = 20_000;
        Rows rows = Rows.dense(gaussian(20, width, random));
        double[] x = Plain.vector(width, k -> k % 1000 == 7 ? 1 + random.nextDouble() : 0);
        double[] cost = Plain.vector(width, k -> x[k] > 0 ? 0 : random.nextDouble());
        rows.addTransposed(gaussian(1, rows.size(), random)[0], cost);

        assertOptimal(
                Problem.builder(width)
                        .linear(cost)
                        .bounds(new double[width], Plain.vector(width, k -> Double.POSITIVE_INFINITY))
                        .terms(Constraints.equalTo(rows, Plain.vector(rows.size(), j -> rows.dot(j, x)))),
                dot(cost, x));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void overlappingGroupsThatAreZeroStayOutWithTheirVariables(int seed) {
        Random random = new Random(seed);
        int[][] groups = IntStream.range(0, 500)
                .mapToObj(g -> IntStream.range(4 * g, 4 * g + 6).toArray())
                .toArray(int[][]::new);
        BlockTerms norms = BlockTerms.groups(2002, groups, Functions.l2Norm(1));
        double[] x = Plain.vector(2002, k -> k % 800 >= 42 && k % 800 < 52 ? 1 + random.nextDouble() : 0);
        double[] pull = new double[x.length];
        double penalty = 0;
        for (int[] group : groups) {
            double length = Math.sqrt(Plain.sum(group.length, i -> x[group[i]] * x[group[i]]));
            penalty += length;
            for (int k : group) {
                pull[k] += length > 0 ? x[k] / length : 0.3 * (2 * random.nextDouble() - 1);
            }
        }

        assertPlanted(Problem.builder(x.length).terms(norms), x, pull, penalty, random);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void differencesBetweenZerosStayOutWithTheirVariables(int seed) {
        Random random = new Random(seed);
        double[] x = Plain.vector(2000, k -> k % 700 >= 100 && k % 700 < 110 ? 2 : 0);
        double[] pull = Plain.vector(x.length, k -> x[k] > 0 ? 0.2 : 0.1 * (2 * random.nextDouble() - 1));
        RowsBuilder differences = Rows.builder();
        for (int k = 1; k < x.length; k++) {
            differences.add(k - 1, -1).add(k, 1).endRow();
            double dual = x[k] == x[k - 1] ? random.nextDouble() - 0.5 : Math.signum(x[k] - x[k - 1]);
            pull[k - 1] -= dual;
            pull[k] += dual;
        }
        Problem.Builder problem = Problem.builder(x.length)
                .regularizer(Operators.l1(0.2))
                .terms(RowTerms.of(differences.build(x.length), Operators.l1(1)));

        assertPlanted(problem, x, pull, 3 * (0.2 * 20 + 4), random);
    }

    /** Adds ½‖Ax − y‖² whose first row, the only one with a residual at x, balances the penalties' subgradient. */
    private static void assertPlanted(
            Problem.Builder problem, double[] x, double[] pull, double penalty, Random random) {
        double[][] a = gaussian(150, x.length, random);
        a[0] = pull;
        Rows rows = Rows.dense(a);
        double[] y = Plain.vector(a.length, i -> rows.dot(i, x) + (i == 0 ? 1 : 0));
        problem.smooth(LinearModel.of(rows, y, Losses.squared()).withWeights(Plain.vector(a.length, i -> 1)));
        Result result = Solver.create().solve(problem.build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(0.5 + penalty, withinPercentage(1e-3));
        assertThat(result.provenance().foundBy()).isEqualTo("finisher");
        assertThat(result.passes()).isLessThan(PASSES);
    }

    private static void assertOptimal(Problem.Builder problem, double optimum) {
        Result result = Solver.create().solve(problem.build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, withinPercentage(1e-3));
        assertThat(result.passes()).isLessThan(PASSES);
    }

    private static double dot(double[] a, double[] b) {
        return Plain.sum(a.length, k -> a[k] * b[k]);
    }

    private static double[][] gaussian(int size, int width, Random random) {
        double[][] matrix = new double[size][];
        for (int j = 0; j < size; j++) {
            matrix[j] = Plain.vector(width, k -> random.nextGaussian());
        }
        return matrix;
    }
}
