package org.sdm.core.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.Plain;
import org.sdm.core.Solver;
import org.sdm.prox.Calculus;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;
import org.sdm.prox.Sets;

/** Minimizes φ(x) − t·y·x, where y is a slope on the edge of those that φ takes: unbounded if t is above 1. */
class SlopesAtInfinityTest {
    static Stream<Arguments> edges() {
        double[] axis = {1, 0, 0, 0};
        return Stream.of(
                Arguments.of(Functions.l2Norm(5), new double[] {3, 0, -4, 0}),
                Arguments.of(Functions.linfNorm(2), new double[] {0.5, -1, 0.25, 0.25}),
                Arguments.of(Functions.groupNorm(new int[][] {{0, 1}, {2, 3}}, 5), new double[] {1, 1, 3, 4}),
                Arguments.of(Functions.sortedL1(4, 3, 2, 1), new double[] {3.5, -3.5, 0, 1}),
                Arguments.of(Functions.totalVariation(1), new double[] {1, -0.5, 0, -0.5}),
                Arguments.of(Functions.nuclearNorm(2, 2), new double[] {1, 1, 1, 1}),
                Arguments.of(Functions.distance(Sets.simplex(1), 1), axis),
                Arguments.of(Calculus.moreauEnvelope(Functions.l2Norm(5), 1), new double[] {3, 0, -4, 0}),
                Arguments.of(Calculus.translate(Functions.l2Norm(1), new double[] {1e12, 0, -1e12, 1}), axis),
                Arguments.of(Operators.huber(2), new double[] {1, -2, 0, 0}),
                Arguments.of(Operators.logistic(), new double[] {-1, -0.5, -0.5, -0.5}));
    }

    private static Means unlimited() {
        return SetVerdictsTest.means(Double.POSITIVE_INFINITY, (work, passes) -> true);
    }

    private static List<Problem> placements(Prox function, double[] slope, double factor) {
        double[] cost = Specimen.times(-factor, slope);
        List<Problem> problems = new ArrayList<>();
        problems.add(Problem.builder(4).linear(cost).regularizer(function).build());
        for (double weight : new double[] {1e-9, 1, 1e9}) {
            problems.add(Problem.builder(4)
                    .linear(Specimen.times(weight, cost))
                    .terms(BlockTerms.whole(4, function).withWeight(weight))
                    .build());
        }
        function.asSmooth(4)
                .ifPresent(smooth -> problems.add(
                        Problem.builder(4).linear(cost).smooth(smooth).build()));
        return problems;
    }

    @ParameterizedTest
    @MethodSource("edges")
    void onlyASteeperCostIsUnbounded(Prox function, double[] slope) {
        for (Problem problem : placements(function, slope, 1)) {
            assertThat(new Prover(problem).proveUnbounded(unlimited())).isEmpty();
        }
        for (Problem problem : placements(function, slope, 1.01)) {
            double[] far = Specimen.times(
                    1e20,
                    normalized(new Prover(problem)
                            .proveUnbounded(unlimited())
                            .orElseThrow()
                            .ray()
                            .direction()));
            assertThat(function.value(far)).isLessThan(1.01 * Plain.dot(slope, far));
        }
    }

    private static double[] normalized(double[] d) {
        return Specimen.times(1 / Specimen.norm(d), d);
    }

    @Test
    void functionsThatOutgrowEveryCostAreBounded() {
        Rows flat = Rows.dense(new double[][] {{1, 1, 0, 0}, {1, 1 + 1e-9, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
        List<Prox> functions = List.of(
                Operators.power(1.01),
                Operators.negativeEntropy(),
                Operators.kullbackLeibler(new double[] {1, 2, 3, 4}),
                Operators.exponential(),
                Functions.quadratic(
                        Rows.dense(new double[][] {{1, 0, 0, 0}, {0, 1e-9, 0, 0}, {0, 0, 1, 1}, {0, 0, 1, 2}}),
                        new double[4]),
                Functions.leastSquares(flat, new double[4], 1),
                Calculus.compose(Sets.l2Ball(1), flat),
                Functions.squaredDistance(Sets.l1Ball(1), 1e-9));
        for (Prox function : functions) {
            for (Problem problem : placements(function, new double[] {1, 2, 3, 4}, 1000)) {
                assertThat(new Prover(problem).proveUnbounded(unlimited()))
                        .as("%s", function)
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.25, OPTIMAL", "0.26, UNBOUNDED"})
    void aSmoothPartTakesPartThroughItsGradient(double pull, Status status) {
        Problem problem = Problem.builder(4)
                .linear(-pull, -0.25, -0.25, -0.25)
                .smooth(Functions.logSumExp().asSmooth(4).orElseThrow())
                .build();
        assertThat(Solver.create().solve(problem).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"20, false", "-1, true"})
    void aConeIsNotOutOfReachForBeingFar(double r, boolean capped) {
        // exp(20) is 5e8, and only a cap on t makes r ≥ −1 impossible.
        Problem problem = Problem.builder(3)
                .bounds(
                        new double[] {r, 1, -Plain.INFINITY},
                        new double[] {Plain.INFINITY, 1, capped ? 0.36 : Plain.INFINITY})
                .terms(BlockTerms.whole(3, Sets.exponentialCone()))
                .build();
        assertThat(new Prover(problem)
                        .proveInfeasible(new double[][] {new double[3]}, unlimited())
                        .isPresent())
                .isEqualTo(capped);
    }
}
