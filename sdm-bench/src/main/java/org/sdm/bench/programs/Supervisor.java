package org.sdm.bench.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sdm.bench.harness.Contender.Run;

/** Runs a {@link Worker}, and replaces it if it dies or overruns its limit. */
final class Supervisor implements AutoCloseable {
    /** Time beyond the limit for building the model and sending the answer. */
    static final double GRACE_SECONDS = 3;

    private static final double READING_SECONDS = 120;

    private final List<String> command = new ArrayList<>();
    private final double limitSeconds;
    private @Nullable Process process;

    Supervisor(Class<?> worker, Entrant entrant, double limitSeconds, OptionalLong disguise) {
        this.limitSeconds = limitSeconds;
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        // ojAlgo sizes its thread pools by the processor count, and prints a notice on hardware that it does not know.
        command.addAll(List.of("-XX:ActiveProcessorCount=1", "-Dshut.up.ojAlgo=true"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), worker.getName()));
        command.addAll(List.of(entrant.name(), Double.toString(limitSeconds)));
        disguise.ifPresent(seed -> command.add(Long.toString(seed)));
    }

    /** Solves the file's problem. A worker that is lost on the way gives an empty x. */
    Run solve(Path file, double tolerance) throws IOException {
        if (process == null) {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        }
        Process worker = process;
        Writer requests = worker.outputWriter(UTF_8);
        requests.write(tolerance + "\t" + file + "\n");
        requests.flush();
        if (reply(worker, READING_SECONDS) == null) {
            throw new IOException("the solver's JVM could not read " + file);
        }
        long start = System.nanoTime();
        String reply = reply(worker, limitSeconds + GRACE_SECONDS);
        if (reply == null) {
            close();
            return new Run(new double[0], (System.nanoTime() - start) / 1e9);
        }
        return Run.parse(reply);
    }

    /** Waits until the worker is gone, so that it cannot slow the next one down. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }

    private static @Nullable String reply(Process worker, double seconds) throws IOException {
        // Through its handle the worker is ended with its streams left open, so the read below sees their end.
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                worker.toHandle()::destroyForcibly,
                CompletableFuture.delayedExecutor((long) (seconds * 1000), TimeUnit.MILLISECONDS));
        BufferedReader replies = worker.inputReader(UTF_8);
        String line = replies.readLine();
        while (line != null && !line.startsWith(Worker.REPLY)) {
            line = replies.readLine();
        }
        boolean inTime = watchdog.cancel(false);
        return line != null && inTime ? line.substring(Worker.REPLY.length()) : null;
    }
}
