package org.sdm.apps.cli.commands.compare;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.sdm.api.Status;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.output.ResultPrinter;
import org.sdm.apps.cli.run.Cost;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.output.JsonOutput;

/** The runs of one task under several settings, for people or for programs. */
record Comparison(Invocation invocation, List<Entrant> entrants, double readSeconds) {
    private static final int FORMAT_VERSION = 1;

    /** Returns the trace of every run. */
    List<Trace> traces() {
        return runs().map(Entrant.Run::trace).toList();
    }

    /** Returns one trace for each setting that ran. */
    List<Trace> medianTraces(Cost cost) {
        return ran().map(entrant -> entrant.medianRun(cost).trace()).toList();
    }

    /** Returns whether every run has spent something by this measure, and so has a place on its axis. */
    boolean allSpend(Cost cost) {
        return runs().allMatch(run -> cost.of(run.outcome()) > 0);
    }

    void writeTable() throws IOException {
        Summary above = new Summary();
        invocation.notes().forEach(note -> above.fact("read", note));
        shared("schedule").forEach(id -> above.fact("schedule", id));
        shared("finisher").forEach(id -> above.fact("finisher", id));
        notes().forEach(note -> above.fact("note", note));
        invocation.console().out().write(above + "\n" + new ComparisonTable(entrants));
    }

    void writeJson() throws IOException {
        try (JsonOutput json = JsonOutput.compact(invocation.console().out())) {
            json.beginObject().key("runs").beginArray();
            for (Entrant entrant : entrants) {
                writeRuns(json, entrant);
            }
            json.endArray().key("summaries").beginArray();
            for (Entrant entrant : ran().toList()) {
                writeSummary(json, entrant);
            }
            json.endArray();
            ResultPrinter.writeContext(json, invocation, notes());
            json.field("format", "sdm-comparison")
                    .field("format_version", FORMAT_VERSION)
                    .endObject();
        }
    }

    private void writeRuns(JsonOutput json, Entrant entrant) throws IOException {
        for (Entrant.Run run : entrant.runs()) {
            Outcome outcome = run.outcome();
            json.beginObject()
                    .field("setting", entrant.name())
                    .field("status", outcome.status().id())
                    .field("message", outcome.message());
            ResultPrinter.writeMeasures(json, outcome, readSeconds);
            json.provenance(outcome.provenance())
                    .field("notes", outcome.provenance().notes())
                    .endObject();
        }
        if (entrant.refusal().isPresent()) {
            json.beginObject()
                    .field("setting", entrant.name())
                    .field("status", Entrant.REFUSED)
                    .field("message", entrant.refusal().get())
                    .endObject();
        }
    }

    private static void writeSummary(JsonOutput json, Entrant entrant) throws IOException {
        long optimal = entrant.runs().stream()
                .filter(run -> run.outcome().status() == Status.OPTIMAL)
                .count();
        json.beginObject()
                .field("setting", entrant.name())
                .field("seeds", entrant.runs().size())
                .field("optimal", optimal);
        for (Measure measure : Measure.values()) {
            Spread spread = entrant.spread(measure);
            json.key(measure.id())
                    .beginObject()
                    .field("median", spread.median())
                    .field("min", spread.min())
                    .field("max", spread.max())
                    .endObject();
        }
        json.endObject();
    }

    /** Returns what played the role, if that was the same in every run. */
    private List<String> shared(String role) {
        List<String> ids = runs().map(
                        run -> run.outcome().provenance().plugins().getOrDefault(role, ""))
                .distinct()
                .toList();
        return ids.size() == 1 && !ids.contains("") ? ids : List.of();
    }

    private List<String> notes() {
        Stream<String> ofRuns = ran().flatMap(entrant -> notesOf(entrant).map(note -> entrant.name() + ": " + note));
        return Stream.concat(invocation.plugins().notes().stream(), ofRuns)
                .distinct()
                .toList();
    }

    /** A point that the steps did not find says little about them. */
    private static Stream<String> notesOf(Entrant entrant) {
        return entrant.runs().stream()
                .map(Entrant.Run::outcome)
                .flatMap(outcome -> Stream.concat(
                        outcome.provenance().notes().stream(),
                        outcome.finders().stream()
                                .filter(finder -> outcome.status() == Status.OPTIMAL && !finder.equals("steps"))
                                .map(finder -> "found by " + finder + ", not by the steps")));
    }

    private Stream<Entrant> ran() {
        return entrants.stream().filter(entrant -> !entrant.runs().isEmpty());
    }

    private Stream<Entrant.Run> runs() {
        return entrants.stream().flatMap(entrant -> entrant.runs().stream());
    }
}
