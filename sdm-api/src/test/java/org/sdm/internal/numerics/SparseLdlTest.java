package org.sdm.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparseLdlTest {
    static Stream<Named<QuasiDefinite>> shapes() {
        return Stream.of(
                named("empty", QuasiDefinite.band(0, 0)),
                named("diagonal", QuasiDefinite.band(5, 0)),
                named("tridiagonal", QuasiDefinite.band(1000, 1)),
                named("banded", QuasiDefinite.band(700, 13)),
                named("dense", QuasiDefinite.band(301, 301)),
                named("square", QuasiDefinite.grid(40, 2)),
                named("cube", QuasiDefinite.grid(16, 3)),
                named("tall", QuasiDefinite.saddle(3000, 30, 30)),
                named("half full", QuasiDefinite.saddle(500, 450, 225)),
                named("random", QuasiDefinite.saddle(1500, 800, 4)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void findsAPlantedSolutionWithTheSameBitsOnVectorsAndThreads(QuasiDefinite matrix) {
        double[] plain = solution(matrix, 1, TileChoice.SCALAR);
        assertThat(plain).containsExactly(matrix.planted(), within(1e-11));
        assertThat(solution(matrix, 3, DenseKernelsTest.vectorTile())).containsExactly(plain);
    }

    @Test
    void solvesRandomPatternsWithRepeatedEntries() {
        Random random = new Random(2);
        for (int draw = 0; draw < 200; draw++) {
            int size = 1 + random.nextInt(draw < 170 ? 60 : 800);
            QuasiDefinite matrix = QuasiDefinite.skewed(size, random.nextInt(size * (draw % 2 == 0 ? 30 : 4)), random);
            assertThat(solution(matrix, 1, TileChoice.SCALAR)).containsExactly(matrix.planted(), within(1e-11));
        }
    }

    @Test
    void startsAfreshAfterCancellationAndAfterValuesThatAreNotNumbers() {
        QuasiDefinite matrix = QuasiDefinite.grid(14, 3);
        SparseLdl ldl = new SparseLdl(matrix.analysis(), 1);
        double[] broken = matrix.values.clone();
        Arrays.fill(broken, Double.NaN);
        ldl.factor(broken, matrix.positive, () -> false);
        ldl.solve(matrix.planted());

        AtomicInteger polls = new AtomicInteger();
        assertThat(ldl.factor(broken, matrix.positive, () -> polls.incrementAndGet() == 5))
                .isFalse();
        assertThat(polls).hasValue(5);
        assertThatIllegalStateException().isThrownBy(() -> ldl.solve(matrix.planted()));

        assertThat(ldl.factor(matrix.values, matrix.positive, () -> false)).isTrue();
        assertThat(ldl.repairedPivots()).isZero();
        double[] x = matrix.times(matrix.planted());
        ldl.solve(x);
        assertThat(x).containsExactly(solution(matrix, 1, TileChoice.SCALAR));
    }

    @Test
    void dropsTheUnknownOfAPivotWithTheWrongSign() {
        QuasiDefinite matrix = QuasiDefinite.grid(20, 2);
        double[] planted = matrix.planted();
        planted[77] = 0;
        matrix.positive[77] = !matrix.positive[77];
        SparseLdl ldl = new SparseLdl(matrix.analysis(), 1);
        ldl.factor(matrix.values, matrix.positive, () -> false);
        double[] x = matrix.times(planted);
        x[77] = 1e6;
        ldl.solve(x);
        assertThat(ldl.repairedPivots()).isOne();
        assertThat(x).containsExactly(planted, within(1e-12));
    }

    /** The second pivot of [1 1; 1 1 + δ] is about δ, in either order. */
    @Test
    void replacesAPivotThatIsOnlyRoundingButKeepsOneThatIsMerelySmall() {
        SparseAnalysis analysis = SparseAnalysis.of(2, new int[] {0, 2, 3}, new int[] {0, 1, 1}, () -> false)
                .orElseThrow();
        SparseLdl ldl = new SparseLdl(analysis, 1);
        boolean[] positive = {true, true};
        ldl.factor(new double[] {1, 1, 1 + 0x1p-52}, positive, () -> false);
        assertThat(ldl.repairedPivots()).isOne();
        ldl.factor(new double[] {1, 1, 1 + 1e-14}, positive, () -> false);
        assertThat(ldl.repairedPivots()).isZero();
        ldl.factor(new double[] {1e-200, 0, 1e200}, positive, () -> false);
        assertThat(ldl.repairedPivots()).isZero();
    }

    private static double[] solution(QuasiDefinite matrix, int threads, Tile tile) {
        SparseLdl ldl = new SparseLdl(matrix.analysis(), threads);
        assertThat(ldl.factor(matrix.values, matrix.positive, () -> false, tile))
                .isTrue();
        assertThat(ldl.repairedPivots()).isZero();
        double[] x = matrix.times(matrix.planted());
        ldl.solve(x);
        return x;
    }
}
