package org.sdm.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A peer driven by a Python script, which loads its problem once and keeps its own clock, on one thread. The script first prints
 * {@code ready NAME} or {@code absent REASON}. It answers each line holding a tolerance with a line holding the seconds
 * and then x or {@code infeasible}, separated by spaces.
 */
public final class PythonPeer implements Contender {
    private static final String READY = "ready ";
    private static final String ABSENT = "absent ";

    private final Process process;
    private final BufferedReader replies;
    private final List<Double> ladder;
    private final String name;

    /** The peer, or Python, is not installed. */
    public static final class Absent extends Exception {
        private static final long serialVersionUID = 1L;

        /** Takes the reason, such as "numpy is not installed". */
        public Absent(String reason) {
            super(reason);
        }
    }

    /** Starts the script and waits until it has loaded its problem. */
    public PythonPeer(String python, URL script, List<String> arguments, List<Double> ladder)
            throws IOException, Absent {
        this.ladder = List.copyOf(ladder);
        process = launch(python, script, arguments);
        replies = process.inputReader(UTF_8);
        String greeting = reply();
        if (!greeting.startsWith(READY)) {
            close();
            if (greeting.startsWith(ABSENT)) {
                throw new Absent(greeting.substring(ABSENT.length()));
            }
            throw new IOException("the peer's script began with: " + greeting);
        }
        name = greeting.substring(READY.length());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Double> ladder() {
        return ladder;
    }

    @Override
    public Run solve(double tolerance) throws IOException {
        Writer requests = process.outputWriter(UTF_8);
        requests.write(tolerance + "\n");
        requests.flush();
        return Run.parse(reply());
    }

    @Override
    public Optional<Run> solveWithin(double tolerance, double seconds) throws IOException {
        // Native code cannot be interrupted, so the process is ended.
        CompletableFuture<Boolean> inTime = new CompletableFuture<Boolean>()
                .completeOnTimeout(false, (long) (1e3 * seconds), TimeUnit.MILLISECONDS);
        CompletableFuture<Void> watch = inTime.thenAccept(answered -> {
            if (!answered) {
                close();
            }
        });
        try {
            Run run = solve(tolerance);
            return inTime.complete(true) ? Optional.of(run) : Optional.empty();
        } catch (IOException | NumberFormatException e) {
            if (inTime.complete(true)) {
                throw new IOException(name + ": " + e.getMessage(), e);
            }
            return Optional.empty();
        } finally {
            watch.join();
        }
    }

    @Override
    public void close() {
        process.destroy();
    }

    private static Process launch(String python, URL script, List<String> arguments) throws IOException, Absent {
        List<String> command = new ArrayList<>(List.of(python, "-u", "-c"));
        try (InputStream source = script.openStream()) {
            command.add(new String(source.readAllBytes(), UTF_8));
        }
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("OMP_NUM_THREADS", "1");
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new Absent(python + " cannot be started");
        }
    }

    private String reply() throws IOException {
        String line = replies.readLine();
        if (line == null) {
            throw new IOException("the peer's script ended without an answer");
        }
        return line;
    }
}
