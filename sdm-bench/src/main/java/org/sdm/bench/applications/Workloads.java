package org.sdm.bench.applications;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.features.FeatureGroups;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.models.Denoising;
import org.sdm.apps.models.Fit;
import org.sdm.apps.models.PenaltyPath;
import org.sdm.apps.models.Trend;
import org.sdm.bench.harness.NoisyImage;
import org.sdm.core.Solver;

/** Reads or generates each case's data, and returns what is timed: building the problem and solving it. */
record Workloads(Solver solver, Settings settings) {
    private static final long SEED = 1;
    private static final double IMAGE_TOLERANCE = 1e-4;

    /** A path, and one fit from scratch at its smallest penalty. */
    record Lasso(Supplier<Status> path, Supplier<Status> cold) {}

    /** A trend whose slope is drawn anew once in 100 points, plus standard normal noise. */
    static double[] generatedSeries(int length) {
        Random random = new Random(SEED);
        double[] series = new double[length];
        double level = 0;
        double slope = 0;
        for (int k = 0; k < length; k++) {
            slope = random.nextInt(100) == 0 ? random.nextDouble() - 0.5 : slope;
            level += slope;
            series[k] = level + random.nextGaussian();
        }
        return series;
    }

    Supplier<Status> trend(double[] series) {
        return () -> {
            Trend trend = Trend.of(series, 1, 50);
            Settings own = trend.settings()
                    .withThreads(settings.threads())
                    .withTimeLimit(settings.timeLimit().orElseThrow());
            return solver.solve(trend.problem(), own).status();
        };
    }

    Supplier<Status> pathways(Path expression, Path pathways) {
        DataOptions options = DataOptions.builder().target("mutation").build();
        Dataset data = Datasets.read(expression, options);
        int[][] groups =
                FeatureGroups.read(pathways, data.featureNames(), options).members();
        double[] targets = data.target().numbers();
        return () -> solver.solve(
                        Fit.of(data.features(), targets).groups(groups, 2).problem(), settings)
                .status();
    }

    Lasso lasso(Path file) {
        Dataset data = Datasets.read(file, DataOptions.defaults());
        double[] targets = data.target().numbers();
        PenaltyPath path = PenaltyPath.of(
                targets.length,
                (weights, l1) ->
                        Fit.of(data.features(), targets).weights(weights).l1(l1).problem());
        double smallest = path.solve(solver, settings).best().strength();
        return new Lasso(() -> path.solve(solver, settings).status(), () -> solver.solve(
                        Fit.of(data.features(), targets).l1(smallest).problem(), settings)
                .status());
    }

    Supplier<Status> denoising(Path file, Denoising.Penalty penalty) throws IOException {
        NoisyImage image = NoisyImage.read(file);
        return () -> solver.solve(
                        Denoising.of(image.width(), image.height(), image.pixels())
                                .penalty(penalty)
                                .lambda(0.1)
                                .problem(),
                        settings.withTolerance(IMAGE_TOLERANCE))
                .status();
    }
}
