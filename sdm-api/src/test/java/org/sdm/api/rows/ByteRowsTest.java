package org.sdm.api.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sdm.api.rows.StreamedRowsTest.behaviour;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteRowsTest {
    private static final int WIDTH = 263;

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 16, 255})
    void givesTheBitsOfDoubles(int divisor) {
        Random random = new Random(divisor);
        double[][] entries = new double[12][WIDTH];
        byte[][] bytes = new byte[entries.length][WIDTH + ByteRows.PADDING];
        for (int row = 0; row < entries.length; row++) {
            int first = 37 * row;
            Arrays.setAll(entries[row], k -> (first + k) % 256 / (double) divisor);
        }
        List<double[]> nonzeros =
                List.of(Arrays.stream(entries[0]).filter(v -> v > 0).toArray());
        ByteCode code = ByteCode.exactFor(nonzeros, WIDTH).orElseThrow();
        for (int row = 0; row < entries.length; row++) {
            for (int k = 0; k < WIDTH; k++) {
                bytes[row][k] = code.encode(entries[row][k]);
            }
        }
        double[] factors = random.doubles(WIDTH + 1, 0.5, 2).toArray();
        double[] means = random.doubles(WIDTH + 1).toArray();
        means[WIDTH] = 0;
        List<UnaryOperator<Rows>> narrow =
                List.of(rows -> rows, rows -> rows.scaleColumns(factors), rows -> rows.withConstantColumn(3)
                        .centreColumns(WIDTH, means, factors));
        List<UnaryOperator<Rows>> further = List.of(
                rows -> rows,
                rows -> rows.scaleColumns(factors),
                rows -> rows.select(new int[] {5, 1, 1}),
                Rows::transpose);
        for (UnaryOperator<Rows> first : narrow) {
            Rows actual = first.apply(new ByteRows(bytes, code));
            assertThat(actual).isInstanceOf(ByteRows.class);
            for (UnaryOperator<Rows> then : further) {
                assertThat(behaviour(then.apply(actual)))
                        .isEqualTo(behaviour(then.apply(first.apply(Rows.dense(entries)))));
            }
        }
        for (Kernels kernels : List.of(new ScalarKernels(), KernelChoice.fastest())) {
            double[] decoded = new double[WIDTH];
            kernels.decode(bytes[3], code, decoded);
            assertThat(decoded).isEqualTo(entries[3]);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 256, 0.003922, 0.3, 1e-300, Double.MIN_VALUE, 2})
    void refusesWhatItCannotHoldExactly(double odd) {
        assertThat(ByteCode.exactFor(List.of(new double[] {1 / 255.0, odd}), 2)).isEmpty();
    }

    @Test
    void isChosenForALargeMatrix() {
        int size = (int) (ByteRows.LEAST_ENTRIES / WIDTH) + 1;
        RowsBuilder builder = Rows.builder();
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < WIDTH; k++) {
                builder.add(k, row < 256 ? 1 : (row + k) % 256 / 255.0);
            }
            builder.endRow();
        }
        Rows rows = builder.build(WIDTH);
        double[] values = new double[WIDTH];

        assertThat(rows).isInstanceOf(ByteRows.class);
        rows.copyRow(0, new int[WIDTH], values);
        assertThat(values).containsOnly(1);
        rows.select(IntStream.range(0, size).map(i -> size - 1 - i).toArray())
                .copyRow(size - 513, new int[WIDTH], values);
        assertThat(values)
                .isEqualTo(IntStream.range(0, WIDTH)
                        .mapToDouble(k -> k % 256 / 255.0)
                        .toArray());
    }
}
