package org.sdm.apps.cli.path;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.Result;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.PathPoint;
import org.sdm.apps.models.PathResult;

/**
 * A chosen model, and the path that it was chosen from.
 *
 * @param search what was asked for
 * @param path what was found
 * @param chosen the point that is the result
 * @param measure the name of the held-out error
 * @param model presents the chosen point
 */
record PathAnswer(PathSearch search, PathResult path, PathPoint chosen, String measure, Answer model)
        implements Answer {
    @Override
    public void describe(Summary summary) {
        List<PathPoint> points = path.points();
        summary.fact(
                "path",
                NumberText.count(points.size(), "point") + ", from " + search.where(points.get(0)) + " to "
                        + search.where(points.get(points.size() - 1)));
        if (search.flags().folds() > 0) {
            summary.fact("cv", search.flags().folds() + " folds, by " + measure);
            summary.fact("best", describe(path.best()));
            summary.fact("1se", describe(path.withinOneStandardError()));
        }
        summary.fact("chosen", search.where(chosen) + " (" + search.flags().rule() + ")");
        model.describe(summary);
    }

    @Override
    public void illustrate(Page page) {
        new PathCharts(search, path, chosen).add(page, measure);
        model.illustrate(page);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        model.write(json);
        json.key("path")
                .beginObject()
                .field("parameter", search.axis().flag().substring("--".length()))
                .field("planned", path.planned())
                .field("rule", search.flags().rule())
                .field("chosen", path.points().indexOf(chosen));
        if (search.flags().folds() > 0) {
            json.field("folds", search.flags().folds())
                    .field("measure", measure)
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
        model.save(file);
    }

    @Override
    public double[] perConstraint(List<double[]> byFamily) {
        return model.perConstraint(byFamily);
    }

    @Override
    public double[] perVariable(double[] all) {
        return model.perVariable(all);
    }

    private String describe(PathPoint point) {
        return search.where(point) + ": " + NumberText.rounded(point.error(), 4) + " ± "
                + NumberText.rounded(point.standardError(), 2) + ", " + nonzeros(point) + " nonzero";
    }

    private void write(JsonOutput json, PathPoint point) throws IOException {
        List<LinearPredictor> predictors = search.learner().predictors(point.results());
        json.beginObject()
                .field("value", search.axis().value(point.strength()))
                .field("status", point.status().id())
                .field(
                        "objective",
                        point.results().stream().mapToDouble(Result::objective).sum())
                .field("gap", point.results().stream().mapToDouble(Result::gap).sum())
                .field("nonzeros", nonzeros(point))
                .field(
                        "intercepts",
                        predictors.stream()
                                .mapToDouble(LinearPredictor::intercept)
                                .toArray());
        json.key("coefficients").beginArray();
        for (LinearPredictor predictor : predictors) {
            json.numbers(predictor.coefficients());
        }
        json.endArray();
        if (search.flags().folds() > 0) {
            json.field("error", point.error())
                    .field("standard_error", point.standardError())
                    .field("fold_errors", point.foldErrors());
        }
        json.endObject();
    }

    private long nonzeros(PathPoint point) {
        return search.learner().predictors(point.results()).stream()
                .flatMapToDouble(predictor -> Arrays.stream(predictor.coefficients()))
                .filter(coefficient -> coefficient != 0)
                .count();
    }
}
