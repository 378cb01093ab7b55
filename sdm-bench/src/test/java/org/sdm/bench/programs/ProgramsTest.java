package org.sdm.bench.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.bench.harness.Contender.Run;
import org.sdm.bench.harness.PythonPeer;
import org.sdm.bench.peers.StandardForm;

class ProgramsTest {
    private static final double[] OPTIMAL = {1.5, 0.5};

    /** x + y ≤ 2, 0 ≤ x ≤ 1.5 and 0 ≤ y ≤ 9. Each objective below is least at the corner (1.5, 0.5). */
    private static Problem.Builder polygon() {
        return Problem.builder(2)
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 1}}), 2))
                .bounds(new double[2], new double[] {1.5, 9});
    }

    private static Case linear() {
        return new Case(
                ProgramSet.LP,
                "corner",
                Path.of("corner"),
                new StandardForm(polygon().linear(-2, -1).build()),
                -3.5);
    }

    private static Problem coupled() {
        return polygon()
                .smooth(Quadratic.of(Rows.dense(new double[][] {{2, 1}, {1, 2}}), new double[] {-9, -4}, 1))
                .build();
    }

    @Test
    void everyEntrantSolvesWhatItTakes() throws IOException {
        Map<Problem, Double> optima = Map.of(
                polygon().linear(-2, -1).constant(1).build(), -2.5,
                polygon().squaredDistance(4, 1).build(), 3.25,
                coupled(), -11.25);
        int solved = 0;
        for (var entry : optima.entrySet()) {
            StandardForm form = new StandardForm(entry.getKey());
            for (Entrant entrant : Entrant.values()) {
                if (!entrant.runsInPython() && entrant.takes(form)) {
                    Run run = entrant.solve(entry.getKey(), 1e-8, 60);
                    assertThat(new ProgramChecker(form, entry.getValue()).distance(run.x()))
                            .as("%s to %s", entrant, entry.getValue())
                            .isLessThanOrEqualTo(1);
                    solved++;
                }
            }
        }
        assertThat(solved).isEqualTo(9);
        assertThatIllegalArgumentException().isThrownBy(() -> Entrant.PDLP.solve(coupled(), 1e-8, 60));
    }

    @Test
    void pdlpWeighsSquaresRightlyInsideThePolygon() throws IOException {
        Problem inside = polygon()
                .squaredDistance(new double[] {0.5, 1}, new double[] {3, 5})
                .build();
        assertThat(Entrant.PDLP.solve(inside, 1e-9, 60).x()).containsExactly(new double[] {0.5, 1}, within(1e-6));
    }

    @Test
    void theCheckerMeasuresObjectiveRowsAndBounds() {
        Case corner = linear();
        assertThat(corner.distance(OPTIMAL)).isZero();
        assertThat(corner.distance(new double[] {1.5, 0.5 - 9e-5})).isCloseTo(2, within(1e-6));
        assertThat(corner.distance(new double[] {1.5, 0.5 + 9e-6})).isCloseTo(3, within(1e-6));
        assertThat(corner.distance(new double[] {1.5 + 1e-5, 0.5 - 2e-5})).isCloseTo(4, within(1e-6));
        assertThat(corner.distance(new double[] {Double.NaN, 0.5})).isInfinite();
        assertThat(corner.distance(new double[0])).isInfinite();
    }

    @Test
    void theLoosestPassingToleranceIsTimed() throws IOException {
        assertThat(outcome((problem, tolerance) -> new Run(tolerance <= 1e-4 ? OPTIMAL : new double[2], 0.25)))
                .isEqualTo(new Outcome(true, 0.25, "250.00 ms (1e-04)"));
    }

    @Test
    void aLateAnswerFailsAndIsNotRunAgain() throws IOException {
        List<Double> tried = new ArrayList<>();
        Outcome outcome = outcome((problem, tolerance) -> {
            tried.add(tolerance);
            return new Run(OPTIMAL, 31);
        });
        assertThat(outcome).isEqualTo(new Outcome(false, 30, "time limit"));
        assertThat(tried).hasSize(1);
    }

    @Test
    void theReportKeepsTheBetterSettingAndShiftsTheMean() {
        Case first = linear();
        Case second = linear();
        Outcome failed = new Outcome(false, 30, "time limit");
        Report report = new Report(List.of(first, second));
        report.add("peer", Map.of(first, failed, second, failed));
        report.add("peer", Map.of(first, new Outcome(true, 0, "at once")));
        // √(1 · 31) − 1.
        assertThat(report.markdown().replaceAll(" +", " ")).contains("| Sample LPs | peer | 1 of 2 | 4567.76 ms |");
    }

    @Test
    void aWorkerThatIgnoresItsLimitIsEnded() throws IOException {
        try (Supervisor supervisor = new Supervisor(Stuck.class, Entrant.OJALGO, 0.01, OptionalLong.empty())) {
            assertThat(supervisor.solve(Path.of("any"), 1).x()).isEmpty();
            assertThat(ProcessHandle.current().children())
                    .noneMatch(child -> child.info().commandLine().orElse("").contains("Stuck"));
        }
    }

    @Test
    void aWorkerSolvesAListedFile(@TempDir Path data) throws IOException {
        Path folder = Files.createDirectory(data.resolve("lp"));
        Files.writeString(folder.resolve("optima.csv"), "name,objective\nleast,6\nbroken,six\n");
        Files.writeString(
                folder.resolve("least.mps"),
                "NAME least\nROWS\n N cost\n G floor\nCOLUMNS\n x cost 2 floor 1\nRHS\n rhs floor 3\nENDATA\n");
        Case least = Case.of(ProgramSet.LP, data, "least"::equals, OptionalLong.empty())
                .get(0);
        try (Supervisor supervisor = new Supervisor(Worker.class, Entrant.OJALGO, 60, OptionalLong.empty())) {
            assertThat(supervisor.solve(least.file(), 1).x()).containsExactly(3);
        }
        assertThatThrownBy(() -> Case.of(ProgramSet.LP, data, name -> true, OptionalLong.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("finite number");
    }

    @Test
    void aDisguiseMovesTheAnswerButKeepsTheOptimum() throws IOException {
        Map<Problem, Double> optima = Map.of(polygon().squaredDistance(4, 1).build(), 3.25, coupled(), -11.25);
        for (var entry : optima.entrySet()) {
            Problem disguised = Disguise.of(entry.getKey(), OptionalLong.of(1));
            double[] x = Entrant.SDM.solve(disguised, 1e-8, 60).x();
            assertThat(new ProgramChecker(new StandardForm(disguised), entry.getValue()).distance(x))
                    .isLessThanOrEqualTo(1);
            assertThat(new ProgramChecker(new StandardForm(entry.getKey()), entry.getValue()).distance(x))
                    .isGreaterThan(1);
        }
    }

    @Test
    void onlyTheVerdictSolvesAFileWithNoOptimum(@TempDir Path data) throws IOException {
        Path file = Files.createDirectory(data.resolve("netlib-infeasible")).resolve("none.mps.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("NAME none\nROWS\n N cost\n L cap\nCOLUMNS\n x cost 2 cap 1\nRHS\n rhs cap -3\nENDATA\n"
                    .getBytes(StandardCharsets.UTF_8));
        }
        Case none = Case.of(ProgramSet.INFEASIBLE, data, name -> true, OptionalLong.of(1))
                .get(0);
        try (Supervisor supervisor = new Supervisor(Worker.class, Entrant.SDM, 60, OptionalLong.of(1))) {
            assertThat(none.distance(supervisor.solve(file, 1))).isZero();
        }
        assertThat(none.distance(new Run(new double[1], 0))).isInfinite();
        assertThat(outcome((problem, tolerance) -> new Run(OPTIMAL, 0, true)))
                .isEqualTo(new Outcome(false, 30, "false verdict"));
    }

    @Test
    void aPythonThatCannotStartIsAbsent(@TempDir Path empty) {
        try (PythonRunner runner = new PythonRunner(empty.resolve("python").toString(), Entrant.HIGHS, 1)) {
            assertThatThrownBy(runner::version).isInstanceOf(PythonPeer.Absent.class);
        }
    }

    private static Outcome outcome(Campaign.Runner runner) throws IOException {
        Campaign campaign = new Campaign(Entrant.PDLP, runner, new Campaign.Budget(30, 0, 3), line -> {});
        return campaign.run(List.of(linear())).values().iterator().next();
    }

    /** A worker that never answers. */
    static final class Stuck {
        private Stuck() {}

        public static void main(String[] args) throws InterruptedException {
            System.out.println(Worker.REPLY);
            new CountDownLatch(1).await();
        }
    }
}
