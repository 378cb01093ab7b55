package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Quadratic;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.PlantedProgram.Kind;
import org.sdm.core.internal.reduce.Chain;

/** Checks what presolve removes, and its answers against the optimality conditions on plain arrays. */
class PresolveTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final List<Problem> solved = new ArrayList<>();
    private final List<Result> runs = new ArrayList<>();

    /** Each row is its coefficients, then its two bounds. The rows are dealt into a dense and a sparse family. */
    private record Program(double[] cost, double[][] q, double[] lower, double[] upper, double[]... rows) {
        static Program linear(double[] cost, double[]... rows) {
            int width = cost.length;
            return new Program(cost, new double[width][width], new double[width], Plain.vector(width, k -> 10), rows);
        }

        Problem problem() {
            int half = (rows.length + 1) / 2;
            Problem.Builder builder = Problem.builder(cost.length)
                    .linear(cost)
                    .bounds(lower, upper)
                    .terms(family(0, half))
                    .terms(family(half, rows.length));
            Rows curvature = Plain.sparse(q);
            return (curvature.nonzeros() == 0 ? builder : builder.smooth(Quadratic.of(curvature))).build();
        }

        private Constraints family(int from, int to) {
            double[][] a = new double[to - from][];
            Arrays.setAll(a, j -> Arrays.copyOf(rows[from + j], cost.length));
            return Constraints.between(
                            from == 0 ? Rows.dense(a) : Plain.sparse(a),
                            Plain.vector(a.length, j -> rows[from + j][cost.length]),
                            Plain.vector(a.length, j -> rows[from + j][cost.length + 1]))
                    .withNames(j -> "row " + (from + j));
        }

        void assertOptimal(Result result) {
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            double[] x = result.x();
            double[] beta = duals(result);
            for (int j = 0; j < rows.length; j++) {
                double t = Plain.dot(x, Arrays.copyOf(rows[j], x.length));
                assertComplementary(t, beta[j], rows[j][x.length], rows[j][x.length + 1]);
            }
            for (int k = 0; k < x.length; k++) {
                int column = k;
                double pull = cost[k] + Plain.dot(q[k], x) + Plain.sum(rows.length, j -> beta[j] * rows[j][column]);
                assertComplementary(x[k], -pull, lower[k], upper[k]);
            }
        }

        private static void assertComplementary(double t, double dual, double lower, double upper) {
            assertThat(t).isBetween(lower - 1e-5, upper + 1e-5);
            assertThat(Math.min(Math.abs(dual), Math.abs(t - (dual > 0 ? upper : lower))))
                    .isLessThan(1e-5);
        }
    }

    private static double[] duals(Result result) {
        return result.duals().stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[] of(double... values) {
        return values;
    }

    /** Records each run. A start turns the solver's own presolve off. */
    private Result solve(Problem problem, Settings settings) {
        return new Chain(List.of(), List.of("presolve"), Set.of()).solve(problem, settings, setup -> {
            Problem target = setup.original();
            Settings limits = setup.settings();
            solved.add(target);
            runs.add(Solver.create()
                    .solve(
                            target,
                            limits.startX().isPresent()
                                    ? limits
                                    : limits.withStart(new double[target.variables()], List.of())));
            return runs.get(runs.size() - 1);
        });
    }

    private Result assertReduces(Program program, int variables, int rows) {
        Result result = solve(program.problem(), Settings.defaults().withTolerance(1e-9));
        program.assertOptimal(result);
        assertThat(solved.get(0).variables()).isEqualTo(variables);
        assertThat(solved.get(0).termCount()).isEqualTo(rows);
        assertThat(runs).hasSize(2);
        assertThat(runs.get(1).iterations()).as("steps after undoing").isZero();
        assertThat(runs.get(0).objective()).isCloseTo(result.objective(), within(1e-9));
        assertThat(result.passes()).isEqualTo(runs.get(0).passes() + runs.get(1).passes());
        return result;
    }

    @Test
    void emptyRowsGo() {
        assertReduces(Program.linear(of(1, 2), of(0, 0, -1, 0), of(1, 1, 3, INF)), 2, 1);
    }

    @Test
    void theTightestSingletonGetsTheReducedCost() {
        Program program = Program.linear(of(1, 3), of(0, 1, 1, 9), of(0, -2, -INF, -4), of(1, 1, 3, INF));
        assertThat(duals(assertReduces(program, 2, 1))).containsExactly(of(0, 1, -1), within(1e-7));
    }

    @Test
    void aMergedDualGoesToTheRowThatBinds() {
        Program program = Program.linear(of(1, 2), of(1, 1, 1, 8), of(-4, -4, -INF, -12), of(0.1, 0.1, 0.2, 0.5));
        assertThat(duals(assertReduces(program, 2, 1))).containsExactly(of(0, 0.25, 0), within(1e-7));
    }

    @Test
    void aFixedVariableLeavesQAndUncoversADuplicate() {
        double[][] q = {{2, 1, 1}, {1, 2, 0}, {1, 0, 2}};
        assertReduces(
                new Program(of(1, -1, 1), q, of(2, 0, 0), of(2, 9, 9), of(1, 1, 1, 5, INF), of(7, 2, 2, 22, INF)),
                2,
                1);
    }

    @Test
    void noRowMayBeLeft() {
        assertReduces(Program.linear(of(1, -1), of(2, 0, 2, 4), of(0, 1, 0, 3)), 2, 0);
    }

    @Test
    void aChainOfSingletonsLeavesNothing() {
        Program program = Program.linear(of(1, 1, 1), of(0, 1, 1, 5, 5), of(1, 1, 0, 3, 3), of(2, 0, 0, 2, 2));
        List<Progress> seen = new ArrayList<>();
        Result result =
                Solver.create().solve(program.problem(), Settings.defaults().withListener(seen::add));
        program.assertOptimal(result);
        assertThat(result.x()).containsExactly(1, 2, 3);
        assertThat(result.iterations()).isZero();
        assertThat(seen).extracting(progress -> progress.accuracy().objective()).containsExactly(6.0);
    }

    @Test
    void aConflictIsNamedInTheOriginal() {
        Program program = Program.linear(of(1, 1), of(0, 0, 0, 0), of(1, 1, 4, INF), of(2, 2, -INF, 6));
        assertThat(Solver.create().solve(program.problem()).ray().orElseThrow().names())
                .filteredOn(name -> name.startsWith("row"))
                .containsExactlyInAnyOrder("row 1", "row 2");
    }

    @Test
    void aStatedRunOrATallProjectionIsLeftAlone() {
        Problem problem =
                Program.linear(of(1, 2), of(0, 0, -1, 0), of(1, 1, 3, INF)).problem();
        Settings brief = Settings.defaults().withMaxPasses(5);
        solve(problem, brief.withPlain(true));
        solve(problem, brief.withStep(0.1));
        solve(problem, brief.withStart(of(1, 1), List.of()));
        Problem tall = Problem.builder(2)
                .squaredDistance(1, 1)
                .terms(Constraints.atMost(Rows.dense(new double[50][2]), new double[50]))
                .build();
        solve(tall, brief);
        assertThat(solved).containsExactly(problem, problem, problem, tall);
    }

    @Test
    void limitsHoldOverBothRuns() {
        Problem problem = padded(new PlantedProgram(Kind.FEASIBLE, 1, 0), 0).problem();
        Settings settings = Settings.defaults().withMaxPasses(6);
        Result result = Solver.create().solve(problem, settings);
        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.passes()).isBetween(6.0, 8.0);
        assertThat(result.x()).hasSize(problem.variables());
        assertThat(result.provenance().settings()).isSameAs(settings);
        assertThat(Solver.create()
                        .solve(problem, settings.withTimeLimit(Duration.ZERO))
                        .status())
                .isEqualTo(Status.TIME_LIMIT);
    }

    @ParameterizedTest
    @EnumSource(names = {"FEASIBLE", "INFEASIBLE", "UNBOUNDED"})
    void paddingChangesNoAnswer(Kind kind) {
        for (int seed = 0; seed < 15; seed++) {
            PlantedProgram planted = new PlantedProgram(kind, 1, seed);
            Program program = padded(planted, seed);
            Result result =
                    Solver.create().solve(program.problem(), Settings.defaults().withTolerance(1e-9));
            if (kind == Kind.FEASIBLE) {
                program.assertOptimal(result);
                assertThat(result.objective()).isCloseTo(planted.optimum + 2 * 5 - 3, within(1e-5));
            } else {
                assertThat(result.status().name()).isEqualTo(kind.name());
                assertThat(result.ray().orElseThrow().direction()).hasSameSizeAs(program.cost());
            }
        }
    }

    /** Adds u = 2 by its bounds at cost 5, v = 3 by a row at cost −1, an empty row, singletons and multiples. */
    private static Program padded(PlantedProgram planted, int seed) {
        Random random = new Random(seed);
        int width = planted.cost.length;
        double[] zeros = new double[width];
        List<double[]> rows = new ArrayList<>(List.of(join(zeros, 0, 0, -1, 1), join(zeros, 1, -2, -4, -4)));
        for (int j = 0; j < planted.a.length; j++) {
            for (double factor : of(1, -2, 3)) {
                int u = random.nextInt(3);
                int v = random.nextInt(3);
                double loose = factor == -2 ? 0 : random.nextInt(2);
                double from = factor * (planted.rowLower[j] - loose) + 2 * u + 3 * v;
                double to = factor * (planted.rowUpper[j] + loose) + 2 * u + 3 * v;
                rows.add(join(Plain.plus(zeros, factor, planted.a[j]), u, v, Math.min(from, to), Math.max(from, to)));
            }
        }
        double[] lower = join(planted.lower, 2, -INF);
        for (int k = 0; k < width; k += 2) {
            double[] row = join(zeros, 0, 1, -INF, 3 - 2 * lower[k]);
            row[k] = -2;
            rows.add(row);
            lower[k] = -INF;
        }
        double[][] q = new double[width + 2][];
        Arrays.setAll(q, k -> join(k < width ? planted.q[k] : zeros, 0, 0));
        return new Program(
                join(planted.cost, 5, -1), q, lower, join(planted.upper, 2, INF), rows.toArray(double[][]::new));
    }

    private static double[] join(double[] head, double... tail) {
        double[] joined = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, joined, head.length, tail.length);
        return joined;
    }
}
