package org.sdm.apps.internal.io.output;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;

/**
 * An output file that is replaced whole or not at all: written beside its place, synced, then renamed. A symbolic link
 * is followed, and a device or pipe is written directly. Failures are {@link InputException}s.
 */
public final class AtomicFile {
    /** Writes a file's content to a sink, which it may close. */
    @FunctionalInterface
    public interface Content<S> {
        void writeTo(S sink) throws IOException;
    }

    private static final int MAX_LINKS = 40;

    private final Path path;
    private volatile @Nullable Path unfinished;

    private AtomicFile(Path path) {
        this.path = path;
    }

    /**
     * Checks, before any long work, that the file can be written and is none of the run's {@code inputs}. Leaves
     * nothing on disk.
     */
    public static AtomicFile at(Path path, Path... inputs) {
        AtomicFile file = new AtomicFile(path);
        try {
            file.check(inputs);
        } catch (IOException failure) {
            throw InputException.of(path.toString(), "write", failure);
        }
        return file;
    }

    private void check(Path[] inputs) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a directory");
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new IOException("permission denied");
        }
        if (isSpecial()) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                throw new IOException("it is also an input, which would be lost");
            }
        }
        Files.delete(createTemporary(destination()));
    }

    public Path path() {
        return path;
    }

    /** Replaces the file with UTF-8 text. */
    public void writeText(Content<Writer> content) {
        write(bytes -> {
            try (Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                content.writeTo(text);
            }
        });
    }

    /** Replaces the file; if {@code content} throws, the old file stays. */
    public void write(Content<OutputStream> content) {
        try {
            if (isSpecial()) {
                try (OutputStream out = new FileOutputStream(path.toFile())) {
                    fill(out, content);
                }
            } else {
                replace(destination(), content);
            }
        } catch (IOException failure) {
            throw InputException.of(path.toString(), "write", failure);
        } catch (UncheckedIOException failure) {
            throw InputException.of(path.toString(), "write", new IOException(failure.getMessage(), failure));
        }
    }

    /** Removes what another thread has written so far, for a process that is about to halt. */
    public void abandon() {
        Path temporary = unfinished;
        if (temporary != null) {
            temporary.toFile().delete();
        }
    }

    private void replace(Path destination, Content<OutputStream> content) throws IOException {
        Path temporary = createTemporary(destination);
        unfinished = temporary;
        try {
            // Not a channel: an interrupted run must still be able to save its best point.
            try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
                PosixFileAttributeView old = Files.getFileAttributeView(destination, PosixFileAttributeView.class);
                if (old != null && Files.exists(destination)) {
                    Files.setPosixFilePermissions(
                            temporary, old.readAttributes().permissions());
                }
                fill(out, content);
                out.getFD().sync();
            }
            Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void fill(OutputStream out, Content<OutputStream> content) throws IOException {
        FilterOutputStream sink = new BufferedOutputStream(out, 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(sink);
        sink.flush();
    }

    private boolean isSpecial() {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    private Path destination() throws IOException {
        Path place = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(place); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("too many levels of symbolic links");
            }
            place = place.resolveSibling(Files.readSymbolicLink(place));
        }
        return place;
    }

    /** Unlike {@link Files#createTempFile}, gives the file the user's usual permissions. */
    private static Path createTemporary(Path destination) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return Files.createFile(destination.resolveSibling(".sdm-" + unique + ".tmp"));
    }
}
