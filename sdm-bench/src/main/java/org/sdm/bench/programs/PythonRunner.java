package org.sdm.bench.programs;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.bench.harness.Contender.Run;
import org.sdm.bench.harness.PythonPeer;
import org.sdm.bench.peers.StandardForm;
import org.sdm.bench.peers.StandardForm.Row;

/** Runs HiGHS or Clarabel, in one Python process for as long as the problem stays the same. */
final class PythonRunner implements Campaign.Runner, AutoCloseable {
    private static final URL SCRIPT = Objects.requireNonNull(PythonRunner.class.getResource("programs.py"));

    private final String python;
    private final Entrant entrant;
    private final double limitSeconds;
    private @Nullable PythonPeer peer;
    private @Nullable Case loaded;

    PythonRunner(String python, Entrant entrant, double limitSeconds) {
        this.python = python;
        this.entrant = entrant;
        this.limitSeconds = limitSeconds;
    }

    /** Returns the peer's package and its version. */
    String version() throws IOException, PythonPeer.Absent {
        try (PythonPeer probe = start(new StandardForm(Problem.builder(1).build()))) {
            return probe.name();
        }
    }

    /** A peer that dies or overruns its limit gives an empty x, and is replaced. */
    @Override
    public Run solve(Case problem, double tolerance) throws IOException {
        if (peer == null || !problem.equals(loaded)) {
            close();
            try {
                peer = start(problem.form());
            } catch (PythonPeer.Absent e) {
                throw new IOException(e.getMessage(), e);
            }
            loaded = problem;
        }
        long start = System.nanoTime();
        Optional<Run> run;
        try {
            run = peer.solveWithin(tolerance, limitSeconds + Supervisor.GRACE_SECONDS);
        } catch (IOException e) {
            System.err.println(problem.name() + ": " + e.getMessage());
            run = Optional.empty();
        }
        if (run.isEmpty()) {
            close();
        }
        return run.orElseGet(() -> new Run(new double[0], (System.nanoTime() - start) / 1e9));
    }

    @Override
    public void close() {
        if (peer != null) {
            peer.close();
            peer = null;
        }
    }

    private PythonPeer start(StandardForm form) throws IOException, PythonPeer.Absent {
        Path file = Files.createTempFile("sdm-program", ".bin");
        try {
            write(form, file);
            List<String> arguments = List.of(entrant.name(), Double.toString(limitSeconds), file.toString());
            return new PythonPeer(python, SCRIPT, arguments, entrant.ladder());
        } finally {
            Files.delete(file);
        }
    }

    /** Writes vectors, each after its length. A matrix is a vector of triples: row, column and value. */
    private static void write(StandardForm form, Path file) throws IOException {
        List<Row> rows = new ArrayList<>();
        form.forEachRow(rows::add);
        DoubleStream.Builder entries = DoubleStream.builder();
        for (int j = 0; j < rows.size(); j++) {
            Row row = rows.get(j);
            for (int entry = 0; entry < row.columns().length; entry++) {
                entries.add(j).add(row.columns()[entry]).add(row.values()[entry]);
            }
        }
        List<DoubleStream> vectors = List.of(
                DoubleStream.of(form.constant()),
                IntStream.range(0, form.variables()).mapToDouble(form::cost),
                IntStream.range(0, form.variables()).mapToDouble(form::lower),
                IntStream.range(0, form.variables()).mapToDouble(form::upper),
                rows.stream().mapToDouble(Row::lower),
                rows.stream().mapToDouble(Row::upper),
                entries.build(),
                form.products().stream()
                        .flatMapToDouble(
                                product -> DoubleStream.of(product.first(), product.second(), product.coefficient())));
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (DoubleStream vector : vectors) {
                double[] values = vector.toArray();
                out.writeInt(values.length);
                for (double value : values) {
                    out.writeDouble(value);
                }
            }
        }
    }
}
