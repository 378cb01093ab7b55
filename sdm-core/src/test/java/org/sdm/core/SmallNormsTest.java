package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.rows.Rows;
import org.sdm.prox.Functions;

/** Blocks of norms have their own step and check, which must agree with those for any operator. */
class SmallNormsTest {
    private static final int BLOCKS = 300;

    private record Unrecognized(Prox norm) implements Prox {
        @Override
        public double value(double[] x) {
            return norm.value(x);
        }

        @Override
        public void prox(double[] x, double step, double[] out) {
            norm.prox(x, step, out);
        }

        @Override
        public double conjugate(double[] y) {
            return norm.conjugate(y);
        }
    }

    private static Result run(int size, Prox norm, int threads) {
        Random random = new Random(size);
        int n = BLOCKS * size;
        double[][] matrix = new double[n][n];
        for (int row = size; row < n; row++) {
            for (int k = 0; k < size; k++) {
                matrix[row][row - row % size + k] = random.nextGaussian();
            }
        }
        int[] sizes = new int[BLOCKS];
        Arrays.fill(sizes, size);
        Problem problem = Problem.builder(n)
                .squaredDistance(random.doubles(n, -2, 2).toArray())
                .terms(BlockTerms.of(Rows.dense(matrix), sizes, norm)
                        .withWeights(random.doubles(BLOCKS, 0.1, 3).toArray())
                        .withOffsets(random.doubles(n).toArray())
                        .disjoint())
                .build();
        return Solver.create()
                .solve(
                        problem,
                        Settings.defaults().withPlain(true).withMaxPasses(8).withThreads(threads));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void agreesWithTheGeneralPath(int size) {
        Result special = run(size, Functions.l2Norm(0.7), 1);
        Result general = run(size, new Unrecognized(Functions.l2Norm(0.7)), 1);

        assertThat(special.iterations()).isPositive();
        assertThat(special.x()).containsExactly(general.x(), within(1e-12));
        assertThat(special.objective()).isCloseTo(general.objective(), within(1e-9));
        assertThat(special.gap()).isCloseTo(general.gap(), within(1e-9));
    }

    /** Far from the kink, the dual of r·‖x‖ is r times the direction of x. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-130, 1, 1e130})
    void aStepIsExactWhereSquaresLeaveTheRange(double scale) {
        Problem problem = Problem.builder(2)
                .squaredDistance(3e30 * scale, 4e30 * scale)
                .terms(BlockTerms.whole(2, Functions.l2Norm(scale)).disjoint())
                .build();
        Stepper stepper = Solver.create()
                .stepper(problem, Settings.defaults().withPlain(true).withStep(1));
        stepper.step();

        assertThat(stepper.duals().get(0))
                .containsExactly(new double[] {0.6 * scale, 0.8 * scale}, within(1e-14 * scale));
    }

    @Test
    void threadsDoNotOverwriteEachOtherThroughStoredZeros() {
        double[] alone = run(3, Functions.l2Norm(0.7), 1).x();
        for (int repeat = 0; repeat < 20; repeat++) {
            assertThat(run(3, Functions.l2Norm(0.7), 4).x()).isEqualTo(alone);
        }
    }
}
