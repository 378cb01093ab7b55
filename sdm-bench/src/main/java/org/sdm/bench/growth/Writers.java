package org.sdm.bench.growth;

import static org.sdm.bench.growth.Scratch.lines;
import static org.sdm.bench.growth.Scratch.number;
import static org.sdm.bench.growth.Scratch.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.sdm.apps.cli.Main;

/**
 * Whole commands that stop after a pass and write all that they can: the JSON, solution, trace and report.
 * Most solve on another thread, which is not measured.
 */
final class Writers {
    private static final int PASS_LIMIT_EXIT = 3;

    private final Scratch scratch;

    Writers(Scratch scratch) {
        this.scratch = scratch;
    }

    List<Workload> workloads() throws IOException {
        IntFunction<String> column = n -> lines(n, k -> Double.toString(number(k)));
        return List.of(
                solving("fit", "fit", "csv", n -> table(3, n), "json", "--l2", "1"),
                solving(
                        "point",
                        "project",
                        "txt",
                        column,
                        "csv",
                        "--constraints",
                        scratch.write("txt", "x1 <= 0\n").toString()),
                solving("trend", "trend", "txt", column, "csv", "--lambda", "1"),
                solving(
                        "image",
                        "denoise",
                        "pgm",
                        n -> "P2 4 " + n + " 255\n" + lines(4 * n, k -> "" + k % 256),
                        "png",
                        "--lambda",
                        "0.1"),
                solving("matching", "match", "csv", Readers::scores, "csv", "--regions", "2", "--neighbors", "1"),
                solving("program", "solve", "mps", n -> Readers.program(n) + "ENDATA\n", "csv"),
                solving(
                        "problem",
                        "solve",
                        "yaml",
                        n -> "variables: " + n + "\nsmooth: squared-l2\nterms: {lower: 1}\n",
                        "csv"),
                predicting("tall", n -> table(n, 3)),
                predicting("wide", n -> table(3, n)),
                new Workload("write-binary", 100, n -> {
                    Path data = scratch.write("csv", table(n, 4));
                    Path converted = scratch.path("sdm");
                    return () -> run("convert", data.toString(), "--out", converted.toString());
                }));
    }

    private Workload solving(
            String name, String command, String from, IntFunction<String> input, String to, String... flags) {
        return new Workload("write-" + name, 100, n -> {
            List<String> words = new ArrayList<>(
                    List.of(command, scratch.write(from, input.apply(n)).toString()));
            words.addAll(List.of(flags));
            words.addAll(List.of(
                    "--max-passes",
                    "1",
                    "--threads",
                    "1",
                    "--json",
                    "--out",
                    scratch.path(to).toString()));
            words.addAll(List.of(
                    "--report",
                    scratch.path("html").toString(),
                    "--trace",
                    scratch.path("csv").toString()));
            return () -> run(words.toArray(String[]::new));
        });
    }

    private Workload predicting(String shape, IntFunction<String> table) {
        return new Workload("write-predictions-" + shape, 100, n -> {
            String data = scratch.write("csv", table.apply(n)).toString();
            String model = scratch.path("json").toString();
            run("fit", data, "--l2", "1", "--max-passes", "1", "--out", model);
            return () -> run("predict", model, data);
        });
    }

    private static int run(String... words) throws IOException {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exitCode = Main.run(words, OutputStream.nullOutputStream(), messages);
        if (exitCode != 0 && exitCode != PASS_LIMIT_EXIT) {
            throw new IOException(words[0] + " failed: " + messages.toString(StandardCharsets.UTF_8));
        }
        return exitCode;
    }
}
