package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.ScalarProx;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.oracles.Losses;
import org.sdm.prox.Operators;

/** On very sparse rows, a step under a curved separable penalty touches only its rows' variables. */
class LazyPenaltyTest {
    private static final Settings SAGA = Outcomes.STEPS_ALONE.withOracle("saga").withBatch(1);
    private static final double L1 = 0.05;
    private static final double L2 = 0.5;

    /** A penalty on each variable, with the minimizer of ½(t − b)² plus that penalty. */
    enum Penalty {
        ELASTIC_NET(Operators.elasticNet(L1, L2), b -> Math.signum(b) * Math.max(0, Math.abs(b) - L1) / (1 + L2)),
        NEGATIVE_LOG(Operators.negativeLog(), b -> (b + Math.sqrt(b * b + 4)) / 2);

        private final ScalarProx function;
        private final DoubleUnaryOperator minimizer;

        Penalty(ScalarProx function, DoubleUnaryOperator minimizer) {
            this.function = function;
            this.minimizer = minimizer;
        }
    }

    private static double target(int k) {
        return Math.sin(k);
    }

    /** Each variable has two rows, whose targets lie on both sides of its own, so the optimum is known. */
    private static Problem problem(ScalarProx penalty, int variables) {
        int[] picked = IntStream.range(0, 2 * variables).map(row -> row / 2).toArray();
        double[] targets = Plain.vector(picked.length, row -> target(row / 2) + (row % 2 == 0 ? 0.5 : -0.5));
        LinearModel model = LinearModel.of(Rows.selection(variables, picked), targets, Losses.squared());
        double[] slopeAtZero = new double[variables];
        model.addGradient(new double[variables], slopeAtZero);
        double curvature = -slopeAtZero[1] / target(1);
        return Problem.builder(variables)
                .smooth(model)
                .regularizer(penalty, Plain.vector(variables, k -> curvature))
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void reachesTheKnownOptimum(Penalty penalty) {
        int variables = 500;
        Result result = Solver.create().solve(problem(penalty.function, variables), SAGA.withTolerance(1e-12));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x())
                .containsExactly(
                        Plain.vector(variables, k -> penalty.minimizer.applyAsDouble(target(k))), within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void theWorkOfAStepDoesNotGrowWithTheVariables(Penalty penalty) {
        assertThat(proxesPerStep(penalty, 8000)).isLessThan(1.5 * proxesPerStep(penalty, 500));
        assertThat(workPerStep(penalty, 8000)).isLessThan(1.5 * workPerStep(penalty, 500));
    }

    private static double workPerStep(Penalty penalty, int variables) {
        Result result = Solver.create().solve(problem(penalty.function, variables), SAGA.withMaxPasses(6));
        return result.work().multiplyAdds() / result.iterations();
    }

    /** Counts the calls themselves, and so does not rest on the solver's own estimate. */
    private static double proxesPerStep(Penalty penalty, int variables) {
        Counting counting = new Counting(penalty.function, new AtomicLong());
        Result result = Solver.create().solve(problem(counting, variables), SAGA.withMaxPasses(6));
        return counting.calls().doubleValue() / result.iterations();
    }

    private record Counting(ScalarProx function, AtomicLong calls) implements ScalarProx {
        @Override
        public double value(double t) {
            return function.value(t);
        }

        @Override
        public double prox(double t, double step) {
            calls.incrementAndGet();
            return function.prox(t, step);
        }

        @Override
        public double domainLower() {
            return function.domainLower();
        }
    }
}
