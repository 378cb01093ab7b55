package org.sdm.internal.numerics.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;

/** Every form must undo the matrix's own product, without any refinement. */
class FactorizationTest {
    private static final Meter UNLIMITED = (work, passes) -> true;
    private static final int WIDTH = 90;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void allFormsSolveDenseAndSparseBlocksWithBends(int seed) {
        Random random = new Random(seed);
        Stack stack = new Stack(WIDTH, List.of(rows(60, 0, random), rows(30, 70, random), rows(8, WIDTH, random)));
        List<Bend> bends = List.of(
                new Bend(0, stack.start(0), 5),
                new Bend(0, stack.start(0) + 20, 3),
                new Bend(1, stack.start(1) + 2, 20));
        double[] diagonal = random.doubles(stack.size(), 0.1, 2).toArray();
        for (Bend bend : bends) {
            double[] direction = random.doubles(bend.direction.length, -1, 1).toArray();
            Vectors.copy(Vectors.times(1 / Vectors.norm(direction), direction), bend.direction);
            Arrays.fill(diagonal, bend.from, bend.from + direction.length, diagonal[bend.from]);
            bend.setSoftness(diagonal[bend.from] * Math.exp(3 * random.nextGaussian()));
        }
        NewtonMatrix matrix = new NewtonMatrix(stack, List.of(), diagonal, bends);
        double[] planted = random.doubles(stack.size(), -1, 1).toArray();

        for (Factorization form : List.of(
                new DenseForm(matrix, 1),
                SparseForm.of(matrix, false, UNLIMITED, 1).orElseThrow(),
                BorderedForm.of(matrix, UNLIMITED, 1).orElseThrow())) {
            for (int round = 0; round < 2; round++) {
                double[] v = new double[planted.length];
                matrix.multiply(planted, v);
                assertThat(form.factor()).isTrue();
                form.solve(v);
                assertThat(v).as(form.getClass().getSimpleName()).containsExactly(planted, within(1e-8));
            }
        }
    }

    /** Returns rows that are full in some columns from the tenth on, and have two more entries anywhere. */
    private static Rows rows(int size, int full, Random random) {
        RowsBuilder rows = Rows.builder();
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < full; k++) {
                rows.add((10 + k) % WIDTH, random.nextGaussian());
            }
            rows.add(random.nextInt(WIDTH), 1).add(random.nextInt(WIDTH), 0.5).endRow();
        }
        return rows.build(WIDTH);
    }
}
