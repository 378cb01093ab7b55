package org.sdm.apps.cli.commands.networks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Accuracy;
import org.sdm.api.Result;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.ValueTable;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.io.graph.ScoreFile;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.CsvOutput;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.models.Matching;
import org.sdm.apps.models.Matching.Variable;

/** The relaxed and the rounded choice of regions and neighbours, under the file's own ids. */
final class MatchAnswer implements Answer {
    private static final int MAX_IMAGES = 15;

    private final ScoreFile file;
    private final Matching matching;
    private final Result result;
    private final double[] x;
    private final double[] rounded;
    private final List<Choice> choices;

    private record Choice(String image, List<String> regions, List<String> neighbors) {}

    MatchAnswer(ScoreFile file, Matching matching, Result result) {
        this.file = file;
        this.matching = matching;
        this.result = result;
        x = matching.point(result);
        rounded = matching.round(x);
        choices = file.images().stream()
                .map(image -> new Choice(image, new ArrayList<>(), new ArrayList<>()))
                .toList();
        IntStream.range(0, x.length)
                .filter(v -> rounded[v] == 1)
                .mapToObj(matching.variables()::get)
                .forEach(variable -> {
                    Choice choice = choices.get(variable.image());
                    (variable.neighbor() ? choice.neighbors() : choice.regions()).add(target(variable));
                });
    }

    /** The value at x is at least the solver's, which also depends on its further variables, so the gap holds. */
    @Override
    public Accuracy accuracy(Accuracy measured) {
        return new Accuracy(
                matching.value(x),
                measured.gap(),
                measured.relativeGap(),
                measured.infeasibility(),
                measured.residual(),
                measured.evidence());
    }

    @Override
    public void describe(Summary summary) {
        summary.fact("rounded", NumberText.rounded(matching.value(rounded), 10));
        choices.stream()
                .limit(MAX_IMAGES)
                .forEach(choice -> summary.fact(
                        "image",
                        choice.image() + ": regions " + list(choice.regions()) + "; neighbours "
                                + list(choice.neighbors())));
        if (choices.size() > MAX_IMAGES) {
            summary.fact("", "and " + (choices.size() - MAX_IMAGES) + " more; --json and --out give all");
        }
    }

    @Override
    public void illustrate(Page page) {
        ValueTable.nonzeros(
                        "relaxed choice of regions (x) and neighbours (e)",
                        x,
                        v -> name(matching.variables().get(v)),
                        ValueTable.REPORT_ROWS)
                .draw(page);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        json.field("x", x)
                .field("names", matching.variables().stream().map(this::name).toList())
                .field("duals", perConstraint(result.duals()));
        json.key("rounded").beginObject();
        json.field("objective", matching.value(rounded)).field("x", rounded);
        json.key("images").beginArray();
        for (Choice choice : choices) {
            json.beginObject()
                    .field("image", choice.image())
                    .field("regions", choice.regions())
                    .field("neighbors", choice.neighbors())
                    .endObject();
        }
        json.endArray().endObject();
    }

    @Override
    public void save(AtomicFile out) {
        out.writeText(writer -> {
            CsvOutput csv = new CsvOutput(writer).row("kind", "image", "id", "value", "rounded");
            for (int v = 0; v < x.length; v++) {
                Variable variable = matching.variables().get(v);
                csv.text(variable.neighbor() ? "neighbor" : "region")
                        .text(file.images().get(variable.image()))
                        .text(target(variable))
                        .number(x[v])
                        .number(rounded[v])
                        .endRow();
            }
            csv.flush();
        });
    }

    @Override
    public double[] perConstraint(List<double[]> byFamily) {
        return byFamily.isEmpty() ? new double[0] : byFamily.get(0);
    }

    private String name(Variable variable) {
        return (variable.neighbor() ? "e[" : "x[") + file.images().get(variable.image()) + "," + target(variable) + "]";
    }

    private String target(Variable variable) {
        return (variable.neighbor() ? file.images() : file.regions()).get(variable.target());
    }

    private static String list(List<String> ids) {
        return ids.isEmpty() ? "none" : String.join(", ", ids);
    }
}
