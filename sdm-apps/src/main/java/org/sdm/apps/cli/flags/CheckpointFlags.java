package org.sdm.apps.cli.flags;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Checkpoint;
import org.sdm.api.Settings;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.internal.io.output.AtomicFile;
import picocli.CommandLine.Option;

/** The flags that save a run and take it up again. */
public final class CheckpointFlags {
    private static final double USUAL_SECONDS = 60;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save the run's state from time to time, and when it ends.")
    private @Nullable Path savePath;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The least time between checkpoints (default: 60).")
    private @Nullable Double seconds;

    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description = "Go on from a checkpoint as if never stopped. It may be the file of --checkpoint.")
    private @Nullable Path resumePath;

    private @Nullable CheckpointFile file;
    private @Nullable Checkpoint saved;

    /** Checks the flags and reads the checkpoint, before any long work. */
    public void open(Invocation invocation) {
        if (seconds != null && (savePath == null || seconds < 0)) {
            throw new InputException(
                    "--checkpoint-every " + (savePath == null ? "needs --checkpoint FILE" : "must be at least 0"));
        }
        try {
            boolean same = savePath != null && resumePath != null && isSame(savePath, resumePath);
            if (same && resumePath != null && Files.notExists(resumePath)) {
                invocation.console().info("sdm: " + resumePath + " does not exist yet, so the run starts afresh");
            } else if (resumePath != null) {
                saved = Checkpoint.read(resumePath);
            }
            if (savePath != null) {
                // The file to resume from counts as an input, which only this flag may replace.
                if (same && saved != null) {
                    AtomicFile.at(savePath);
                } else {
                    invocation.output("--checkpoint", savePath);
                }
                file = new CheckpointFile(savePath, invocation.console());
            }
        } catch (IOException failure) {
            throw InputException.of(String.valueOf(resumePath), "resume", failure);
        }
    }

    /** Runs a job under these settings with the checkpoints added. */
    public <T> T run(Settings given, Function<Settings, T> job) {
        Settings settings = saved == null ? given : given.withResume(saved);
        Duration interval = Duration.ofNanos(Math.round(1e9 * (seconds == null ? USUAL_SECONDS : seconds)));
        try {
            T result = job.apply(file == null ? settings : settings.withCheckpoints(file::write, interval));
            if (file != null) {
                file.reportIfStale();
            }
            return result;
        } catch (IllegalArgumentException refusal) {
            String message = String.valueOf(refusal.getMessage());
            if (resumePath != null && message.startsWith("the checkpoint")) {
                throw new InputException(resumePath.toString(), "cannot resume: " + message);
            }
            throw refusal;
        }
    }

    private static boolean isSame(Path one, Path other) throws IOException {
        return Files.exists(one) && Files.exists(other)
                ? Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
}
