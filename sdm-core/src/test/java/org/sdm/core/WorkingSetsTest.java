package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;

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
