package org.sdm.api.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private final Kernels scalar = new ScalarKernels();
    private final Random random = new Random(11);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 9, 13, 31, 32, 33, 100, 4098})
    void scalarIsWithinRoundingOfTheExactSum(int length) {
        double[] a = spread(length);
        double[] x = spread(length + 3);
        BigDecimal exact = BigDecimal.ZERO;
        double magnitude = 0;
        for (int k = 0; k < length; k++) {
            exact = exact.add(new BigDecimal(a[k]).multiply(new BigDecimal(x[k])));
            magnitude += Math.abs(a[k] * x[k]);
        }
        assertThat(scalar.dot(a, a.length, x))
                .isCloseTo(exact.doubleValue(), within(length * Math.ulp(1.0) * magnitude));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 9, 13, 31, 32, 33, 100, 4098})
    void vectorGivesTheBitsOfScalar(int length) {
        Kernels vector = vector();
        for (int trial = 0; trial < 20; trial++) {
            double[] a = spread(length);
            double[] u = spread(length + 3);
            double[] v = spread(length);
            assertThat(vector.dot(a, a.length, u)).isEqualTo(scalar.dot(a, a.length, u));
            assertThat(vector.dotPair(a, 0.3, u, -1.7, v)).isEqualTo(scalar.dotPair(a, 0.3, u, -1.7, v));
        }
    }

    @Test
    void vectorKeepsItsBitsOnceCompiled() {
        Kernels vector = vector();
        double[] a = spread(77);
        double[] u = spread(77);
        int differences = 0;
        for (int call = 0; call < 2_000_000; call++) {
            u[call % 77] = random.nextDouble() - 0.5;
            differences += vector.dot(a, a.length, u) == scalar.dot(a, a.length, u) ? 0 : 1;
            differences += vector.dotPair(a, 0.3, u, 0.7, a) == scalar.dotPair(a, 0.3, u, 0.7, a) ? 0 : 1;
        }
        assertThat(differences).isZero();
    }

    @Test
    void fallsBackSilentlyWithoutTheModule() throws IOException, InterruptedException {
        assertThat(choiceInNewJvm("-Xshare:auto")).isEqualTo("ScalarKernels ScalarKernels");
    }

    @Test
    void loadsTheModuleSilentlyWhenAllowed() throws IOException, InterruptedException {
        assumeWideVectors();
        assertThat(choiceInNewJvm("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"))
                .isEqualTo("ScalarKernels VectorKernels");
    }

    /** Prints the kernels of a new process, and the fastest that it can load. */
    static final class Probe {
        public static void main(String[] arguments) {
            System.out.print(KernelChoice.forRow(0, 100).getClass().getSimpleName() + " "
                    + KernelChoice.fastest().getClass().getSimpleName());
        }
    }

    private static String choiceInNewJvm(String option) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder command =
                new ProcessBuilder(java, option, "-cp", System.getProperty("java.class.path"), Probe.class.getName());
        command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static Kernels vector() {
        assumeWideVectors();
        Kernels chosen = KernelChoice.fastest();
        assertThat(chosen.getClass().getSimpleName()).isEqualTo("VectorKernels");
        return chosen;
    }

    private static void assumeWideVectors() {
        assumeTrue(DoubleVector.SPECIES_PREFERRED.length() >= 4, "this processor has no 256-bit vectors");
    }

    /** Mixed signs and sizes, so that another order of summation would round differently. */
    private double[] spread(int length) {
        return random.doubles(length, -3, 3)
                .map(power -> random.nextGaussian() * Math.pow(10, power))
                .toArray();
    }
}
