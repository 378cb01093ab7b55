package org.sdm.apps.internal.io.store;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.sdm.api.Choice;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.data.Schema;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.Link;

/** Reads a saved model. Unknown fields are passed over, so that a version can gain fields; absent ones are errors. */
final class StoredModelReader {
    private record Stored(
            String status, Schema schema, List<String> labels, Link link, List<StoredPredictor> predictors) {}

    private record SinceVersion2(String loss) {}

    private record StoredPredictor(double intercept, double[] coefficients) {}

    private StoredModelReader() {}

    static StoredModel read(Path path) {
        String file = Inputs.name(path);
        String text = Inputs.readText(path);
        ObjectMapper mapper = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
                .build();
        try {
            String loss = version(file, text, mapper) == StoredModel.FIRST_VERSION
                    ? ""
                    : mapper.readValue(text, SinceVersion2.class).loss();
            Stored stored = mapper.readValue(text, Stored.class);
            List<LinearPredictor> predictors = stored.predictors().stream()
                    .map(predictor -> new LinearPredictor(predictor.coefficients(), predictor.intercept()))
                    .toList();
            return new StoredModel(
                    stored.status(),
                    stored.schema(),
                    stored.labels(),
                    stored.link(),
                    loss.isEmpty() ? null : Choice.parse(loss),
                    predictors);
        } catch (JsonProcessingException damage) {
            JsonLocation place = damage.getLocation();
            throw new InputException(file, place == null ? 0 : place.getLineNr(), damaged(explain(damage)));
        } catch (IllegalArgumentException damage) {
            throw new InputException(file, damaged(String.valueOf(damage.getMessage())));
        } catch (IOException failure) {
            throw InputException.of(file, "read", failure);
        }
    }

    /** Comes first, because a later version's fields may not bind. */
    private static int version(String file, String text, ObjectMapper mapper) throws IOException {
        String format = null;
        String version = null;
        if (text.stripLeading().startsWith("{")) {
            try (JsonParser json = mapper.createParser(text)) {
                json.nextToken();
                while ((format == null || version == null) && json.nextToken() == JsonToken.FIELD_NAME) {
                    String name = json.currentName();
                    json.nextToken();
                    format = name.equals("format") ? json.getText() : format;
                    version = name.equals("format_version") ? json.getText() : version;
                    json.skipChildren();
                }
            }
        }
        if (!StoredModel.FORMAT.equals(format) || version == null) {
            throw new InputException(file, "this is not a saved model; svm and fit write one with --out");
        }
        for (int known = StoredModel.FIRST_VERSION; known <= StoredModel.LATEST_VERSION; known++) {
            if (version.equals(Integer.toString(known))) {
                return known;
            }
        }
        throw new InputException(
                file,
                "the model has format version " + UserText.quote(version) + ", but this SDM reads versions "
                        + StoredModel.FIRST_VERSION + " to " + StoredModel.LATEST_VERSION);
    }

    /** Jackson's own messages speak of Java classes. */
    private static String explain(JsonProcessingException damage) {
        if (damage.getCause() instanceof IllegalArgumentException refusal) {
            return String.valueOf(refusal.getMessage());
        }
        if (damage instanceof JsonMappingException mapping && !(damage.getCause() instanceof IOException)) {
            return mapping.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .filter(Objects::nonNull)
                    .reduce((outer, inner) -> inner)
                    .map(field -> UserText.quote(field) + " is absent or has a wrong value")
                    .orElse("it is not one JSON object");
        }
        return "it is cut short or not valid JSON";
    }

    private static String damaged(String cause) {
        return "the model is damaged: " + cause;
    }
}
