package org.sdm.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PivotedCholeskyTest {
    @ParameterizedTest
    @CsvSource({"9, 4", "70, 64", "210, 150"})
    void findsTheRankAndWritesEachWeakColumnInTheOthers(int size, int rank) {
        Random random = new Random(size);
        double[][] a = IntStream.range(0, rank)
                .mapToObj(i -> random.doubles(size, -1, 1).toArray())
                .toArray(double[][]::new);
        double[][] gram = new double[size][size];
        for (double[] row : a) {
            for (int k = 0; k < size; k++) {
                for (int l = 0; l < size; l++) {
                    gram[k][l] += row[k] * row[l];
                }
            }
        }
        PivotedCholesky factor = new PivotedCholesky(gram, 1e-9, size / 2);
        assertThat(factor.weak()).hasSize(size - rank).doesNotContain(size / 2);
        for (int weak : factor.weak()) {
            double[] combination = factor.combinationFor(weak);
            assertThat(combination[weak]).isZero();
            for (double[] row : a) {
                double sum = IntStream.range(0, size)
                        .mapToDouble(k -> row[k] * combination[k])
                        .sum();
                assertThat(sum).isCloseTo(row[weak], within(1e-9));
            }
        }
    }
}
