package org.sdm.bench.cholesky;

import java.io.IOException;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.sdm.apps.InputException;
import org.sdm.bench.harness.Contender.Run;
import org.sdm.bench.harness.Platform;
import org.sdm.bench.harness.Protocol;
import org.sdm.bench.harness.PythonPeer;
import org.sdm.bench.harness.SuiteFlags;
import org.sdm.internal.numerics.DenseLdl;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The speed of a dense Cholesky factorization on one thread, beside that of SciPy's LAPACK. */
@Command(name = "cholesky", description = "Times a dense Cholesky factorization beside OpenBLAS.")
public final class CholeskySuite implements Callable<Integer> {
    private static final double TARGET_SHARE = 0.7;
    // The matrix is well conditioned, so sound factors give solutions far closer than this.
    private static final double AGREEMENT = 1e-10;

    @Mixin
    private SuiteFlags flags = new SuiteFlags();

    @Option(names = "--size", paramLabel = "N", description = "The matrix's order. Default: ${DEFAULT-VALUE}.")
    private int size = 2000;

    @Option(names = "--python", paramLabel = "FILE", description = "The peer's Python. Default: ${DEFAULT-VALUE}.")
    private String python = "/usr/bin/python3";

    @Override
    public Integer call() throws IOException {
        if (size < 1) {
            throw new InputException("--size must be positive");
        }
        Protocol protocol = flags.protocol(TARGET_SHARE);
        URL script = Objects.requireNonNull(CholeskySuite.class.getResource("cholesky.py"));
        try (PythonPeer peer = new PythonPeer(python, script, List.of(Integer.toString(size)), List.of(0.0))) {
            race(peer, protocol);
            return 0;
        } catch (PythonPeer.Absent e) {
            throw new IOException("there is no peer: " + e.getMessage(), e);
        }
    }

    private void race(PythonPeer peer, Protocol protocol) throws IOException {
        double[][] matrix = matrix();
        double warmedUp = 0;
        while (warmedUp < protocol.warmUpSeconds()) {
            warmedUp += factor(matrix).seconds();
        }
        double gigaflops = Math.pow(size, 3) / 3e9;
        DescriptiveStatistics ours = new DescriptiveStatistics();
        DescriptiveStatistics theirs = new DescriptiveStatistics();
        // In turns, so that a change in the machine's load falls on both.
        for (int run = 0; run < protocol.runs(); run++) {
            Run own = factor(matrix);
            Run other = peer.solve(0);
            if (!(MathArrays.distance(own.x(), other.x()) <= AGREEMENT)) {
                throw new IOException("the two factors give different solutions");
            }
            ours.addValue(gigaflops / own.seconds());
            theirs.addValue(gigaflops / other.seconds());
        }
        double share = ours.getPercentile(50) / theirs.getPercentile(50);
        System.out.printf("GFLOP/s on one thread: median (least to most). %s.%n%n", Platform.describe());
        System.out.printf("| n | SDM | %s | Ratio | At least %s |%n|---|---|---|---|---|%n", peer.name(), TARGET_SHARE);
        System.out.printf(
                Locale.ROOT,
                "| %d | %s | %s | %.2f | %s |%n",
                size,
                cell(ours),
                cell(theirs),
                share,
                share >= TARGET_SHARE ? "yes" : "no");
    }

    /** The entries 1/(1 + |i − j|) are convex in |i − j| and fall to 0, so the matrix is positive definite. */
    private double[][] matrix() {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = 1.0 / (1 + Math.abs(i - j));
            }
        }
        return matrix;
    }

    /** Times the factorization with its copy of the matrix, and then solves for a right side of ones. */
    private static Run factor(double[][] matrix) {
        long start = System.nanoTime();
        DenseLdl factor = DenseLdl.cholesky(matrix, 1).orElseThrow();
        double seconds = (System.nanoTime() - start) / 1e9;
        double[] x = new double[matrix.length];
        Arrays.fill(x, 1);
        factor.solve(x);
        return new Run(x, seconds);
    }

    private static String cell(DescriptiveStatistics rates) {
        return String.format(
                Locale.ROOT, "%.1f (%.1f to %.1f)", rates.getPercentile(50), rates.getMin(), rates.getMax());
    }
}
