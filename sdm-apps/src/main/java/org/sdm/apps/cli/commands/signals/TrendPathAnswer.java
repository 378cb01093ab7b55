package org.sdm.apps.cli.commands.signals;

import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.output.ConvergenceSection;
import org.sdm.apps.cli.path.PathFlags;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.CsvOutput;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Chart;
import org.sdm.apps.internal.io.report.Chart.Axis;
import org.sdm.apps.internal.io.report.Curve;
import org.sdm.apps.internal.io.report.Curve.Style;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.models.PathPoint;
import org.sdm.apps.models.PathResult;

/**
 * A chosen trend, and the path that it was chosen from. Without cross-validation all the fits are the result, and so
 * each is written out.
 *
 * @param flags what was asked for
 * @param path what was found
 * @param kinks the number of kinks at each point
 * @param chosen the point that is the result
 * @param model presents the chosen point
 */
record TrendPathAnswer(PathFlags flags, PathResult path, List<Integer> kinks, PathPoint chosen, TrendAnswer model)
        implements Answer {
    private static final String MEASURE = "mean squared error";

    /** Returns the point's place as a flag, such as {@code --lambda 0.5}. */
    static String where(PathPoint point) {
        return "--lambda " + NumberText.rounded(point.strength(), 6);
    }

    @Override
    public void describe(Summary summary) {
        List<PathPoint> points = path.points();
        summary.fact(
                "path",
                NumberText.count(points.size(), "point") + ", from " + where(points.get(0)) + " to "
                        + where(points.get(points.size() - 1)));
        if (isValidated()) {
            summary.fact("cv", flags.folds() + " folds, by " + MEASURE);
            summary.fact("best", describe(path.best()));
            summary.fact("1se", describe(path.withinOneStandardError()));
        }
        summary.fact("chosen", where(chosen) + " (" + flags.rule() + ")");
        model.describe(summary);
    }

    @Override
    public void illustrate(Page page) {
        model.illustrate(page);
        if (isValidated()) {
            Chart errors = chart("Cross-validation, " + flags.folds() + " folds", new Axis(MEASURE, false))
                    .add(curve("mean over the folds", Style.LINE, PathPoint::error))
                    .add(curve("± one standard error", Style.FAINT, point -> point.error() + point.standardError()))
                    .add(curve("", Style.FAINT, point -> point.error() - point.standardError()));
            page.chart(
                    flags.rule().equals("1se")
                            ? errors.markPlace("best", path.best().strength())
                            : errors);
        }
        page.chart(
                chart("Kinks along the path", new Axis("kinks", false)).add(curve("kinks", Style.LINE, this::kinksAt)));
        Chart accuracy = chart("Accuracy of each fit", new Axis("error", true));
        String remarks = ConvergenceSection.draw(
                accuracy, "relative gap", along(PathPoint::strength), along(point -> point.result()
                        .accuracy()
                        .relativeGap()));
        page.chart(accuracy);
        page.paragraph("Each point of the path is a fit of its own." + remarks);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        model.write(json);
        json.key("path")
                .beginObject()
                .field("parameter", "lambda")
                .field("planned", path.planned())
                .field("rule", flags.rule())
                .field("chosen", path.points().indexOf(chosen));
        if (isValidated()) {
            json.field("folds", flags.folds())
                    .field("measure", MEASURE)
                    .field("best", path.points().indexOf(path.best()))
                    .field("one_standard_error", path.points().indexOf(path.withinOneStandardError()));
        }
        json.key("points").beginArray();
        for (PathPoint point : path.points()) {
            write(json, point);
        }
        json.endArray().endObject();
    }

    @Override
    public void save(AtomicFile file) {
        List<PathPoint> written = isValidated() ? List.of() : path.points();
        file.writeText(out -> {
            CsvOutput csv = new CsvOutput(out).text("name").text("value").text("lambda");
            for (PathPoint point : written) {
                csv.text("lambda=" + Decimals.format(point.strength()));
            }
            csv.endRow();
            for (int i = 0; i < model.fit().x().length; i++) {
                csv.text(model.fit().names().get(i)).number(model.fit().x()[i]).number(chosen.strength());
                for (PathPoint point : written) {
                    csv.number(point.result().x()[i]);
                }
                csv.endRow();
            }
            csv.flush();
        });
    }

    private void write(JsonOutput json, PathPoint point) throws IOException {
        json.beginObject()
                .field("value", point.strength())
                .field("status", point.status().id())
                .field("objective", point.result().objective())
                .field("gap", point.result().gap())
                .field("kinks", kinksAt(point));
        if (isValidated()) {
            json.field("error", point.error())
                    .field("standard_error", point.standardError())
                    .field("fold_errors", point.foldErrors());
        } else {
            json.field("x", point.result().x());
        }
        json.endObject();
    }

    private boolean isValidated() {
        return flags.folds() > 0;
    }

    private int kinksAt(PathPoint point) {
        return kinks.get(path.points().indexOf(point));
    }

    private String describe(PathPoint point) {
        return where(point) + ": " + NumberText.rounded(point.error(), 4) + " ± "
                + NumberText.rounded(point.standardError(), 2) + ", " + NumberText.count(kinksAt(point), "kink");
    }

    private Chart chart(String title, Axis up) {
        return new Chart(title, new Axis("--lambda", true), up).markPlace("chosen", chosen.strength());
    }

    private Curve curve(String name, Style style, ToDoubleFunction<PathPoint> value) {
        return new Curve(name, style, along(PathPoint::strength), along(value));
    }

    private double[] along(ToDoubleFunction<PathPoint> value) {
        return path.points().stream().mapToDouble(value).toArray();
    }
}
