package org.sdm.apps.cli.training;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Choice;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.answer.ValueTable;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.output.ResultPrinter;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.internal.io.store.StoredModel;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.Link;

/**
 * A solution that is a linear model, saved as JSON for {@code predict}.
 *
 * @param setup what the flags said
 * @param labels the classes, or none for a regression
 * @param link how scores become probabilities
 * @param loss the loss, if it has a link of its own
 * @param predictors one for each score
 * @param quality tells how well a model predicts the training rows
 * @param outcome a result for each of its parts
 */
record ModelAnswer(
        ModelSetup setup,
        List<String> labels,
        Link link,
        @Nullable Choice loss,
        List<LinearPredictor> predictors,
        Function<StoredModel, String> quality,
        Outcome outcome)
        implements Answer {
    private static final int MOST_CLASSES_DRAWN = 10;

    /** Writes the JSON value that belongs to one item. */
    private interface Value<T> {
        void write(T item) throws IOException;
    }

    @Override
    public void describe(Summary summary) {
        StoredModel model = model();
        if (model.predictors().size() > 1) {
            String manner = outcome.parts().size() > 1 ? ", each against the rest: " : ", fitted together: ";
            summary.fact("labels", labels.size() + manner + UserText.list(labels));
        } else if (model.classifies()) {
            summary.fact("labels", UserText.quote(labels.get(1)) + " against " + UserText.quote(labels.get(0)));
        }
        summary.fact("training", quality.apply(model));
        if (model.predictors().size() > 1) {
            return;
        }
        LinearPredictor predictor = model.predictors().get(0);
        if (setup.intercept()) {
            summary.fact("intercept", NumberText.rounded(predictor.intercept(), 6));
        }
        summary.values("coefficients", predictor.coefficients(), setup.schema().featureNames()::get);
        setup.constraints().describe(summary, outcome.result());
    }

    @Override
    public void illustrate(Page page) {
        if (predictors.size() == 1) {
            return;
        }
        List<double[]> duals = duals(predictors.size());
        List<String> names = setup.schema().featureNames();
        for (int k = 0; k < Math.min(predictors.size(), MOST_CLASSES_DRAWN); k++) {
            String label = " for " + UserText.quote(labels.get(k));
            double[] own = duals.get(k);
            ValueTable.of("coefficients" + label, predictors.get(k).coefficients(), names::get, ValueTable.REPORT_ROWS)
                    .draw(page);
            setup.constraints().names().ifPresent(name -> ValueTable.nonzeros(
                            "duals of the binding constraints" + label, own, name, ValueTable.REPORT_ROWS)
                    .draw(page));
        }
        if (predictors.size() > MOST_CLASSES_DRAWN) {
            page.paragraph("These are the first " + MOST_CLASSES_DRAWN + " classes; --json gives all.");
        }
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        writeEach(json, "x", predictors, predictor -> json.numbers(predictor.coefficients()));
        json.field("names", setup.schema().featureNames());
        if (setup.intercept()) {
            writeEach(json, "intercept", predictors, predictor -> json.number(predictor.intercept()));
        }
        writeEach(json, "duals", duals(predictors.size()), json::numbers);
        if (!labels.isEmpty()) {
            json.field("labels", labels);
        }
        if (outcome.parts().size() > 1) {
            writeEach(json, "classes", outcome.results(), result -> {
                json.beginObject().field("status", result.status().id());
                ResultPrinter.writeAccuracy(json, result.accuracy());
                json.field("passes", result.passes())
                        .field("found_by", result.provenance().foundBy())
                        .field("step", result.provenance().step());
                ResultPrinter.writeCounts(json, result.work());
                json.endObject();
            });
        }
    }

    @Override
    public void save(AtomicFile file) {
        model().write(file, setup.command(), outcome.provenance());
    }

    @Override
    public double[] perConstraint(List<double[]> byFamily) {
        return setup.constraints().names().isPresent() ? byFamily.get(0) : new double[0];
    }

    @Override
    public double[] perVariable(double[] all) {
        return setup.schema().hasOffsets() && all.length > setup.width() ? Arrays.copyOf(all, setup.width()) : all;
    }

    /** Returns the constraints' duals for each score. Scores that are fitted together have a family each. */
    private List<double[]> duals(int scores) {
        UserConstraints constraints = setup.constraints();
        List<double[]> byPart =
                outcome.results().stream().map(constraints::duals).toList();
        if (byPart.size() == scores) {
            return byPart;
        }
        return byPart.get(0).length == 0
                ? Collections.nCopies(scores, byPart.get(0))
                : outcome.result().duals().subList(0, scores);
    }

    /** Writes the value of a single item, or an array with one for each. */
    private static <T> void writeEach(JsonOutput json, String name, List<T> items, Value<T> value) throws IOException {
        json.key(name);
        if (items.size() == 1) {
            value.write(items.get(0));
            return;
        }
        json.beginArray();
        for (T item : items) {
            value.write(item);
        }
        json.endArray();
    }

    private StoredModel model() {
        return new StoredModel(outcome.status().id(), setup.schema(), labels, link, loss, predictors);
    }
}
