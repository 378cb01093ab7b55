package org.sdm.apps.cli.commands.compare;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Settings;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.output.ResultPrinter;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.cli.run.TaskRunner;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.text.UserText;

/** The runs of one task under several settings, for people or for programs. */
final class Comparison {
    private static final String REFUSED = "does-not-fit";
    private static final String COLUMNS = "%-17s %16s %8s %9s %8s";
    private static final int FORMAT_VERSION = 1;

    /** A run; or, with no outcome, a setting that the solver refused for the reason in the message. */
    private record Row(Trace trace, @Nullable Outcome outcome, String message) {}

    private final Invocation invocation;
    private final double readSeconds;
    private final List<Row> rows = new ArrayList<>();

    Comparison(Invocation invocation, double readSeconds) {
        this.invocation = invocation;
        this.readSeconds = readSeconds;
    }

    void solve(Task task, String name, Settings settings) {
        Trace trace = new Trace(name);
        invocation.console().prefixWarnings(name + ": ");
        try {
            Outcome outcome = new TaskRunner(invocation, trace::add).solve(task, settings);
            rows.add(new Row(trace, outcome, outcome.message()));
        } catch (IllegalArgumentException misfit) {
            rows.add(new Row(trace, null, String.valueOf(misfit.getMessage())));
        } finally {
            invocation.console().prefixWarnings("");
        }
    }

    /** Returns the traces of the settings that ran. */
    List<Trace> traces() {
        return rows.stream()
                .filter(row -> row.outcome() != null)
                .map(Row::trace)
                .toList();
    }

    void writeTable() throws IOException {
        Summary summary = new Summary();
        invocation.notes().forEach(note -> summary.fact("read", note));
        Writer out = invocation.console().out();
        out.write(summary + "\n");
        int width =
                rows.stream().mapToInt(row -> row.trace().setting().length()).reduce("setting".length(), Math::max);
        out.write(line("setting", width, columns("status", "objective", "error", "passes", "seconds")));
        for (Row row : rows) {
            out.write(line(row.trace().setting(), width, describe(row)));
        }
    }

    private static String describe(Row row) {
        Outcome outcome = row.outcome();
        if (outcome == null) {
            return REFUSED + ": " + row.message();
        }
        return columns(
                outcome.status().id(),
                outcome.hasPoint() ? NumberText.rounded(outcome.accuracy().objective(), 10) : "-",
                outcome.hasPoint() ? NumberText.rounded(outcome.accuracy().error(), 2) : "-",
                NumberText.rounded(outcome.passes(), 3),
                NumberText.rounded(outcome.seconds(), 2));
    }

    private static String columns(String status, String objective, String error, String passes, String seconds) {
        return String.format(Locale.ROOT, COLUMNS, status, objective, error, passes, seconds);
    }

    private static String line(String setting, int width, String rest) {
        return UserText.printable(setting + " ".repeat(width + 2 - setting.length()) + rest) + "\n";
    }

    void writeJson() throws IOException {
        try (JsonOutput json = JsonOutput.compact(invocation.console().out())) {
            json.beginObject().key("runs").beginArray();
            for (Row row : rows) {
                Outcome outcome = row.outcome();
                json.beginObject()
                        .field("setting", row.trace().setting())
                        .field(
                                "status",
                                outcome == null ? REFUSED : outcome.status().id())
                        .field("message", row.message());
                if (outcome != null) {
                    ResultPrinter.writeMeasures(json, outcome, readSeconds);
                    json.provenance(outcome.provenance());
                }
                json.endObject();
            }
            json.endArray();
            ResultPrinter.writeContext(json, invocation);
            json.field("format", "sdm-comparison")
                    .field("format_version", FORMAT_VERSION)
                    .endObject();
        }
    }
}
