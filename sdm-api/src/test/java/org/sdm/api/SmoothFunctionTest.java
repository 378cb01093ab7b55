package org.sdm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sdm.api.Refusals.refuses;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.rows.Rows;

class SmoothFunctionTest {
    private static final Rows DATA = Rows.dense(new double[][] {{1, 0}, {0, 2}, {1, 1}, {3, -1}});
    private static final double[] TARGETS = {1, -2, 0.5, 3};
    private static final double[] X = {0.5, -1.5};
    private static final LinearModel MEAN = LinearModel.of(DATA, TARGETS, new Square());
    private static final LinearModel WEIGHTED = MEAN.withWeights(new double[] {2, 0, 1, 0.5});
    private static final Quadratic QUADRATIC =
            Quadratic.of(Rows.dense(new double[][] {{2, 1}, {1, 2}}), new double[] {1, -3}, 4);

    /** (score − target)², whose curvature is not 1, so that a forgotten factor shows. */
    private static final class Square implements Loss {
        @Override
        public double value(double score, double target) {
            return (score - target) * (score - target);
        }

        @Override
        public double derivative(double score, double target) {
            return 2 * (score - target);
        }

        @Override
        public double smoothness() {
            return 2;
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }
    }

    static List<SmoothFunction> functions() {
        Smooth sum = Problem.builder(2)
                .smooth(MEAN)
                .smooth(QUADRATIC)
                .build()
                .smooth()
                .orElseThrow();
        return List.of(MEAN, WEIGHTED, WEIGHTED.gram(), QUADRATIC, (SmoothFunction) sum);
    }

    @Test
    void valuesFollowTheFormulas() {
        // The residuals at X are −0.5, −1, −1.5 and 0.
        assertThat(MEAN.value(X)).isCloseTo(3.5 / 4, within(1e-12));
        assertThat(WEIGHTED.value(X)).isCloseTo(2.75, within(1e-12));
        assertThat(WEIGHTED.gram().value(X)).isCloseTo(2.75, within(1e-12));
        assertThat(QUADRATIC.value(X)).isCloseTo(1.75 + 5 + 4, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void theGradientIsAddedAndMatchesDifferences(SmoothFunction function) {
        double[] gradient = {10, 10};
        function.addGradient(X, gradient);
        for (int k = 0; k < X.length; k++) {
            double[] ahead = X.clone();
            double[] behind = X.clone();
            ahead[k] += 1e-3;
            behind[k] -= 1e-3;
            assertThat(gradient[k] - 10)
                    .isCloseTo((function.value(ahead) - function.value(behind)) / 2e-3, within(1e-9));
        }
    }

    @Test
    void theSummandsAverageToTheGradient() {
        double[] mean = new double[2];
        for (int i = 0; i < WEIGHTED.size(); i++) {
            WEIGHTED.addGradient(i, X, 0.25, mean);
        }
        assertThat(mean).containsExactly(new double[] {-5, -3}, within(1e-12));
    }

    @Test
    void smoothnessIsTheLargestEigenvalue() {
        assertThat(QUADRATIC.smoothness()).isCloseTo(3, within(1e-3));
        // The Hessian is [[11, −2], [−2, 6]] / 2.
        assertThat(MEAN.smoothness()).isCloseTo((17 + Math.sqrt(41)) / 4, within(1e-2));
    }

    @Test
    void badShapesAreRefused() {
        refuses("not square", () -> Quadratic.of(DATA));
        refuses("targets has 2 entries, not 4", () -> LinearModel.of(DATA, X, new Square()));
        refuses("weights[1] is -2.0", () -> MEAN.withWeights(TARGETS));
    }

    @Test
    void aProblemAddsManyPartsWithoutNesting() {
        int parts = 200_000;
        Problem.Builder builder = Problem.builder(2);
        for (int part = 0; part < parts; part++) {
            builder.smooth(QUADRATIC);
        }
        SmoothFunction sum = (SmoothFunction) builder.build().smooth().orElseThrow();
        double[] gradient = new double[2];
        sum.addGradient(new double[] {1, 0}, gradient);

        assertThat(sum.parts().size()).isEqualTo(parts);
        assertThat(sum.value(new double[] {1, 0})).isEqualTo(6.0 * parts);
        assertThat(gradient).containsExactly(3.0 * parts, -2.0 * parts);
    }

    /** No vector as long as these rows fits in memory. */
    @Test
    void smoothnessSpendsNothingOnEmptyColumns() {
        Rows rows = Rows.builder().add(7, 3).add(2_000_000_000, 4).endRow().build(Integer.MAX_VALUE);

        assertThat(LinearModel.of(rows, new double[1], new Square()).smoothness())
                .isCloseTo(2 * 25, within(1e-9));
        assertThat(LinearModel.of(Rows.builder().endRow().build(3), new double[1], new Square())
                        .smoothness())
                .isZero();
    }
}
