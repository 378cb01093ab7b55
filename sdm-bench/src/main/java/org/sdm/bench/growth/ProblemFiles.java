package org.sdm.bench.growth;

import static org.sdm.bench.growth.Scratch.join;
import static org.sdm.bench.growth.Scratch.lines;
import static org.sdm.bench.growth.Scratch.number;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.sdm.apps.io.ProblemFile;
import org.sdm.core.Plugins;

/** Problem files with long lists, long lines and many entries. */
final class ProblemFiles {
    // Variables for each entry. Work that an entry spends on all the variables then shows at small sizes.
    private static final int SPREAD = 50;

    private final Scratch scratch;
    private final Plugins plugins;

    ProblemFiles(Scratch scratch, Plugins plugins) {
        this.scratch = scratch;
        this.plugins = plugins;
    }

    List<Workload> workloads() {
        return List.of(
                file("cost", 300, n -> "variables: " + n + "\nsmooth: {type: linear, slope: " + list(n) + "}"),
                file(
                        "json",
                        300,
                        n -> "{\"variables\": " + n + ", \"smooth\": {\"type\": \"squared-distance\", \"to\": "
                                + list(n) + "}}"),
                file("box", 300, n -> "variables: " + n + "\nregularizer: {type: box, upper: " + list(n) + "}"),
                file(
                        "matrix",
                        100,
                        n -> "variables: 2\nterms:\n- upper: 1\n  matrix:\n" + lines(n, i -> "  - [1, " + i + "]")),
                file("long-comment", 20_000, n -> "variables: 1\n# " + "1, 2,".repeat(n / 5)),
                file(
                        "names",
                        100,
                        n -> "variables: [" + join(n, ", ", k -> "v" + k) + "]\nstart:\n"
                                + lines(n, k -> "  v" + k + ": 1")),
                file(
                        "groups",
                        100,
                        n -> "variables: " + (n + 1) + "\nterms: {function: l2-norm, groups: ["
                                + join(n, ", ", k -> "[" + k + ", " + (k + 1) + "]") + "]}"),
                file("blocks", 300, n -> "variables: " + 3 * n + "\nterms: {function: simplex, blocks: 3}"),
                entries("terms", "terms", "function: l2-norm"),
                entries("constraints", "terms", "matrix: [[1, 2]], upper: 1"),
                entries("bounds", "terms", "upper: 1"),
                entries("penalties", "regularizer", "function: l1"),
                entries("costs", "smooth", "function: {type: linear, slope: 2}"),
                entries("distances", "smooth", "function: squared-l2, offset: 1"),
                entries("squares", "smooth", "function: squared-l2, matrix: [[1, -1]]"),
                entries("smooth-parts", "smooth", "function: log-sum-exp"),
                entries("losses", "smooth", "loss: logistic, matrix: [[1, 2]], targets: 1"));
    }

    private static String list(int count) {
        return "[" + join(count, ", ", k -> Double.toString(number(k))) + "]";
    }

    /** A section of many entries, each on two variables of its own. */
    private Workload entries(String name, String section, String keys) {
        return file(
                "many-" + name,
                30,
                n -> "variables: " + SPREAD * n + "\n" + section + ":\n"
                        + lines(n, k -> "- {on: [" + SPREAD * k + ", " + (SPREAD * k - 1) + "], " + keys + "}"));
    }

    private Workload file(String name, int base, IntFunction<String> text) {
        return new Workload("problem-" + name, base, n -> {
            Path file = scratch.write("yaml", text.apply(n) + "\n");
            return () -> ProblemFile.read(file, plugins);
        });
    }
}
