package org.sdm.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseKernelsTest {
    private final Random random = new Random(7);

    static Tile vectorTile() {
        assumeTrue(jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED.length() >= 2, "this processor has no vectors");
        assumeTrue(ScalarTile.FUSED, "this processor has no fused multiply-add");
        Tile tile = TileChoice.fastest();
        assertThat(tile.getClass().getSimpleName()).isEqualTo("VectorTile");
        return tile;
    }

    /** It runs for long enough that the compiled code is compared too. */
    @Test
    void bothTilesGiveTheBitsOfATripleLoop() {
        Tile vector = vectorTile();
        double[] a = random.doubles(400, -1, 1).toArray();
        double[] b = random.doubles(400, -1, 1).toArray();
        int differences = 0;
        for (int call = 0; call < 20_000; call++) {
            int depth = call % 40;
            int start = call % 7;
            double[] expected = random.doubles(70, -1, 1).toArray();
            double[] ofScalar = expected.clone();
            double[] ofVector = expected.clone();
            for (int k = 0; k < depth; k++) {
                for (int j = 0; j < 8; j++) {
                    for (int i = 0; i < 8; i++) {
                        int at = 3 + 8 * j + i;
                        expected[at] = Math.fma(-a[start + 8 * k + i], b[5 + 8 * k + j], expected[at]);
                    }
                }
            }
            TileChoice.SCALAR.subtract(depth, a, start, b, 5, ofScalar, 3);
            vector.subtract(depth, a, start, b, 5, ofVector, 3);
            differences += Arrays.equals(ofScalar, expected) && Arrays.equals(ofVector, expected) ? 0 : 1;
        }
        assertThat(differences).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 8, 9, 23, 127, 128, 129, 257, 403})
    void ldlFindsAPlantedSolution(int size) {
        QuasiDefinite matrix = QuasiDefinite.band(size, size);
        double[] x = matrix.times(matrix.planted());
        DenseLdl.of(matrix.lowerTriangle(), matrix.positive, 1).orElseThrow().solve(x);
        assertThat(x).containsExactly(matrix.planted(), within(1e-12));
    }

    @Test
    void ldlGivesTheSameBitsWithVectorsAndThreads() {
        QuasiDefinite matrix = QuasiDefinite.band(533, 533);
        double[] plain = matrix.planted();
        double[] fast = matrix.planted();
        DenseLdl.of(matrix.lowerTriangle(), matrix.positive, new Workers(1))
                .orElseThrow()
                .solve(plain);
        DenseLdl.of(matrix.lowerTriangle(), matrix.positive, fastWorkers())
                .orElseThrow()
                .solve(fast);
        assertThat(fast).containsExactly(plain);
    }

    /** The eigenvalues of I − c·11ᵀ are 1 and 1 − cn. */
    @ParameterizedTest
    @CsvSource({"2, 0.999, true", "2, 1.001, false", "200, 0.999, true", "200, 1.001, false", "9, NaN, false"})
    void choleskyExistsOnlyForPositiveDefiniteMatrices(int size, double cn, boolean definite) {
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            Arrays.fill(matrix[k], -cn / size);
            matrix[k][k] += 1;
        }
        assertThat(DenseLdl.cholesky(matrix, 1).isPresent()).isEqualTo(definite);
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "1, 1", "5, 13", "120, 8", "250, 131", "121, 300"})
    void gramSumAgreesWithATripleLoop(int count, int size) {
        double[][] expected = new double[size][size];
        GramSum sum = new GramSum(size, 3);
        for (double[] a : matrix(count, size)) {
            double weight = random.nextGaussian();
            sum.add(weight, a);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    expected[i][j] += weight * a[i] * a[j];
                }
            }
        }
        double[][] actual = new double[size][size];
        sum.addLowerTriangleTo(actual, IntStream.range(0, size).toArray());
        for (int i = 0; i < size; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "9, 4", "33, 33", "70, 64", "203, 101"})
    void qrKeepsTheGramMatrixAndLeavesAnOrthogonalResidual(int height, int width) {
        double[][] a = matrix(height, width);
        double[] residual = random.doubles(height).toArray();
        HouseholderQr qr = HouseholderQr.of(a, width, 1);
        double[] x = qr.leastSquares(residual);
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                residual[i] -= a[i][j] * x[j];
            }
        }
        for (int j = 0; j < width; j++) {
            double[] differences = new double[width + 1];
            for (int i = 0; i < height; i++) {
                differences[width] += a[i][j] * residual[i];
                for (int k = 0; k < width; k++) {
                    differences[k] += a[i][j] * a[i][k] - qr.r(i, j) * qr.r(i, k);
                }
            }
            assertThat(differences).containsExactly(new double[width + 1], within(1e-11));
        }
    }

    @Test
    void qrGivesTheSameBitsWithVectorsAndThreads() {
        double[][] a = matrix(501, 150);
        double[] b = random.doubles(501).toArray();
        assertThat(new HouseholderQr(a, 150, fastWorkers()).leastSquares(b))
                .containsExactly(new HouseholderQr(a, 150, new Workers(1)).leastSquares(b));
    }

    @Test
    void qrCopesWithAColumnOfZerosAndWithSquaresThatOverflow() {
        HouseholderQr qr = HouseholderQr.of(new double[][] {{0, 1}, {0, 3e200}, {0, 4e200}}, 2, 1);
        assertThat(qr.r(0, 0)).isZero();
        assertThat(Math.abs(qr.r(1, 1))).isCloseTo(5e200, within(1e186));
    }

    @Test
    void fusesExactlyWhereTheJvmHasTheInstruction() {
        String used = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("UseFMA")
                .getValue();
        assertThat(ScalarTile.FUSED).isEqualTo(Boolean.parseBoolean(used));
    }

    private static Workers fastWorkers() {
        Workers workers = new Workers(3);
        workers.use(vectorTile());
        return workers;
    }

    private double[][] matrix(int height, int width) {
        return IntStream.range(0, height)
                .mapToObj(i -> random.doubles(width, -1, 1).toArray())
                .toArray(double[][]::new);
    }
}
