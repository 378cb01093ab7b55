package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One Q gets one answer, as QPS, as a smooth part, as a term and as an ellipsoid. */
class RoundedMatricesTest extends CommandFixture {
    private static final List<String> QUADRATICS = List.of("p.qps", "smooth.yaml", "term.yaml");

    /**
     * With Q = vvᵀ, v > 0 and v₁ = 1 the least entry, the least of ½ xᵀQx on the simplex is ½, and the most of Σ x_k
     * with x ≥ 0 and xᵀQx ≤ 1 is 1. Noise as in single precision makes the two triangles round differently.
     */
    @ParameterizedTest
    @ValueSource(ints = {6, 7, 10})
    void aRoundedSingularMatrixIsSolvedInEveryFormat(int digits) {
        Random random = new Random(digits);
        double[] v = random.doubles(40, 1.1, 3).toArray();
        v[0] = 1;
        double[][] q = new double[v.length][v.length];
        for (int i = 0; i < v.length; i++) {
            for (int j = 0; j < v.length; j++) {
                double noisy = v[i] * v[j] * (1 + random.nextDouble(-1e-7, 1e-7));
                q[i][j] = Double.parseDouble(String.format(Locale.ROOT, "%." + digits + "g", noisy));
            }
        }
        writeInEveryFormat(q);

        for (String file : QUADRATICS) {
            assertThat(objective(file)).as(file).isCloseTo(0.5, withinPercentage(0.01));
        }
        assertThat(objective("cap.yaml")).isCloseTo(-1, withinPercentage(0.01));
    }

    /** With a correlation of 1 + e the least eigenvalue is −e, and the rule allows 5e-6·(1 + 1). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void everyFormatDrawsTheLineInOnePlace(double unit) {
        List<String> files = new ArrayList<>(QUADRATICS);
        files.add("cap.yaml");

        writeInEveryFormat(new double[][] {{1, 1.000009 * unit}, {1.000009 * unit, unit * unit}});
        files.forEach(
                file -> assertThat(sdm("solve " + file + " --max-passes 1").exitCode())
                        .as(file)
                        .isNotEqualTo(2));

        writeInEveryFormat(new double[][] {{1, 1.000011 * unit}, {1.000011 * unit, unit * unit}});
        files.forEach(file -> sdm("solve " + file).isRefused("not convex", "negative eigenvalue"));
    }

    @Test
    void asymmetryBeyondRoundingIsRefused() {
        writeInEveryFormat(new double[][] {{1e18, 0, 0}, {0, 1, 0.5}, {0, 0.5001, 1}});
        QUADRATICS.forEach(file -> sdm("solve " + file).isRefused("symmetric"));
    }

    private double objective(String file) {
        return sdm("solve " + file + " --json").optimal().get("objective").doubleValue();
    }

    private void writeInEveryFormat(double[][] q) {
        String size = "variables: " + q.length;
        String matrix = Arrays.deepToString(q);
        write("smooth.yaml", size, "smooth: [{type: quadratic, matrix: " + matrix + "}]", "regularizer: simplex");
        write("term.yaml", size, "terms: [{type: quadratic, matrix: " + matrix + "}]", "regularizer: simplex");
        write(
                "cap.yaml",
                size,
                "smooth: [{type: linear, slope: -1}]",
                "terms: [{type: ellipsoid, q: " + matrix + "}]",
                "regularizer: nonnegative");
        List<String> qps = new ArrayList<>(List.of("NAME Q", "ROWS", " N COST", " E SUM", "COLUMNS"));
        for (int i = 0; i < q.length; i++) {
            qps.add(" X" + i + " SUM 1");
        }
        qps.addAll(List.of("RHS", " B SUM 1", "QMATRIX"));
        for (int i = 0; i < q.length; i++) {
            for (int j = 0; j < q.length; j++) {
                qps.add(" X" + i + " X" + j + " " + q[i][j]);
            }
        }
        qps.add("ENDATA");
        write("p.qps", qps.toArray(String[]::new));
    }
}
