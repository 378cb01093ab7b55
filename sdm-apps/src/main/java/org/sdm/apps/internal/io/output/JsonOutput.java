package org.sdm.apps.internal.io.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Choice;
import org.sdm.api.Provenance;
import org.sdm.api.Settings;

/**
 * Streams one JSON value, without the cost of starting Jackson's data binding. A number that is not finite becomes
 * null; the others read back to the same bits.
 */
public final class JsonOutput implements Closeable {
    private final JsonGenerator json;

    private JsonOutput(Writer out) throws IOException {
        json = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .build()
                .createGenerator(out)
                .setCharacterEscapes(new TerminalEscapes());
    }

    /** Writes on one line. The caller keeps ownership of {@code out}. */
    public static JsonOutput compact(Writer out) throws IOException {
        return new JsonOutput(out);
    }

    /** Writes one value a line. The caller keeps ownership of {@code out}. */
    public static JsonOutput indented(Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        output.json.setPrettyPrinter(
                new DefaultPrettyPrinter(separators).withArrayIndenter(indenter).withObjectIndenter(indenter));
        return output;
    }

    /** Names the next value of an object. */
    public JsonOutput key(String name) throws IOException {
        json.writeFieldName(name);
        return this;
    }

    public JsonOutput beginObject() throws IOException {
        json.writeStartObject();
        return this;
    }

    public JsonOutput endObject() throws IOException {
        json.writeEndObject();
        return this;
    }

    public JsonOutput beginArray() throws IOException {
        json.writeStartArray();
        return this;
    }

    public JsonOutput endArray() throws IOException {
        json.writeEndArray();
        return this;
    }

    /** Writes a number. */
    public JsonOutput number(double value) throws IOException {
        if (Double.isFinite(value)) {
            // Adding zero turns -0.0 into 0.0.
            json.writeNumber(value + 0.0);
        } else {
            json.writeNull();
        }
        return this;
    }

    /** Writes an array of numbers. */
    public JsonOutput numbers(double[] values) throws IOException {
        beginArray();
        for (double value : values) {
            number(value);
        }
        return endArray();
    }

    public JsonOutput field(String name, @Nullable String value) throws IOException {
        json.writeStringField(name, value);
        return this;
    }

    public JsonOutput field(String name, boolean value) throws IOException {
        json.writeBooleanField(name, value);
        return this;
    }

    public JsonOutput field(String name, long value) throws IOException {
        json.writeNumberField(name, value);
        return this;
    }

    public JsonOutput field(String name, double value) throws IOException {
        return key(name).number(value);
    }

    public JsonOutput field(String name, double[] values) throws IOException {
        return key(name).numbers(values);
    }

    /** Writes a field that holds whole numbers. */
    public JsonOutput field(String name, long[] values) throws IOException {
        key(name);
        json.writeArray(values, 0, values.length);
        return this;
    }

    public JsonOutput field(String name, List<String> values) throws IOException {
        key(name).beginArray();
        for (String value : values) {
            json.writeString(value);
        }
        return endArray();
    }

    /** Writes an object of texts, in the order of their keys. */
    public JsonOutput field(String name, Map<String, String> values) throws IOException {
        key(name).beginObject();
        for (Map.Entry<String, String> entry : new TreeMap<>(values).entrySet()) {
            field(entry.getKey(), entry.getValue());
        }
        return endObject();
    }

    /** Writes the fields that say how a result was made. A setting that was left to the solver is null. */
    public JsonOutput provenance(Provenance provenance) throws IOException {
        Settings settings = provenance.settings();
        double seconds = settings.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() / 1e9)
                .orElse(Double.NaN);
        field("version", provenance.version())
                .field("plugins", provenance.plugins())
                .field("seed", settings.seed())
                .field("point", provenance.point())
                .field("found_by", provenance.foundBy())
                .field("reductions", provenance.reductions())
                .field("step", provenance.step());
        key("settings")
                .beginObject()
                .field("tol", settings.tolerance())
                .field("time_limit", seconds)
                .field("max_passes", settings.maxPasses())
                .field("seed", settings.seed())
                .field("oracle", settings.oracle().map(Choice::toString).orElse(null));
        if (settings.batch().isPresent()) {
            field("batch", settings.batch().getAsInt());
        } else {
            json.writeNullField("batch");
        }
        return field("sampling", settings.sampling().map(Choice::toString).orElse(null))
                .field("schedule", settings.schedule().map(Choice::toString).orElse(null))
                .field("restart", settings.restart().map(Choice::toString).orElse(null))
                .field("screen", settings.screen().map(Choice::toString).orElse(null))
                .field("finisher", settings.finisher().map(Choice::toString).orElse(null))
                .field("stop", settings.stop().map(Choice::toString).orElse(null))
                .field("step", settings.step().orElse(Double.NaN))
                .field("bundle", settings.bundle().orElse(null))
                .field("plain", settings.plain())
                .field("polish", settings.polish())
                .field("average", settings.average())
                .field("dual_free", settings.dualFree())
                .endObject();
    }

    /** Ends the line and flushes. */
    @Override
    public void close() throws IOException {
        json.writeRaw('\n');
        json.close();
    }
}
