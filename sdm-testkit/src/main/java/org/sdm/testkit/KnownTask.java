package org.sdm.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.spi.PrimalDual;

/**
 * A problem with linear constraints whose only optimum and duals are planted: the first rows bind, and a linear cost makes
 * the gradient balance them.
 */
record KnownTask(String name, Problem problem, PrimalDual optimum) {
    private static final int VARIABLES = 6;
    private static final int ROWS = 40;

    static KnownTask projection() {
        return plant("projection", 3, (x, random) -> Problem.builder(VARIABLES).squaredDistance(x));
    }

    static KnownTask linearProgram() {
        return plant("linear program", VARIABLES, (x, random) -> Problem.builder(VARIABLES));
    }

    static KnownTask leastSquares() {
        return plant("least squares", 3, (x, random) -> {
            Rows data = gaussianRows(random);
            double[] targets = new double[ROWS];
            data.multiply(x, targets);
            return Problem.builder(VARIABLES).smooth(LinearModel.of(data, targets, new Squared()));
        });
    }

    /** Takes a way to start a problem whose gradient at x is 0. */
    private static KnownTask plant(
            String name, int binding, BiFunction<double[], RandomGenerator, Problem.Builder> levelAt) {
        RandomGenerator random = new SplittableRandom(1);
        double[] x = Vectors.gaussian(VARIABLES, 1, random);
        Rows rows = gaussianRows(random);
        double[] duals = new double[ROWS];
        double[] upper = new double[ROWS];
        for (int j = 0; j < ROWS; j++) {
            duals[j] = j < binding ? random.nextDouble(0.5, 1.5) : 0;
            upper[j] = rows.dot(j, x) + (j < binding ? 0 : random.nextDouble(0.1, 3));
        }
        double[] pull = new double[VARIABLES];
        rows.addTransposed(duals, pull);
        Problem problem = levelAt.apply(x, random)
                .linear(Vectors.times(-1, pull))
                .terms(Constraints.atMost(rows, upper))
                .build();
        return new KnownTask(name, problem, new PrimalDual(x, new double[][] {duals}));
    }

    private static Rows gaussianRows(RandomGenerator random) {
        double[][] rows = new double[ROWS][];
        Arrays.setAll(rows, j -> Vectors.gaussian(VARIABLES, 1, random));
        return Rows.dense(rows);
    }

    Constraints constraints() {
        return (Constraints) problem.terms().get(0);
    }

    private static final class Squared implements Loss {
        @Override
        public double value(double score, double target) {
            return 0.5 * (score - target) * (score - target);
        }

        @Override
        public double derivative(double score, double target) {
            return score - target;
        }

        @Override
        public double smoothness() {
            return 1;
        }
    }
}
