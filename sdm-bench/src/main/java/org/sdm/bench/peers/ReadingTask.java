package org.sdm.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.bench.harness.Checker;
import org.sdm.bench.peers.Task.Family;

/** Reading a LIBSVM file. An answer is a fingerprint of what was read, taken after the clock has stopped. */
final class ReadingTask {
    private ReadingTask() {}

    static Task of(Workbench bench, double accuracy, long bytes) throws IOException {
        Path file = bench.scratch().resolve("generated.libsvm");
        Examples written = Sources.writeLibsvm(file, bytes);
        double[] probe = probe(written.columns());
        double[] expected = fingerprint(written.targets(), i -> written.dot(i, probe));
        Sdm sdm = new Sdm(accuracy) {
            @Override
            public Run solve(double tolerance) {
                System.gc();
                long start = System.nanoTime();
                Dataset data = Datasets.read(file, DataOptions.defaults());
                double seconds = (System.nanoTime() - start) / 1e9;
                double[] weights = probe(data.features().columns());
                return new Run(
                        fingerprint(
                                data.target().numbers(), i -> data.features().dot(i, weights)),
                        seconds);
            }
        };
        Checker checker = x -> x.length != expected.length || !Arrays.stream(x).allMatch(Double::isFinite)
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, x.length)
                        .mapToDouble(k -> Math.abs(x[k] - expected[k]) / (1 + Math.abs(expected[k])))
                        .reduce(0, Math::max);
        return new Task(
                sdm,
                checker,
                Double.NaN,
                List.of(new Task.Peer(Family.SCIKIT_LEARN, () -> bench.script(List.of(0.0), "reader", file))));
    }

    /** The numbers 1, 2, 3, …, so that an entry in the wrong column shows. */
    private static double[] probe(int columns) {
        return IntStream.rangeClosed(1, columns).asDoubleStream().toArray();
    }

    /** The labels, and then each row's product with the probe. */
    private static double[] fingerprint(double[] labels, IntToDoubleFunction product) {
        return DoubleStream.concat(
                        Arrays.stream(labels), IntStream.range(0, labels.length).mapToDouble(product))
                .toArray();
    }
}
