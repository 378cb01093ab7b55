package org.sdm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.sdm.api.rows.Rows;

class SemidefiniteTest {
    /** The correlations are 0.5 and −0.25, and the last row is empty. */
    @Test
    void theSlackGrowsWithARowsCorrelations() {
        Rows q = Rows.dense(new double[][] {{1, 50, -0.5, 0}, {50, 1e4, 0, 0}, {-0.5, 0, 4, 0}, {0, 0, 0, 0}});
        assertThat(Semidefinite.slack(q, k -> "v" + k))
                .containsExactly(new double[] {5e-6 * 1.75, 5e-2 * 1.5, 2e-5 * 1.25, 1}, within(1e-15));
    }

    @Test
    void aFaultNamesItsVariables() {
        assertRefused("not convex in v1", new double[][] {{1, 0}, {0, -1e-30}});
        assertRefused("not convex in v1", new double[][] {{1, 1e-30}, {1e-30, 0}});
        assertRefused("not symmetric in v0 and v1", new double[][] {{1, 0.5}, {0, 1}});
    }

    @Test
    void entriesMayDifferInTheSixthDigit() {
        assertThat(Semidefinite.agree(1.00001, 1, 1, 1)).isTrue();
        assertThat(Semidefinite.agree(1.00002, 1, 1, 1)).isFalse();
    }

    @Test
    void aQuadraticTakesTheMeanOfTrianglesThatRoundedApart() {
        Quadratic function = Quadratic.of(Rows.dense(new double[][] {{1, 0.333333}, {0.333334, 1}}));
        double[] gradient = new double[2];
        function.addGradient(new double[] {1, 1}, gradient);
        assertThat(gradient).containsExactly(new double[] {1.3333335, 1.3333335}, within(1e-15));
    }

    private static void assertRefused(String words, double[][] q) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Semidefinite.slack(Rows.dense(q), k -> "v" + k))
                .withMessageContaining(words);
    }
}
