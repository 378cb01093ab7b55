package org.sdm.bench.growth;

import static org.sdm.bench.growth.Scratch.number;
import static org.sdm.bench.growth.Scratch.numbers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.apps.models.BasisPursuit;
import org.sdm.apps.models.Consensus;
import org.sdm.apps.models.Dantzig;
import org.sdm.apps.models.Denoising;
import org.sdm.apps.models.Fit;
import org.sdm.apps.models.Folds;
import org.sdm.apps.models.Graph;
import org.sdm.apps.models.LinearSystem;
import org.sdm.apps.models.Matching;
import org.sdm.apps.models.NetworkUtility;
import org.sdm.apps.models.Projection;
import org.sdm.apps.models.SqrtLasso;
import org.sdm.apps.models.Svm;
import org.sdm.apps.models.Trend;
import org.sdm.core.Solver;
import org.sdm.oracles.Losses;
import org.sdm.prox.Functions;

/** Every model's builder, {@link Problem.Builder}, and the solver up to the end of its first pass. */
final class Builders {
    private static final Settings ONE_PASS = Settings.defaults().withThreads(1).withMaxPasses(1);

    private final Solver solver = Solver.create();
    private final List<Workload> all = new ArrayList<>();

    private Builders() {}

    static List<Workload> workloads() {
        Builders builders = new Builders();
        builders.linearModels();
        builders.otherModels();
        builders.manyParts();
        return builders.all;
    }

    private void linearModels() {
        onRows(
                "fit",
                (rows, y) -> Fit.of(rows, y).l1(0.1).l2(0.1).standardize(true).problem());
        onRows("quantile", (rows, y) -> Fit.of(rows, y).quantile(0.9).problem());
        onRows("fused", (rows, y) -> Fit.of(rows, y).fused(0.1).maxJump(1).problem());
        onRows(
                "groups",
                (rows, y) -> Fit.of(rows, y).groups(neighbours(y.length), 0.1).problem());
        onRows("multinomial", (rows, y) -> Fit.of(rows, labels(y.length, 3, 1, 0))
                .loss(Losses.multinomialLogistic())
                .l2(1)
                .problem());
        onRows("svm", (rows, y) -> Svm.of(rows, labels(y.length, 2, 2, -1)).problem());
        onRows("dantzig", (rows, y) -> Dantzig.of(rows, y, 0.1).problem());
        onRows("sqrt-lasso", (rows, y) -> SqrtLasso.of(rows, y, 0.01).problem());
        onRows("basis-pursuit", (rows, y) -> BasisPursuit.of(rows, y, 0.1).problem());
        onRows("linear-system", (rows, y) -> LinearSystem.of(rows, y).problem());
        onRows("projection", (rows, y) -> Projection.of(y)
                .subjectTo(Constraints.atMost(rows, y))
                .problem());
        onRows("utility", (rows, y) -> NetworkUtility.of(rows, y).problem());
    }

    private void otherModels() {
        model("utility-long-route", 100, n -> {
            Rows routes = band(n).withConstantColumn(1);
            return () -> NetworkUtility.of(routes, numbers(n)).problem();
        });
        model("trend", 100, n -> () -> Trend.of(numbers(n), 2, 1).problem());
        for (Denoising.Penalty penalty : Denoising.Penalty.values()) {
            String name = penalty.name().toLowerCase(Locale.ROOT).replace('_', '-');
            model(
                    name,
                    16,
                    n -> () -> Denoising.of(8, n, numbers(8 * n))
                            .penalty(penalty)
                            .lambda(0.1)
                            .problem());
        }
        model("matching", 100, n -> {
            List<Matching.Score> scores = IntStream.range(0, n)
                    .mapToObj(k -> new Matching.Score(k / 4, k % 4, k / 4 + 1, k % 5, number(k)))
                    .toList();
            return () -> Matching.of(scores, 2, 1).problem();
        });
        model("consensus", 50, n -> {
            Problem central = Fit.of(band(8), numbers(8)).l2(1).problem();
            return () -> Consensus.of(central, Graph.of(n, neighbours(n))).problem();
        });
        all.add(new Workload(
                "build-folds",
                1000,
                n -> () -> Folds.stratified(
                        5, IntStream.range(0, n).map(k -> k % (n / 10)).toArray(), 1)));
    }

    private void manyParts() {
        families("many-constraints", (n, k) -> Constraints.atMost(pair(n, k), new double[] {-1}));
        families("many-disjoint", (n, k) -> Constraints.atMost(pair(n, k), new double[] {-1})
                .disjoint());
        families("many-norms", (n, k) -> BlockTerms.groups(n + 1, new int[][] {{k, k + 1}}, Functions.l2Norm(1)));
        model("many-smooth-parts", 30, n -> () -> {
            Problem.Builder problem = Problem.builder(n + 1);
            IntStream.range(0, n)
                    .forEach(k -> problem.smooth(LinearModel.of(pair(n, k), numbers(1), Losses.squared())));
            Problem built = problem.build();
            built.smooth().orElseThrow().parts();
            return built;
        });
    }

    private interface Family {
        Terms of(int count, int index);
    }

    private void families(String name, Family family) {
        model(name, 100, n -> () -> {
            Problem.Builder problem = Problem.builder(n + 1).squaredDistance(numbers(n + 1));
            IntStream.range(0, n).forEach(k -> problem.terms(family.of(n, k)));
            return problem.build();
        });
    }

    private void onRows(String name, BiFunction<Rows, double[], Problem> builder) {
        model(name, 100, n -> {
            Rows rows = band(n);
            double[] targets = numbers(n);
            return () -> builder.apply(rows, targets);
        });
    }

    private void model(String name, int base, IntFunction<Supplier<Problem>> builder) {
        all.add(new Workload("build-" + name, base, n -> builder.apply(n)::get));
        all.add(new Workload("setup-" + name, base, n -> {
            Supplier<Problem> problem = builder.apply(n);
            // Built anew, since a problem remembers its smoothness.
            return () -> solver.solve(problem.get(), ONE_PASS);
        }));
    }

    /** A square matrix with three entries in each row and column. */
    private static Rows band(int n) {
        RowsBuilder rows = Rows.builder();
        for (int k = 0; k < n; k++) {
            rows.add(k, 2).add((k + 1) % n, number(k)).add((k + 3) % n, 1).endRow();
        }
        return rows.build(n);
    }

    private static Rows pair(int n, int k) {
        return Rows.builder().add(k, 1).add(k + 1, 2).endRow().build(n + 1);
    }

    private static int[][] neighbours(int n) {
        return IntStream.range(1, n).mapToObj(k -> new int[] {k - 1, k}).toArray(int[][]::new);
    }

    private static double[] labels(int n, int classes, int step, int first) {
        return IntStream.range(0, n)
                .mapToDouble(k -> first + step * (k % classes))
                .toArray();
    }
}
