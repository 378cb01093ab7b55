package org.sdm.bench.plugins;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.Choice;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Settings;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;
import org.sdm.core.Stepper;

/** Times one plugin's steps in a JVM of its own, so that the compiler's profile holds no rival's calls. */
final class StepTimer {
    private static final int STRETCH = 10_000;

    private StepTimer() {}

    /** Returns the nanoseconds per step in a new JVM with this one's options, after a warm-up of equal length. */
    static double fork(Path folder, Path data, String kind, String id, double seconds)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(String.join(File.separator, System.getProperty("java.home"), "bin", "java"));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), StepTimer.class.getName()));
        command.addAll(List.of(folder.toString(), data.toString(), kind, id, Double.toString(seconds)));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (InputStream output = child.getInputStream()) {
            List<String> lines = new String(output.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            if (child.waitFor() != 0) {
                throw new IOException("the run of " + kind + " '" + id + "' failed");
            }
            return Double.parseDouble(lines.get(lines.size() - 1));
        }
    }

    public static void main(String[] args) {
        Plugins plugins = Plugins.discover().withFolder(Path.of(args[0]));
        Dataset data = Datasets.read(Path.of(args[1]), DataOptions.defaults());
        double[] labels = data.target().numbers();
        Problem.Builder problem = Problem.builder(data.features().columns());
        Settings settings = Settings.defaults();
        if (args[2].equals("oracle")) {
            problem.ridge(1.0 / labels.length)
                    .smooth(LinearModel.of(data.features(), labels, plugins.loss(Choice.parse("logistic"))));
            settings = settings.withOracle(args[3]);
        } else {
            problem.ridge(1)
                    .terms(RowTerms.of(data.features(), (ScalarProx) plugins.prox(Choice.parse(args[3])))
                            .withOffsets(labels));
        }
        Stepper stepper = Solver.builder().plugins(plugins).build().stepper(problem.build(), settings);
        double seconds = Double.parseDouble(args[4]);
        nanosPerStep(stepper, seconds);
        double nanos = nanosPerStep(stepper, seconds);
        if (!Arrays.stream(stepper.x()).allMatch(Double::isFinite)) {
            throw new IllegalStateException(args[3] + " diverged, so its time means nothing");
        }
        System.out.println(nanos);
    }

    private static double nanosPerStep(Stepper stepper, double seconds) {
        long before = stepper.iterations();
        long start = System.nanoTime();
        long elapsed;
        do {
            stepper.step(STRETCH);
            elapsed = System.nanoTime() - start;
        } while (elapsed < 1e9 * seconds);
        return (double) elapsed / (stepper.iterations() - before);
    }
}
