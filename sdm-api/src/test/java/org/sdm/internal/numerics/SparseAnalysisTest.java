package org.sdm.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseAnalysisTest {
    @Test
    void countsWhatAPlainEliminationInItsOrderFills() {
        Random random = new Random(3);
        for (int draw = 0; draw < 100; draw++) {
            int size = 1 + random.nextInt(draw < 80 ? 50 : 700);
            QuasiDefinite matrix = QuasiDefinite.skewed(size, random.nextInt(8 * size), random);
            SparseAnalysis analysis = matrix.analysis();
            assertThat(IntStream.of(analysis.order).sorted().toArray())
                    .isEqualTo(IntStream.range(0, size).toArray());
            BitSet[] neighbours = neighbours(matrix);
            long entries = 0;
            long products = 0;
            for (int pivot : analysis.order) {
                BitSet clique = neighbours[pivot];
                clique.clear(pivot);
                long below = clique.cardinality();
                entries += below + 1;
                products += below + below * (below + 1) / 2;
                clique.stream().forEach(node -> {
                    neighbours[node].or(clique);
                    neighbours[node].clear(pivot);
                });
            }
            assertThat(analysis.nonzeros()).isEqualTo(entries);
            assertThat(analysis.flops()).isEqualTo((double) products);
        }
    }

    @Test
    void addsNoFillToATree() {
        Random random = new Random(4);
        int[] pairs = IntStream.range(1, 50_000)
                .flatMap(k -> IntStream.of(k, random.nextInt(k % 3 == 0 ? Math.min(k, 40) : k)))
                .toArray();
        assertThat(new QuasiDefinite(50_000, pairs).analysis().nonzeros()).isEqualTo(2 * 50_000 - 1);
    }

    /** The references are the entries of L from SuperLU's multiple minimum degree, as SciPy's splu gives them. */
    @ParameterizedTest
    @CsvSource({"30, 2, 10098", "100, 2, 185673", "200, 2, 976217", "10, 3, 33641", "20, 3, 864658"})
    void fillsAGridAboutAsLittleAsMultipleMinimumDegree(int side, int dimensions, long reference) {
        assertThat(QuasiDefinite.grid(side, dimensions).analysis().nonzeros()).isLessThan((long) (1.15 * reference));
    }

    /** The best order takes the longer side first, and leaves a full triangle of the shorter. */
    @ParameterizedTest
    @CsvSource({"20000, 20", "900, 300", "300, 900", "700, 700"})
    void takesTheLongerSideOfADenseBlockFirst(int rows, int columns) {
        long shorter = Math.min(rows, columns);
        long least = Math.max(rows, columns) * (shorter + 1) + shorter * (shorter + 1) / 2;
        assertThat(QuasiDefinite.saddle(rows, columns, columns).analysis().nonzeros())
                .isBetween(least, least + least / 20);
    }

    /** A poll stands for a million entries read. Reading a column's list for each of its rows would take 600. */
    @Test
    void readsLongListsOnlyAFewTimes() {
        QuasiDefinite matrix = QuasiDefinite.saddle(30_000, 600, 20);
        AtomicInteger polls = new AtomicInteger();
        SparseAnalysis.of(matrix.size, matrix.starts, matrix.rows, () -> polls.incrementAndGet() < 0);
        assertThat(polls).hasValueBetween(3, 20);
    }

    @Test
    void stopsWhenCancelled() {
        QuasiDefinite matrix = QuasiDefinite.grid(400, 2);
        AtomicInteger polls = new AtomicInteger();
        assertThat(SparseAnalysis.of(matrix.size, matrix.starts, matrix.rows, () -> polls.incrementAndGet() == 2))
                .isEmpty();
        assertThat(polls).hasValue(2);
    }

    @Test
    void refusesAFactorBeyondTheHeap() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder command = new ProcessBuilder(
                java, "-Xmx48m", "-cp", System.getProperty("java.class.path"), Probe.class.getName());
        command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
        Process process = command.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("factored refused ");
        assertThat(process.waitFor()).isZero();
    }

    /** A random graph has no small separator, so a fixed share of its nodes ends in one dense triangle. */
    static final class Probe {
        public static void main(String[] arguments) {
            for (QuasiDefinite matrix : List.of(QuasiDefinite.grid(180, 2), QuasiDefinite.saddle(20_000, 15_000, 5))) {
                SparseAnalysis analysis = matrix.analysis();
                boolean factored = analysis.fitsInHeap()
                        && new SparseLdl(analysis, 1).factor(matrix.values, matrix.positive, () -> false);
                System.out.print(factored ? "factored " : "refused ");
            }
        }
    }

    private static BitSet[] neighbours(QuasiDefinite matrix) {
        BitSet[] neighbours =
                IntStream.range(0, matrix.size).mapToObj(k -> new BitSet()).toArray(BitSet[]::new);
        for (int k = 0; k < matrix.size; k++) {
            for (int e = matrix.starts[k]; e < matrix.starts[k + 1]; e++) {
                neighbours[k].set(matrix.rows[e]);
                neighbours[matrix.rows[e]].set(k);
            }
        }
        return neighbours;
    }
}
