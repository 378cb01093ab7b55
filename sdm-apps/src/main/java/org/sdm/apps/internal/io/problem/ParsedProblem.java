package org.sdm.apps.internal.io.problem;

import java.nio.file.Path;
import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.api.Terms;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.input.TextFile;
import org.sdm.core.Plugins;

/**
 * A problem file, in YAML or JSON, as read.
 *
 * @param problem the problem; its constraints have names that give their line
 * @param settings the defaults, changed by the file's {@code solver} and {@code start}
 * @param sources the other files that were read
 */
public record ParsedProblem(Problem problem, Settings settings, List<Source> sources) {
    /** The newest version of the format that can be read. */
    public static final int VERSION = 1;

    static final List<String> KEYS =
            List.of("version", "variables", "smooth", "terms", "regularizer", "solver", "start", "$schema");

    /**
     * A file that the problem file names.
     *
     * @param path where it is
     * @param content what it holds, for people
     * @param notes what was detected in it
     * @param warnings what was assumed about it
     */
    public record Source(Path path, String content, List<String> notes, List<String> warnings) {}

    /**
     * Reads a file whose ids name these plugins. The path {@code -} is standard input.
     *
     * @throws InputException with the file, line and key of whatever is wrong
     */
    public static ParsedProblem read(Path path, Plugins plugins) {
        return parse(TextFile.read(path, null, start -> true).text(), path, plugins, Integer.MAX_VALUE);
    }

    /** As {@link #read}, for a text that is at hand. Messages name {@code path}, and other files are found beside it. Reads the other files on at most so many threads, and on no more than the file's own settings allow. */
    public static ParsedProblem parse(String text, Path path, Plugins plugins, int threads) {
        Node root = Syntax.parse(Inputs.name(path), text);
        if (!root.isMap()) {
            throw root.expected("a problem file, with keys such as \"variables\" and \"terms\"");
        }
        // The version comes first, since a newer format may have keys that this one lacks.
        root.find("version").ifPresent(ParsedProblem::checkVersion);
        root.allow(KEYS);
        Layout layout = new Layout(root.get("variables"));
        Values values = new Values(path);
        PluginReader reader = new PluginReader(plugins, values);
        Settings settings = root.find("solver")
                .filter(solver -> !solver.is(""))
                .map(solver -> SolverKeys.read(solver, reader))
                .orElse(Settings.defaults());
        values.allowThreads(Math.min(threads, settings.threads()));
        if (root.has("start")) {
            settings = settings.withStart(start(root.get("start"), layout, values), List.of());
        }

        Problem.Builder problem = Problem.builder(layout.size()).names(layout::name);
        new SmoothReader(layout, values, reader, problem).addAll(entries(root, "smooth"));
        TermReader terms = new TermReader(layout, values, reader);
        for (Node entry : entries(root, "terms")) {
            Terms family = entry.checked(() -> terms.read(entry));
            if (family.size() > 0) {
                problem.terms(family);
            }
        }
        List<Entry> regularizer = entries(root, "regularizer").stream()
                .map(entry -> entry.checked(() -> Entry.read(entry, layout, values, reader)))
                .toList();
        root.find("regularizer")
                .ifPresent(node -> node.check(() -> PlacedRegularizer.addTo(problem, regularizer, layout)));
        return new ParsedProblem(problem.build(), settings, values.sources());
    }

    private static void checkVersion(Node version) {
        if (version.number() > VERSION) {
            throw version.error(
                    "the file has version " + version.text() + ", but this SDM reads only up to " + VERSION);
        }
        version.integer(1, VERSION);
    }

    private static List<Node> entries(Node root, String key) {
        return root.find(key).map(Node::items).orElse(List.of());
    }

    private static double[] start(Node start, Layout layout, Values values) {
        if (!start.isMap()) {
            return values.finite(start, layout.size());
        }
        double[] x = new double[layout.size()];
        start.fields().forEach((name, value) -> {
            int[] block = layout.named(value, name);
            System.arraycopy(values.finite(value, block.length), 0, x, block[0], block.length);
        });
        return x;
    }
}
