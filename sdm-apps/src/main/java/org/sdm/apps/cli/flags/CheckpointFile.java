package org.sdm.apps.cli.flags;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.sdm.api.Checkpoint;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.console.Console;

/** The file of {@code --checkpoint}. A write that fails costs a warning, and neither the run nor the earlier file. */
final class CheckpointFile {
    private final Path path;
    private final Console console;
    private volatile boolean stale;

    CheckpointFile(Path path, Console console) {
        this.path = path;
        this.console = console;
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path.toString(), "a checkpoint needs an ordinary file, not a device or pipe");
        }
        try {
            removeLeftovers();
        } catch (IOException failure) {
            warn("remove its old temporary files", failure);
        }
    }

    void write(Checkpoint checkpoint) {
        try {
            checkpoint.write(path);
            stale = false;
        } catch (IOException failure) {
            stale = true;
            warn("write", failure);
        }
    }

    /** Says so, even under {@code --quiet}, if the last write failed. */
    void reportIfStale() {
        if (stale) {
            console.error(path + ": the last checkpoint was not saved; an earlier one is left as it was");
        }
    }

    /** A process that is killed while it writes leaves the temporary file of {@link Checkpoint#write(Path)}. */
    private void removeLeftovers() throws IOException {
        Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        Pattern leftover = Pattern.compile(Pattern.quote("." + target.getFileName() + ".") + "[0-9a-f-]{36}\\.tmp");
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                Objects.requireNonNull(target.getParent()),
                file -> leftover.matcher(String.valueOf(file.getFileName())).matches())) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        }
    }

    private void warn(String action, IOException failure) {
        console.warn(String.valueOf(
                InputException.of(path.toString(), action, failure).getMessage()));
    }
}
