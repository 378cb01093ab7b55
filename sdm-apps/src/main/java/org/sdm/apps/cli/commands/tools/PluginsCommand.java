package org.sdm.apps.cli.commands.tools;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.problem.PluginReference;
import org.sdm.apps.internal.text.UserText;
import org.sdm.spi.Parameter;
import org.sdm.spi.Plugin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        header = "List the losses, the operators and the parts of the method.",
        description = "A flag such as --oracle picks one as ID or ID:NAME=VALUE:NAME=VALUE.",
        parameterListHeading = "",
        optionListHeading = "%n",
        footer = {"  sdm plugins", "  sdm plugins --json"})
public final class PluginsCommand extends Subcommand {
    @Option(names = "--json", order = 1, description = "Print an array of objects: kind, id, summary, parameters.")
    private boolean json;

    @Option(names = "--class-path", order = 2, description = "Print the class path to compile a plugin against.")
    private boolean classPath;

    @Option(names = "--schema", order = 2, description = "Print the JSON Schema of problem files.")
    private boolean schema;

    @Option(names = "--markdown", order = 3, description = "Print the catalogue as a Markdown page.")
    private boolean markdown;

    @Override
    public int run(Invocation invocation) throws IOException {
        if (classPath) {
            invocation.console().out().write(jar(Plugin.class) + File.pathSeparator + jar(Nullable.class) + "\n");
            return ExitCode.OK;
        }
        List<Plugin> plugins = invocation.plugins().all().stream()
                .sorted(Comparator.comparing(Plugin::kind).thenComparing(Plugin::id))
                .toList();
        invocation.plugins().notes().forEach(note -> invocation.console().info("sdm: note: " + note));
        if (schema || markdown) {
            invocation
                    .console()
                    .out()
                    .write(schema ? PluginReference.schema(plugins) : PluginReference.markdown(plugins));
        } else if (json) {
            writeJson(plugins, invocation.console().out());
        } else {
            writeList(plugins, invocation.console().out());
        }
        return ExitCode.OK;
    }

    private static Path jar(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static void writeList(List<Plugin> plugins, Writer out) throws IOException {
        int width =
                plugins.stream().mapToInt(plugin -> plugin.id().length()).max().orElse(0) + 2;
        String kind = "";
        for (Plugin plugin : plugins) {
            if (!plugin.kind().equals(kind)) {
                out.write((kind.isEmpty() ? "" : "\n") + plugin.kind() + "\n");
                kind = plugin.kind();
            }
            out.write("  " + plugin.id() + " ".repeat(width - plugin.id().length())
                    + UserText.printable(plugin.summary()) + "\n");
            for (Parameter parameter : plugin.parameters()) {
                out.write(" ".repeat(width + 4) + UserText.printable(describe(parameter)) + "\n");
            }
        }
    }

    private static String describe(Parameter parameter) {
        Object fallback = parameter.defaultValue();
        String shown = fallback instanceof Double number ? NumberText.exact(number) : String.valueOf(fallback);
        String need = parameter.required() ? ", required" : fallback == null ? "" : ", default " + shown;
        return parameter.name() + " (" + parameter.type().id() + need + "): " + parameter.description();
    }

    private static void writeJson(List<Plugin> plugins, Writer out) throws IOException {
        try (JsonOutput json = JsonOutput.compact(out)) {
            json.beginArray();
            for (Plugin plugin : plugins) {
                json.beginObject()
                        .field("kind", plugin.kind())
                        .field("id", plugin.id())
                        .field("summary", plugin.summary())
                        .key("parameters")
                        .beginArray();
                for (Parameter parameter : plugin.parameters()) {
                    writeJson(parameter, json);
                }
                json.endArray().endObject();
            }
            json.endArray();
        }
    }

    private static void writeJson(Parameter parameter, JsonOutput json) throws IOException {
        json.beginObject()
                .field("name", parameter.name())
                .field("type", parameter.type().id())
                .field("description", parameter.description())
                .field("required", parameter.required());
        Object fallback = parameter.defaultValue();
        if (fallback instanceof Number number) {
            json.field("default", number.doubleValue());
        } else if (fallback instanceof Boolean flag) {
            json.field("default", flag.booleanValue());
        } else if (fallback instanceof double[] vector) {
            json.field("default", vector);
        } else {
            json.field("default", fallback == null ? null : fallback.toString());
        }
        json.endObject();
    }
}
