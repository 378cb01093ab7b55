package org.sdm.apps.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.apps.models.Denoising.Penalty;
import org.sdm.core.Solver;

class DenoisingTest {
    private static final Solver SOLVER = Solver.create();

    /** The objective as the docs state it, for u followed by any p and q. */
    private static double objective(Penalty penalty, int width, double[] f, double[] x, double lambda) {
        int n = f.length;
        double sum = 0;
        for (int k = 0; k < n; k++) {
            int right = k % width < width - 1 ? k + 1 : k;
            int down = k + width < n ? k + width : k;
            double dx = x[right] - x[k];
            double dy = x[down] - x[k];
            sum += 0.5 * (x[k] - f[k]) * (x[k] - f[k]);
            if (penalty == Penalty.TGV) {
                double shear = (x[n + down] - x[n + k] + x[2 * n + right] - x[2 * n + k]) / Math.sqrt(2);
                double stretch = Math.hypot(x[n + right] - x[n + k], x[2 * n + down] - x[2 * n + k]);
                sum += lambda * (Math.hypot(dx - x[n + k], dy - x[2 * n + k]) + 2 * Math.hypot(stretch, shear));
            } else {
                sum += lambda * (penalty == Penalty.TV ? Math.hypot(dx, dy) : Math.abs(dx) + Math.abs(dy));
            }
        }
        return sum;
    }

    private static double[] noise(int size) {
        return new Random(size).doubles(size).toArray();
    }

    private static Result optimal(Denoising model) {
        Result result = SOLVER.solve(model.problem(), Settings.defaults());
        assertThat(result.status()).as(result.message()).isEqualTo(Status.OPTIMAL);
        return result;
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,7", "7,1", "2,2", "4,5", "6,3"})
    void theObjectiveIsTheStatedOneAndTheStencilsAreTheirMatrices(int width, int height) {
        double[] f = noise(width * height);
        for (Penalty penalty : Penalty.values()) {
            Denoising model = Denoising.of(width, height, f).penalty(penalty).lambda(0.07);
            Result result = optimal(model);

            assertThat(result.objective())
                    .isCloseTo(objective(penalty, width, f, model.solution(result), 0.07), within(1e-12));
            for (Terms family : model.problem().terms()) {
                assertDisjoint(family, assertActsAsItsMatrix(family.rows()));
            }
        }
    }

    private static double[][] assertActsAsItsMatrix(Rows stencil) {
        double[][] matrix = new double[stencil.size()][stencil.columns()];
        int[] columns = new int[stencil.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < matrix.length; row++) {
            int count = stencil.copyRow(row, columns, values);
            assertThat(count).isLessThanOrEqualTo(stencil.nonzeros(row));
            assertThat(Arrays.copyOf(columns, count)).isSorted().doesNotHaveDuplicates();
            for (int e = 0; e < count; e++) {
                matrix[row][columns[e]] = values[e];
            }
            assertThat(stencil.squaredNorm(row))
                    .isCloseTo(Arrays.stream(matrix[row]).map(a -> a * a).sum(), within(1e-14));
        }
        assertThat(stencil.nonzeros())
                .isEqualTo(
                        IntStream.range(0, matrix.length).map(stencil::nonzeros).sum());
        double[] x = noise(stencil.columns());
        for (int from = 0; from < matrix.length; from++) {
            double[][] products = new double[2][matrix.length];
            double[][] sums = {x.clone(), x.clone()};
            double[][] others = {x.clone(), x.clone()};
            Rows[] twins = {stencil, Rows.dense(matrix)};
            for (int k = 0; k < 2; k++) {
                twins[k].multiply(from, matrix.length, x, products[k]);
                twins[k].addTransposed(from, matrix.length, noise(matrix.length), -2, sums[k]);
                twins[k].addTransposedPair(from, matrix.length, noise(matrix.length), 0.5, sums[k], 1, others[k]);
            }
            assertThat(products[0]).containsExactly(products[1], within(1e-14));
            assertThat(sums[0]).containsExactly(sums[1], within(1e-14));
            assertThat(others[0]).containsExactly(others[1], within(1e-14));
        }
        return matrix;
    }

    private static void assertDisjoint(Terms family, double[][] matrix) {
        int size = family instanceof BlockTerms blocks ? blocks.start(1) : 1;
        for (int k = 0; k < matrix[0].length; k++) {
            int column = k;
            assertThat(IntStream.range(0, matrix.length)
                            .filter(row -> matrix[row][column] != 0)
                            .map(row -> row / size)
                            .distinct())
                    .hasSizeLessThan(2);
        }
    }

    /** Each side of a step moves towards the other by λ over its length. */
    @ParameterizedTest
    @CsvSource({"TV,6,1", "TV,1,6", "TV_ANISO,6,1", "TV_ANISO,1,6"})
    void shrinksAStepInALine(Penalty penalty, int width, int height) {
        Denoising model =
                Denoising.of(width, height, 0, 0, 1, 1, 1, 1).penalty(penalty).lambda(0.2);

        assertThat(model.image(optimal(model)))
                .containsExactly(new double[] {0.1, 0.1, 0.95, 0.95, 0.95, 0.95}, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource(Penalty.class)
    void leavesAConstantImageAndWithNoPenaltyAnyImage(Penalty penalty) {
        for (double grey : new double[] {0, 0.3, 1}) {
            double[] flat = new double[20];
            Arrays.fill(flat, grey);
            Denoising model = Denoising.of(5, 4, flat).penalty(penalty);
            assertThat(model.image(optimal(model))).containsExactly(flat, within(1e-12));
        }
        Denoising free = Denoising.of(5, 4, noise(20)).penalty(penalty).lambda(0);
        assertThat(free.image(optimal(free))).containsExactly(noise(20), within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Penalty.class)
    void threadsChangeNoBit(Penalty penalty) {
        Denoising model = Denoising.of(256, 200, noise(256 * 200)).penalty(penalty);
        Settings brief = Settings.defaults().withMaxPasses(8);

        assertThat(SOLVER.solve(model.problem(), brief.withThreads(3)).x())
                .isEqualTo(SOLVER.solve(model.problem(), brief.withThreads(1)).x());
    }

    @Test
    void refusesPixelsThatDoNotFillTheImage() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Denoising.of(2, 2, 1, 2, 3))
                .withMessageContaining("3 pixels");
    }
}
