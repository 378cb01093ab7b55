package org.sdm.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sdm.api.rows.Rows;

class LongProductTest {
    @Test
    void keepsTheDigitsOfProductsThatCancel() {
        Random random = new Random(5);
        double[] row = random.doubles(12, 1, 2).toArray();
        List<LongVector> vectors = new ArrayList<>();
        double[] expected = new double[21];
        for (int k = 0; k < expected.length; k++) {
            LongVector vector = LongVector.of(new double[row.length]);
            for (int j = 1 + k / 2; j < row.length; j++) {
                vector.add(j, random.nextGaussian(), random.nextGaussian());
            }
            vector.set(0, -exactProduct(row, vector) / row[0]);
            expected[k] = exactProduct(row, vector);
            vectors.add(vector);
        }
        assertThat(new LongProduct(vectors, row.length).times(Rows.dense(new double[][] {row}), 0))
                .containsExactly(expected, within(1e-28));
    }

    private static double exactProduct(double[] row, LongVector vector) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int j = 0; j < row.length; j++) {
            BigDecimal entry = new BigDecimal(vector.high()[j]).add(new BigDecimal(vector.low()[j]));
            sum = sum.add(entry.multiply(new BigDecimal(row[j])));
        }
        return sum.doubleValue();
    }
}
