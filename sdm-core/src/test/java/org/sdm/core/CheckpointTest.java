package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Checkpoint;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.Planted.Model;
import org.sdm.core.Planted.Shape;
import org.sdm.oracles.Losses;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;
import org.sdm.spi.OracleProvider;

/** A run that is stopped anywhere and resumed gives the bits of one that never was. */
class CheckpointTest {
    private static final int STOPS = 7;
    private static final Solver SOLVER = Solver.create();

    static Stream<Arguments> runs() {
        Settings base = Settings.defaults().withMaxPasses(400);
        Problem regression = planted(Model.LOGISTIC, Shape.REDUNDANT_ROWS);
        List<Arguments> runs = new ArrayList<>();
        SOLVER.plugins()
                .ofKind(OracleProvider.class)
                .forEach(oracle -> runs.add(Arguments.of(
                        oracle.id(), regression, base.withOracle(oracle.id()).withPolish(false))));
        for (String sampling : List.of("uniform", "uniform:terms=3", "cyclic", "norm")) {
            runs.add(Arguments.of(
                    sampling,
                    regression,
                    base.withSampling(sampling).withOracle("saga").withBatch(3).withSchedule("inverse-sqrt")));
        }
        runs.add(Arguments.of("average", regression, base.withAverage(true).withPlain(true)));
        for (Model model : Model.values()) {
            for (Shape shape : List.of(Shape.BADLY_SCALED, Shape.SPARSE, Shape.MORE_COLUMNS_THAN_ROWS)) {
                runs.add(Arguments.of(model + " " + shape, planted(model, shape), base));
            }
        }
        for (PlantedProgram.Kind kind : PlantedProgram.Kind.values()) {
            runs.add(Arguments.of(kind.name(), new PlantedProgram(kind, 1e4, 1).problem(), Settings.defaults()));
        }
        Random random = new Random(1);
        double[][] data = new double[1500][];
        Arrays.setAll(data, i -> Plain.vector(60, k -> random.nextInt(10) == 0 ? random.nextGaussian() : 0));
        Rows rows = Plain.sparse(data);
        double[] labels =
                Plain.vector(data.length, i -> Arrays.stream(data[i]).sum() + random.nextGaussian() > 0 ? 1 : -1);
        LinearModel wide = LinearModel.of(rows.transpose(), Arrays.copyOf(labels, 60), Losses.logistic());
        runs.add(Arguments.of(
                "working set",
                Problem.builder(60)
                        .ridge(1)
                        .terms(RowTerms.of(rows, Operators.hinge()).withScales(labels))
                        .build(),
                base));
        runs.add(Arguments.of(
                "rows as terms", Problem.builder(1500).ridge(1e-4).smooth(wide).build(), base));
        runs.add(Arguments.of(
                "dual form",
                Problem.builder(1500)
                        .smooth(wide)
                        .regularizer(Operators.l1(1e-3))
                        .build(),
                base));
        runs.add(Arguments.of(
                "block",
                Problem.builder(60)
                        .regularizer(Operators.l1(1))
                        .terms(BlockTerms.of(rows, Functions.l2Norm(1)).withOffsets(labels))
                        .build(),
                base));
        return runs.stream();
    }

    private static Problem planted(Model model, Shape shape) {
        return new Planted(model, shape, 1, 2).problem();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("runs")
    void aResumedRunGivesTheSameBits(String name, Problem problem, Settings settings) throws IOException {
        AtomicInteger polls = new AtomicInteger();
        Result whole = SOLVER.solve(problem, settings.withCancellation(() -> polls.incrementAndGet() < 0));
        for (int stop = 0; stop <= STOPS; stop++) {
            AtomicInteger left = new AtomicInteger(polls.get() * stop / (STOPS - 1));
            Checkpoint saved = last(problem, settings.withCancellation(() -> left.getAndDecrement() == 0));
            assertThat(SOLVER.solve(
                            problem, settings.withResume(Checkpoint.read(new ByteArrayInputStream(bytes(saved))))))
                    .usingRecursiveComparison()
                    .ignoringFields("seconds", "provenance.settings")
                    .as("stop %d", stop)
                    .isEqualTo(whole);
        }
    }

    @Test
    void aResumedRunDoesNotStartOver() {
        Problem problem = planted(Model.SVM, Shape.SPARSE);
        Settings settings = Settings.defaults().withPolish(false).withTolerance(1e-12);
        List<Progress> checks = new ArrayList<>();
        SOLVER.solve(
                problem,
                settings.withResume(last(problem, settings.withMaxPasses(50))).withListener(checks::add));
        assertThat(checks.get(0).passes()).isGreaterThan(45);
    }

    @Test
    void anotherProblemOrSeedIsRefused() {
        Problem.Builder builder = Problem.builder(2).squaredDistance(1, 2);
        Settings resumed = Settings.defaults().withResume(last(builder.build(), Settings.defaults()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solve(builder.build(), resumed.withSeed(2)))
                .withMessageContaining("other settings");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solve(builder.linear(0, 1e-300).build(), resumed))
                .withMessageContaining("another problem");
    }

    @Test
    void everyFlippedByteAndEveryCutIsRefused() throws IOException {
        byte[] whole = bytes(last(Problem.builder(2).squaredDistance(1, 2).build(), Settings.defaults()));
        for (int i = 0; i < whole.length; i++) {
            byte[] flipped = whole.clone();
            flipped[i] ^= 0x41;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
                assertThatThrownBy(() -> Checkpoint.read(new ByteArrayInputStream(damaged)))
                        .isInstanceOf(IOException.class)
                        .hasMessageContaining("checkpoint");
            }
        }
    }

    @Test
    void anInterruptedThreadStillWritesItsFile(@TempDir Path folder) throws IOException {
        Problem problem = planted(Model.SVM, Shape.ORDINARY);
        Path file = folder.resolve("run.ckpt");
        Settings settings = Settings.defaults().withCheckpoints(file).withListener(check -> Thread.currentThread()
                .interrupt());
        Status status = SOLVER.solve(problem, settings).status();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(status).isEqualTo(Status.INTERRUPTED);
        assertThat(folder.toFile().list()).containsExactly("run.ckpt");
        assertThat(SOLVER.solve(problem, Settings.defaults().withResume(Checkpoint.read(file)))
                        .x())
                .isEqualTo(SOLVER.solve(problem).x());
    }

    private static Checkpoint last(Problem problem, Settings settings) {
        List<Checkpoint> received = new ArrayList<>();
        SOLVER.solve(problem, settings.withCheckpoints(received::add, Duration.ofDays(1)));
        assertThat(received).hasSize(1);
        return received.get(0);
    }

    private static byte[] bytes(Checkpoint checkpoint) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        checkpoint.write(bytes);
        return bytes.toByteArray();
    }
}
