package org.sdm.apps.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sdm.api.Provenance;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.ValueTable;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.report.Page;

/** The page of {@code --report}: all that the summary says, with longer tables and with pictures. */
public record HtmlReport(Invocation invocation, Outcome outcome, Answer answer, Trace trace) {
    public void save(AtomicFile file) {
        Page page = new Page("sdm " + invocation.words().get(0));
        Verdict.add(page, outcome, answer.accuracy(outcome.accuracy()).evidence());
        Summary summary = new Summary(ValueTable.REPORT_ROWS);
        ResultPrinter.describe(summary, outcome, answer);
        page.facts(summary.facts());
        List<String> warnings = invocation.console().warnings();
        if (!warnings.isEmpty()) {
            page.heading("Warnings");
            page.list(warnings);
        }
        if (outcome.hasPoint()) {
            addSolution(page, summary);
        }
        ConvergenceSection.add(page, trace, outcome.settings().tolerance());
        page.heading("Problem");
        List<Map.Entry<String, String>> problem = new ArrayList<>();
        problem.add(Map.entry("command", "sdm " + String.join(" ", invocation.words())));
        invocation.notes().forEach(note -> problem.add(Map.entry("read", note)));
        page.facts(problem);
        page.heading("What ran");
        page.facts(RunFacts.of(outcome));
        List<String> notes = ResultPrinter.methodNotes(invocation, outcome);
        if (!notes.isEmpty()) {
            page.list(notes);
        }
        page.heading("Settings");
        page.facts(settings());
        file.writeText(page::write);
    }

    private void addSolution(Page page, Summary summary) {
        page.heading(outcome.status() == Status.OPTIMAL ? "Result" : "Best point so far");
        answer.illustrate(page);
        summary.tables().stream().filter(table -> !table.duals()).forEach(table -> table.draw(page));
        List<ValueTable> duals =
                summary.tables().stream().filter(ValueTable::duals).toList();
        if (!duals.isEmpty()) {
            page.heading("Binding constraints");
            page.paragraph("A constraint with a nonzero dual holds the solution back. The dual's size is the rate at"
                    + " which the objective would improve if the bound were eased."
                    + (outcome.status() == Status.OPTIMAL ? "" : " After an early stop these are only estimates."));
            duals.forEach(table -> table.draw(page));
        }
    }

    private List<Map.Entry<String, String>> settings() {
        Provenance made = outcome.provenance();
        Settings settings = made.settings();
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        facts.add(Map.entry("tolerance", NumberText.rounded(settings.tolerance(), 6)));
        settings.timeLimit()
                .ifPresent(limit -> facts.add(Map.entry(
                        "time limit", NumberText.rounded(limit.getSeconds() + limit.getNano() / 1e9, 6) + " s")));
        if (Double.isFinite(settings.maxPasses())) {
            facts.add(Map.entry("most passes", NumberText.rounded(settings.maxPasses(), 6)));
        }
        facts.add(Map.entry("seed", Long.toString(settings.seed())));
        settings.batch().ifPresent(batch -> facts.add(Map.entry("batch", Integer.toString(batch))));
        settings.step().ifPresent(step -> facts.add(Map.entry("step asked for", NumberText.rounded(step, 6))));
        if (settings.plain() || settings.bundle().isPresent()) {
            facts.add(Map.entry("method", "the plain algorithm"));
        }
        facts.add(Map.entry("point returned", made.point()));
        facts.add(Map.entry("version", made.version()));
        return facts;
    }
}
