package org.sdm.apps.internal.io.problem;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sdm.apps.internal.text.UserText;
import org.sdm.spi.Parameter;
import org.sdm.spi.Plugin;

/** Writes the problem file's JSON Schema and the catalogue from the plugins' own descriptions. */
public final class PluginReference {
    /** Each kind's heading in the catalogue, in its order there. */
    private static final List<Map.Entry<String, String>> KINDS = List.of(
            Map.entry("prox", "Operators"),
            Map.entry("loss", "Losses"),
            Map.entry("oracle", "Oracles"),
            Map.entry("sampling", "Samplings"),
            Map.entry("schedule", "Schedules"),
            Map.entry("restart", "Restart rules"),
            Map.entry("screen", "Screens"),
            Map.entry("finisher", "Finishers"),
            Map.entry("stop", "Stop rules"));

    private static final String INTRODUCTION = """
            # Catalogue

            `./sdm plugins --markdown` writes this page from the plugins' descriptions. An id is the `type` in a
            [problem file](problem-file.md), and the value of a flag such as `--oracle` or `--loss`.
            """;

    private PluginReference() {}

    /** Returns a JSON Schema (draft 7) for problem files that use these plugins. */
    public static String schema(List<Plugin> plugins) {
        ObjectMapper mapper = new ObjectMapper();
        try (InputStream frame = PluginReference.class.getResourceAsStream("frame.schema.json")) {
            JsonNode schema = mapper.readTree(frame);
            for (Map.Entry<String, String> kind : KINDS) {
                describe(ofKind(plugins, kind.getKey()), schema.withObject("/definitions/" + kind.getKey()), mapper);
            }
            DefaultPrettyPrinter printer =
                    new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
            return mapper.writer(printer).writeValueAsString(schema) + "\n";
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** Returns a Markdown page with a table for each kind of plugin. */
    public static String markdown(List<Plugin> plugins) {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        for (Map.Entry<String, String> kind : KINDS) {
            page.append("\n## ")
                    .append(kind.getValue())
                    .append("\n\n| Id | What it is | Parameters |\n|---|---|---|\n");
            for (Plugin plugin : ofKind(plugins, kind.getKey())) {
                String parameters =
                        plugin.parameters().stream().map(PluginReference::cell).collect(Collectors.joining("<br>"));
                page.append("| `" + plugin.id() + "` | " + escape(plugin.summary()) + " | " + parameters + " |\n");
            }
        }
        return page.toString();
    }

    private static List<Plugin> ofKind(List<Plugin> plugins, String kind) {
        return plugins.stream()
                .filter(plugin -> plugin.kind().equals(kind))
                .sorted(Comparator.comparing(Plugin::id))
                .toList();
    }

    private static void describe(List<Plugin> plugins, ObjectNode definition, ObjectMapper mapper) {
        ArrayNode choices = definition.putArray("anyOf");
        for (Plugin plugin : plugins) {
            ObjectNode choice =
                    choices.addObject().put("description", plugin.summary()).put("type", "object");
            ArrayNode required = choice.put("additionalProperties", false)
                    .putArray("required")
                    .add("type");
            ObjectNode properties = choice.putObject("properties");
            properties.putObject("type").put("const", plugin.id());
            for (Parameter parameter : plugin.parameters()) {
                ObjectNode property =
                        properties.putObject(parameter.name()).put("description", parameter.description());
                property.putArray("allOf")
                        .addObject()
                        .put("$ref", "#/definitions/" + parameter.type().id());
                if (hasPlainDefault(parameter)) {
                    property.set("default", mapper.valueToTree(parameter.defaultValue()));
                }
                if (parameter.required()) {
                    required.add(parameter.name());
                }
            }
        }
        List<String> bare = plugins.stream()
                .filter(plugin -> plugin.parameters().stream().noneMatch(Parameter::required))
                .map(Plugin::id)
                .toList();
        if (bare.isEmpty()) {
            choices.add(false);
        } else {
            bare.forEach(choices.addObject().putArray("enum")::add);
        }
    }

    private static boolean hasPlainDefault(Parameter parameter) {
        Object value = parameter.defaultValue();
        return value instanceof Number || value instanceof Boolean || value instanceof double[];
    }

    private static String cell(Parameter parameter) {
        Object value = parameter.defaultValue();
        String shown = value instanceof double[] vector ? Arrays.toString(vector) : String.valueOf(value);
        String need = parameter.required()
                ? ", required"
                : hasPlainDefault(parameter)
                        ? ", default " + shown.replaceAll("\\.0(?!\\d)", "").replace("Infinity", "inf")
                        : "";
        return "`" + parameter.name() + "` (" + parameter.type().id() + need + "): " + escape(parameter.description());
    }

    private static String escape(String text) {
        return UserText.printable(text).replaceAll("[|*_<\\\\]", "\\\\$0");
    }
}
