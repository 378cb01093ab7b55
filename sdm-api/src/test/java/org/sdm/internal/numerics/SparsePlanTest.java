package org.sdm.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparsePlanTest {
    @Test
    void columnsSolveRandomPatternsWithRepeatedEntries() {
        Random random = new Random(3);
        for (int draw = 0; draw < 100; draw++) {
            int size = 1 + random.nextInt(200);
            QuasiDefinite matrix = QuasiDefinite.skewed(size, random.nextInt(5 * size), random);
            assertSolves(matrix, new ColumnLdl(matrix.analysis()));
        }
    }

    @Test
    void aChainIsHalvedAgainAndAgainAtLinearCost() {
        QuasiDefinite matrix = QuasiDefinite.band(50_000, 1);
        SparsePlan plan = planOf(matrix, IntStream.range(0, 25_000).map(k -> 2 * k));

        assertSolves(matrix, plan.newFactor(1));
        assertThat(plan.tiledFlops()).isZero();
        assertThat(plan.scatteredFlops()).isLessThan(4.0 * matrix.size);
    }

    @Test
    void aGridIsCondensedToItsBlackSquaresAndThenTiled() {
        int side = 81;
        QuasiDefinite matrix = QuasiDefinite.grid(side, 2);
        SparsePlan plan = planOf(matrix, IntStream.range(0, side * side).filter(k -> k % 2 == 0));

        assertSolves(matrix, plan.newFactor(2));
        assertThat(plan.tiledFlops()).isPositive();
    }

    @Test
    void aCondensedPivotWithTheWrongSignDropsItsUnknown() {
        QuasiDefinite matrix = QuasiDefinite.band(101, 1);
        double[] planted = matrix.planted();
        planted[40] = 0;
        matrix.positive[40] = !matrix.positive[40];
        SparseFactor factor = planOf(matrix, IntStream.of(10, 40, 70)).newFactor(1);
        double[] x = matrix.times(planted);
        x[40] = 1e6;

        factor.factor(matrix.values, matrix.positive, () -> false);
        factor.solve(x);

        assertThat(x).containsExactly(planted, within(1e-12));
    }

    private static SparsePlan planOf(QuasiDefinite matrix, IntStream first) {
        return SparsePlan.of(matrix.size, matrix.starts, matrix.rows, first.toArray(), () -> false)
                .orElseThrow();
    }

    /** The second round shows that nothing is left over from the first. */
    private static void assertSolves(QuasiDefinite matrix, SparseFactor factor) {
        for (int round = 0; round < 2; round++) {
            assertThat(factor.factor(matrix.values, matrix.positive, () -> false))
                    .isTrue();
            double[] x = matrix.times(matrix.planted());
            factor.solve(x);
            assertThat(x).containsExactly(matrix.planted(), within(1e-11));
        }
    }
}
