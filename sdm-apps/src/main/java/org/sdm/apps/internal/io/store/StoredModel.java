package org.sdm.apps.internal.io.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Choice;
import org.sdm.api.Provenance;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.data.Schema;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.Link;
import org.sdm.apps.models.OneAgainstRest;

/**
 * A fitted linear model, with all that is needed to apply it to another file.
 *
 * @param status how the training ended, such as {@code optimal}
 * @param schema how the training file became features
 * @param labels the classes in rising order, or none for a regression
 * @param link how scores become probabilities
 * @param loss the loss whose own link turns scores into predictions, or null if {@code link} says all
 * @param predictors one, or for more than two classes or a softmax one for each
 */
public record StoredModel(
        String status,
        Schema schema,
        List<String> labels,
        Link link,
        @Nullable Choice loss,
        List<LinearPredictor> predictors) {
    static final String FORMAT = "sdm-model";
    static final int FIRST_VERSION = 1;
    /** Adds the loss, and the roles of offset and exposure. It is written only for a model that has one of them. */
    static final int LATEST_VERSION = 2;

    /** Makes one that needs no loss. */
    public StoredModel(String status, Schema schema, List<String> labels, Link link, List<LinearPredictor> predictors) {
        this(status, schema, labels, link, null, predictors);
    }

    /** Checks and copies; the parts may come from a damaged file. */
    public StoredModel {
        labels = List.copyOf(labels);
        predictors = List.copyOf(predictors);
        int needed =
                labels.isEmpty() ? 1 : link == Link.SOFTMAX ? labels.size() : OneAgainstRest.problems(labels.size());
        if (link != Link.NONE && labels.isEmpty()) {
            throw new IllegalArgumentException("it gives probabilities, but has no labels");
        }
        if (predictors.size() != needed) {
            throw new IllegalArgumentException("the number of predictors is " + predictors.size() + ", not " + needed);
        }
        for (LinearPredictor predictor : predictors) {
            double[] coefficients = predictor.coefficients();
            if (coefficients.length != schema.features()) {
                throw new IllegalArgumentException("the number of coefficients is " + coefficients.length
                        + ", but that of the features is " + schema.features());
            }
            if (!Double.isFinite(predictor.intercept())
                    || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("a coefficient is not a finite number");
            }
        }
    }

    /** Reads what {@link #write} wrote; anything else is an {@link InputException}. */
    public static StoredModel read(Path path) {
        return StoredModelReader.read(path);
    }

    /** Whether the model predicts labels, not numbers. */
    public boolean classifies() {
        return !labels.isEmpty();
    }

    /** Writes the model as JSON. The command's words and the provenance are a record for people; nothing reads them. */
    public void write(AtomicFile file, List<String> command, Provenance provenance) {
        file.writeText(out -> {
            try (JsonOutput json = JsonOutput.indented(out)) {
                boolean extended = loss != null || schema.hasOffsets();
                json.beginObject()
                        .field("format", FORMAT)
                        .field("format_version", extended ? LATEST_VERSION : FIRST_VERSION);
                if (extended) {
                    json.field("loss", loss == null ? "" : loss.toString());
                }
                json.field("status", status).field("command", command).provenance(provenance);
                writeSchema(json.key("schema"));
                json.field("labels", labels)
                        .field("link", link.name())
                        .key("predictors")
                        .beginArray();
                for (LinearPredictor predictor : predictors) {
                    json.beginObject()
                            .field("intercept", predictor.intercept())
                            .field("coefficients", predictor.coefficients())
                            .endObject();
                }
                json.endArray().endObject();
            }
        });
    }

    private void writeSchema(JsonOutput json) throws IOException {
        json.beginObject()
                .field("format", schema.format().name())
                .field("features", schema.features())
                .field("index_base", schema.indexBase())
                .field("header", schema.header())
                .field("fills_missing", schema.fillsMissing())
                .key("columns")
                .beginArray();
        for (Schema.Column column : schema.columns()) {
            json.beginObject()
                    .field("name", column.name())
                    .field("role", column.role().name())
                    .field("levels", column.levels())
                    .field("fill", column.fill())
                    .endObject();
        }
        json.endArray().endObject();
    }
}
