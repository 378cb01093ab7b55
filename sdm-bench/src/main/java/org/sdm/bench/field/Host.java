package org.sdm.bench.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.sdm.bench.harness.PythonPeer;

/**
 * The Python process that holds one generated problem. It first says {@code ready TERMS IS_LINEAR COMMAND…} or
 * {@code absent REASON}. It answers {@code assess X…} with {@code COST BREACH}, and {@code race PEER SECONDS} with
 * {@code COST BREACH STATUS SECONDS}.
 */
final class Host implements Race.Track, AutoCloseable {
    private static final List<String> SCRIPTS = List.of("host.py", "instance.py", "kinds.py");

    private final Process process;
    private final BufferedReader replies;
    private final Writer requests;
    private final List<String> greeting;

    /** Starts Python, and waits until the problem's files are in the folder. The scripts go into its parent. */
    Host(String python, Path folder, String kind, long seed, double size) throws IOException, PythonPeer.Absent {
        Path host = unpack(folder.toAbsolutePath());
        // A relative path would be looked for in the problem's folder.
        String program = python.contains("/") ? Path.of(python).toAbsolutePath().toString() : python;
        ProcessBuilder builder = new ProcessBuilder(
                        program, "-B", host.toString(), kind, Long.toString(seed), Double.toString(size))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        for (String pool : List.of("OMP", "OPENBLAS", "MKL", "RAYON")) {
            builder.environment().put(pool + "_NUM_THREADS", "1");
        }
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new PythonPeer.Absent(python + " cannot be started");
        }
        replies = process.inputReader(UTF_8);
        requests = process.outputWriter(UTF_8);
        greeting = reply();
        if (!greeting.get(0).equals("ready")) {
            close();
            throw new PythonPeer.Absent(String.join(" ", greeting.subList(1, greeting.size())));
        }
    }

    private static Path unpack(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String script : SCRIPTS) {
            try (InputStream source = Objects.requireNonNull(Host.class.getResourceAsStream(script))) {
                Files.copy(source, folder.resolveSibling(script), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return folder.resolveSibling(SCRIPTS.get(0));
    }

    int terms() {
        return Integer.parseInt(greeting.get(1));
    }

    boolean isLinear() {
        return Boolean.parseBoolean(greeting.get(2));
    }

    /** SDM's arguments, to be run in the problem's folder. */
    List<String> command() {
        return greeting.subList(3, greeting.size());
    }

    Answer assess(Launcher.Claim claim) throws IOException {
        requests.write("assess");
        for (double value : claim.x()) {
            requests.write(" " + value);
        }
        List<String> words = send();
        return new Answer(claim.status(), claim.seconds(), number(words, 0), number(words, 1));
    }

    @Override
    public Answer run(Peer peer, double seconds) throws IOException {
        requests.write("race " + peer.id() + " " + seconds);
        List<String> words = send();
        return new Answer(words.get(2), number(words, 3), number(words, 0), number(words, 1));
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroy();
    }

    private List<String> send() throws IOException {
        requests.write('\n');
        requests.flush();
        return reply();
    }

    private List<String> reply() throws IOException {
        String line = replies.readLine();
        if (line == null) {
            throw new IOException("the field's script ended without an answer");
        }
        return List.of(line.split(" ", -1));
    }

    private static double number(List<String> words, int place) {
        return Double.parseDouble(words.get(place));
    }
}
