package org.sdm.bench.field;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;

/** Runs SDM's command line in a process of its own, so that every time is that of a cold JVM. */
record Launcher(Path script, int threads, double limit) {
    // The limit leaves out reading, and a launcher may have to build first.
    private static final double GRACE_SECONDS = 120;

    /** What a run reported: x ends with the intercept if there is one, and is empty if there is no point. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Claim(String status, double seconds, double[] x) {}

    /** Leaves the command, its JSON and its messages in the folder. */
    Claim solve(Path folder, List<String> arguments) throws IOException {
        Files.writeString(folder.resolve("command"), "sdm " + String.join(" ", arguments) + "\n");
        List<String> command = new ArrayList<>(arguments);
        command.add(0, script.toAbsolutePath().toString());
        command.addAll(
                List.of("--json", "--threads", Integer.toString(threads), "--time-limit", Double.toString(limit)));
        Path json = folder.resolve("answer.json");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(json.toFile())
                .redirectError(folder.resolve("messages.txt").toFile())
                .start();
        try {
            return process.waitFor((long) (2 * limit + GRACE_SECONDS), TimeUnit.SECONDS) ? read(json) : none("overran");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while SDM was running");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    Claim read(Path json) throws IOException {
        JsonNode result;
        try {
            result = new ObjectMapper().readTree(json.toFile());
        } catch (JsonProcessingException cutShort) {
            return none("failed");
        }
        JsonNode seconds = result.path("seconds").path("solve");
        if (!seconds.isNumber()) {
            return none("failed");
        }
        DoubleStream.Builder x = DoubleStream.builder();
        result.path("x").forEach(entry -> x.add(entry.isNumber() ? entry.doubleValue() : Double.NaN));
        if (result.path("intercept").isNumber()) {
            x.add(result.path("intercept").doubleValue());
        }
        return new Claim(
                result.path("status").asText(), seconds.doubleValue(), x.build().toArray());
    }

    private Claim none(String status) {
        return new Claim(status, limit, new double[0]);
    }
}
