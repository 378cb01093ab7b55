package org.sdm.core.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.api.Settings;
import org.sdm.api.Smooth;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.Plain;
import org.sdm.core.Solver;
import org.sdm.oracles.Losses;
import org.sdm.prox.Operators;

/** Judges objectives that keep falling while their slope dies out. {@code -Dsdm.seeds=100} searches more widely. */
class SeparationTest {
    private static final int SEEDS = 2 * Integer.getInteger("sdm.seeds", 3);
    private static final Settings LIMITED = Settings.defaults().withMaxPasses(5000);

    private final Solver solver = Solver.create();

    enum Classes {
        SEPARATE,
        TOUCHING,
        OVERLAPPING
    }

    enum Columns {
        PLAIN,
        MIXED_UNITS,
        TIMESTAMPS,
        REPEATED
    }

    /**
     * Rows of whole numbers and a constant, labelled by the sign of an exact score. Where the classes touch, pairs with
     * both labels span the plane of score 0. Where they overlap, one row beside that plane has the wrong label too.
     */
    private record Planted(double[][] rows, double[] labels) {
        static Planted of(Classes classes, Columns columns, int seed) {
            Random random = new Random(1_000_003L * seed + 31L * classes.ordinal() + columns.ordinal());
            int width = 1 + random.nextInt(6);
            double[] normal = Plain.vector(width, k -> k == 0 ? 1 : random.nextInt(5) - 2);
            double[] units = Plain.vector(width, k -> Math.scalb(1.0, random.nextInt(61) - 30));
            int pairs = classes == Classes.SEPARATE ? 0 : 3 * width;
            int count = 2 * pairs + 5 + random.nextInt(100);
            double[][] rows = new double[count][];
            double[] labels = new double[count];
            for (int i = 0; i < count; i++) {
                labels[i] = i % 2 == 0 ? 1 : -1;
                if (i < 2 * pairs && i % 2 == 1) {
                    rows[i] = rows[i - 1];
                    continue;
                }
                double score = i < 2 * pairs
                        ? 0
                        : classes == Classes.OVERLAPPING && i == count - 1 ? -1 : 1 + random.nextInt(1000);
                double[] a = Plain.vector(width, k -> k == 0 ? 0 : random.nextInt(2001) - 1000);
                a[0] = labels[i] * score - Plain.dot(a, normal);
                rows[i] = Plain.vector(
                        width + (columns == Columns.REPEATED ? 2 : 1),
                        k -> k == width
                                ? 1
                                : switch (columns) {
                                    case PLAIN -> a[k];
                                    case MIXED_UNITS -> units[k] * a[k];
                                    case TIMESTAMPS -> k < 2 ? 1.7e12 + a[k] : a[k];
                                    case REPEATED -> k < width ? a[k] : 3 * a[0] + 1;
                                });
            }
            return new Planted(rows, labels);
        }

        Problem.Builder fit(Loss loss) {
            return Problem.builder(rows[0].length).smooth(LinearModel.of(Rows.dense(rows), labels, loss));
        }

        boolean isSeparatedBy(double[] d) {
            double[] margins = Plain.vector(rows.length, i -> {
                double margin = labels[i] * Plain.dot(rows[i], d);
                return Math.abs(margin) <= 2e-14 * Plain.sum(d.length, k -> Math.abs(rows[i][k] * d[k])) ? 0 : margin;
            });
            return Arrays.stream(margins).allMatch(margin -> margin >= 0)
                    && Arrays.stream(margins).sum() > 0;
        }
    }

    @ParameterizedTest
    @EnumSource(Classes.class)
    void plantedClassesGetTheirVerdict(Classes classes) {
        List<String> faults = new ArrayList<>();
        for (Columns columns : Columns.values()) {
            for (int seed = 0; seed < SEEDS; seed++) {
                Planted planted = Planted.of(classes, columns, seed);
                Result result = solver.solve(planted.fit(Losses.logistic()).build(), LIMITED);
                boolean right = classes == Classes.OVERLAPPING
                        ? result.ray().isEmpty()
                        : result.message().contains("separable")
                                && planted.isSeparatedBy(
                                        result.ray().orElseThrow().direction());
                if (!right) {
                    faults.add(columns + " " + seed + ": " + result.status());
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void lossesThatReachTheirLeastValueHaveAnOptimum() {
        Planted planted = Planted.of(Classes.SEPARATE, Columns.PLAIN, 0);
        for (Loss loss : List.of(Losses.squaredHinge(), Losses.smoothedHinge(1), Losses.huber(1), Losses.logCosh())) {
            assertThat(solver.solve(planted.fit(loss).build(), LIMITED).ray())
                    .as("%s", loss)
                    .isEmpty();
        }
    }

    @Test
    void onlyColumnsWithoutAPenaltyCanRunOff() {
        Rows rows = Rows.dense(new double[][] {{0, 1, 1}, {0, 2, 1}, {0, 2, 1}, {0, 1, 1}, {1, 5, 1}});
        LinearModel model = LinearModel.of(rows, new double[] {1, -1, 1, -1, 1}, Losses.logistic());
        Result free = solver.solve(
                Problem.builder(3).smooth(model).ridge(new double[] {0, 1, 0}).build());
        assertThat(free.ray().orElseThrow().names()).containsExactly("x1");
        Problem lasso = Problem.builder(3)
                .smooth(model)
                .regularizer(Operators.l1(0.01), new double[] {1, 0, 0})
                .ridge(new double[] {0, 1, 0})
                .build();
        assertThat(solver.solve(lasso).status()).isEqualTo(Status.OPTIMAL);
        Problem capped = Problem.builder(3)
                .smooth(model)
                .ridge(new double[] {0, 1, 0})
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 0, 1}}), 3))
                .build();
        assertThat(solver.solve(capped).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void equalLabelsMoveTheIntercept() {
        LinearModel model =
                LinearModel.of(Rows.dense(new double[][] {{1, 1}, {-2, 1}}), new double[] {1, 1}, Losses.logistic());
        Result result = solver.solve(
                Problem.builder(2).smooth(model).ridge(new double[] {1, 0}).build());
        assertThat(result.ray().orElseThrow().names()).containsExactly("x2");
    }

    @ParameterizedTest
    @CsvSource({"0, UNBOUNDED", "3.5, OPTIMAL"})
    void oneOfThreeClassesMayBeSeparable(double place, Status status) {
        double[] places = {place, 1, 2, 3, 4, 5, 6};
        Rows rows = Rows.dense(
                Arrays.stream(places).mapToObj(t -> new double[] {t, 1}).toArray(double[][]::new));
        Smooth loss = Losses.multinomialLogistic()
                .sum(rows, new double[] {0, 1, 2, 1, 2, 1, 2}, Plain.vector(7, i -> 1.0 / 7));
        assertThat(solver.solve(Problem.builder(6).smooth(loss).build()).status())
                .isEqualTo(status);
    }

    @Test
    void aLogarithmFallsWithoutEndUnlessItsDomainIsOutOfReach() {
        Rows first = Rows.dense(new double[][] {{1, 0}});
        Problem.Builder problem = Problem.builder(2).terms(RowTerms.of(first, Operators.negativeLog()));
        assertThat(solver.solve(problem.build(), LIMITED).message())
                .isEqualTo("the objective falls without end along a direction that moves x1");
        problem.linear(0, 1).terms(Constraints.atMost(first, 0));
        assertThat(solver.solve(problem.build(), LIMITED).status()).isNotEqualTo(Status.UNBOUNDED);
    }
}
