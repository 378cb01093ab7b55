package org.sdm.apps.cli.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.api.Ray;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.internal.io.output.JsonOutput;

/** A solving command's result on standard output, for people or for programs. */
public record ResultPrinter(Invocation invocation, Outcome outcome, Answer answer, double readSeconds) {
    private static final int FORMAT_VERSION = 1;

    public void writeSummary(@Nullable Path saved, boolean verbose) throws IOException {
        Summary summary = new Summary();
        invocation.notes().forEach(note -> summary.fact("read", note));
        describe(summary, outcome, answer);
        if (verbose) {
            RunFacts.of(outcome).forEach(fact -> summary.fact(fact.getKey(), fact.getValue()));
        }
        methodNotes(invocation, outcome).forEach(note -> summary.fact("note", note));
        if (saved != null) {
            summary.fact("saved", saved.toString());
        }
        invocation.console().out().write(summary.toString());
    }

    /** Returns the ids that plugins have taken over, and what the user's choices have changed in the run. */
    static List<String> methodNotes(Invocation invocation, Outcome outcome) {
        return Stream.concat(invocation.plugins().notes().stream(), outcome.provenance().notes().stream())
                .toList();
    }

    /** Adds the status, the measures and the answer. */
    static void describe(Summary summary, Outcome outcome, Answer answer) {
        Status status = outcome.status();
        summary.fact("status", status == Status.OPTIMAL ? status.id() : status.id() + ": " + outcome.message());
        if (outcome.hasPoint()) {
            Accuracy accuracy = answer.accuracy(outcome.accuracy());
            summary.fact("objective", NumberText.rounded(accuracy.objective(), 10));
            summary.fact("check", describe(accuracy));
        }
        summary.fact(
                "work",
                NumberText.rounded(outcome.passes(), 3) + " passes in " + NumberText.rounded(outcome.seconds(), 2)
                        + " s");
        if (outcome.hasPoint()) {
            answer.describe(summary);
        }
    }

    public void writeJson() throws IOException {
        try (JsonOutput json = JsonOutput.compact(invocation.console().out())) {
            json.beginObject().field("status", outcome.status().id()).field("message", outcome.message());
            writeAccuracy(json, answer.accuracy(outcome.accuracy()));
            writeWork(json, outcome, readSeconds);
            answer.write(json);
            Optional<Ray> ray = outcome.results().stream()
                    .flatMap(result -> result.ray().stream())
                    .findFirst();
            if (ray.isPresent()) {
                json.key("ray")
                        .beginObject()
                        .field("names", ray.get().names())
                        .field("multipliers", answer.perConstraint(ray.get().multipliers()))
                        .field("direction", answer.perVariable(ray.get().direction()))
                        .endObject();
            }
            writeContext(json, invocation, methodNotes(invocation, outcome));
            json.provenance(outcome.provenance())
                    .field("format", "sdm-result")
                    .field("format_version", FORMAT_VERSION)
                    .endObject();
        }
    }

    /** Writes the JSON result of a run that a signal ended before it began to solve. */
    public static void writeInterruptedJson(Console console) {
        try {
            try (JsonOutput json = JsonOutput.compact(console.out())) {
                json.beginObject()
                        .field("status", Status.INTERRUPTED.id())
                        .field("message", "the run was interrupted while reading")
                        .field("format", "sdm-result")
                        .field("format_version", FORMAT_VERSION)
                        .endObject();
            }
            console.out().flush();
        } catch (IOException failure) {
            console.error("cannot write to standard output: " + failure.getMessage());
        }
    }

    /** Writes how good the point is and what it cost. */
    public static void writeMeasures(JsonOutput json, Outcome outcome, double readSeconds) throws IOException {
        writeAccuracy(json, outcome.accuracy());
        writeWork(json, outcome, readSeconds);
    }

    private static void writeWork(JsonOutput json, Outcome outcome, double readSeconds) throws IOException {
        json.field("passes", outcome.passes()).field("iterations", outcome.iterations());
        writeCounts(json, outcome.work());
        json.key("seconds")
                .beginObject()
                .field("read", readSeconds)
                .field("solve", outcome.seconds())
                .endObject();
    }

    public static void writeCounts(JsonOutput json, Work work) throws IOException {
        json.key("work")
                .beginObject()
                .field("gradients", work.gradients())
                .field("proxes", work.proxes())
                .field("factorizations", work.factorizations())
                .field("finisher_share", work.finisherShare())
                .endObject();
    }

    public static void writeContext(JsonOutput json, Invocation invocation, List<String> methodNotes)
            throws IOException {
        json.field(
                        "notes",
                        Stream.concat(invocation.notes().stream(), methodNotes.stream())
                                .toList())
                .field("warnings", invocation.console().warnings())
                .field("command", invocation.words());
    }

    public static void writeAccuracy(JsonOutput json, Accuracy accuracy) throws IOException {
        json.field("objective", accuracy.objective())
                .field("gap", accuracy.gap())
                .field("relative_gap", accuracy.relativeGap())
                .field("infeasibility", accuracy.infeasibility())
                .field("residual", accuracy.residual())
                .field("evidence", accuracy.evidence().id());
    }

    private static String describe(Accuracy accuracy) {
        String gap = "relative gap " + NumberText.rounded(accuracy.relativeGap(), 2);
        String infeasibility = ", infeasibility " + NumberText.rounded(accuracy.infeasibility(), 2);
        return switch (accuracy.evidence()) {
            case DUALITY_GAP -> gap + " (proved)" + infeasibility;
            case RESIDUALS ->
                gap + " (estimated), dual residual " + NumberText.rounded(accuracy.residual(), 2) + infeasibility;
            case NONE -> "no gap is known" + infeasibility;
        };
    }
}
