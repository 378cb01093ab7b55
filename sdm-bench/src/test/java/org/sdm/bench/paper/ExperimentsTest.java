package org.sdm.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.LinearModel;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.core.Solver;
import org.sdm.oracles.Losses;

class ExperimentsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void systemNeedsNoTuning(long seed) {
        LinearSystem system = LinearSystem.generate(100, seed);
        Settings defaults = Settings.defaults().withSeed(seed);
        for (Settings settings : List.of(defaults, defaults.withPolish(false))) {
            Result result = Solver.create().solve(system.problem(), settings);
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.passes()).isLessThanOrEqualTo(4000);
            assertThat(result.x()).containsExactly(system.solution(), within(1e-4));
        }
    }

    @Test
    void smallStepKeepsUpWithAccelerationAndLeavesKaczmarzBehind() {
        Comparison result = LinearSystem.generate(20, 1).compare(6e-4, 4000, 1);
        Curve.Sample sdm = result.curve(LinearSystem.SDM).last();
        Curve.Sample accelerated = result.curve(LinearSystem.ACCELERATED).last();
        Curve.Sample inW = result.curve(LinearSystem.ACCELERATED_IN_W).last();

        assertThat(List.of(sdm, accelerated, inW)).allMatch(end -> end.error() <= 1e-6);
        assertThat(sdm.passes() / accelerated.passes()).isBetween(0.5, 2.0);
        assertThat(inW.passes()).isLessThan(sdm.passes() / 2);
        assertThat(result.curve(LinearSystem.KACZMARZ).last().error()).isGreaterThan(1e-3);
    }

    @Test
    void varianceReductionConvergesWithEitherProjectionAndSgdStalls() {
        Rows data = ManyEqualities.generate(400, 30, 1);
        ConstrainedRidge problem = FewEqualities.problem(data, Matrices.gaussian(400, new Random(2)), 5, 1e-2);
        Comparison result = FewEqualities.compare("tiny", problem, 20_000, 1);

        for (String oracle : List.of("SVRG", "SAGA")) {
            Curve.Sample projected = result.curve(oracle).last();
            Curve.Sample decoupled = result.curve("Decoupled " + oracle).last();
            assertThat(List.of(projected, decoupled)).allMatch(end -> end.error() <= 1e-6);
            assertThat((double) decoupled.iterations() / projected.iterations()).isBetween(0.5, 2.0);
        }
        assertThat(result.curve("SGD").last().error()).isBetween(1e-3, 1.0);
        assertThat(result.curve("Decoupled SGD").last().error()).isBetween(1e-3, 1.0);
        assertThat(result.curve("SGD").last().passes()).isEqualTo(20_000 * 20 / 400);
    }

    @Test
    void decouplingSavesWorkWithManyEqualities() {
        for (Comparison result : ManyEqualities.compare("tiny", ManyEqualities.generate(100, 500, 1), 2e8, 1)) {
            Curve.Sample projected = result.curve(ManyEqualities.PROJECTED).last();
            Curve.Sample decoupled = result.curve(ManyEqualities.DECOUPLED).last();
            assertThat(List.of(projected, decoupled)).allMatch(end -> end.error() <= 1e-3);
            assertThat(decoupled.multiplyAdds()).isLessThan(projected.multiplyAdds());
        }
    }

    @Test
    void projectionAllowsRedundantRows() {
        double[] x = {3, 1, 7};
        new AffineSet(Rows.dense(new double[][] {{1, 1, 0}, {2, 2, 0}}), new double[] {2, 4}).prox(x, 1, x);
        assertThat(x).containsExactly(new double[] {2, 0, 7}, within(1e-12));
    }

    @Test
    void directSolutionHasTheReferenceOptimumOnA9a() {
        String folder = System.getenv("SDM_DATA");
        assumeTrue(folder != null && !folder.isBlank(), "SDM_DATA is not set, so a9a is not tested");
        Dataset a9a = Datasets.read(Path.of(folder, "libsvm", "a9a"), DataOptions.defaults());
        double[] labels = a9a.target().numbers();

        double[] x = FewEqualities.problem(a9a.features(), labels, 50, 1e-4).solution();

        double objective =
                LinearModel.of(a9a.features(), labels, Losses.squared()).value(x);
        for (double entry : x) {
            objective += 0.5e-4 * entry * entry;
        }
        // The optimum of ridge-a9a-equalities in the reference cases, which another solver found.
        assertThat(objective).isCloseTo(1.82909216, within(1e-7));
    }
}
