package org.sdm.apps.cli.commands.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Settings;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.commands.SolvingCommand;
import org.sdm.apps.cli.commands.compare.SettingLists.Combination;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.flags.ArgumentParsing;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.cli.output.ErrorPlot;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.text.UserText;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Solve one problem under several settings.",
        customSynopsis = "sdm compare COMMAND ARGUMENTS... --oracle A,B,C [OPTIONS]",
        description = "Reads the problem once, and solves it under every combination of the listed values. Limits"
                + " count for each. --no-polish or --plain shows the methods on their own.",
        footer = {
            "  sdm compare fit examples/sales.csv --oracle gd,svrg,saga --plot oracles.svg",
            "  sdm compare svm examples/points.libsvm --sampling uniform,shuffled --json"
        })
public final class CompareCommand extends Subcommand {
    @Parameters(paramLabel = "COMMAND", arity = "1..*", description = "A solving command with its arguments and flags.")
    private List<String> words = new ArrayList<>();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            order = 1,
            description = "Draw the error against the passes, as .svg or .png.")
    private @Nullable Path plotPath;

    @Option(names = "--trace", paramLabel = "FILE", order = 2, description = "Save every check of every run as CSV.")
    private @Nullable Path tracePath;

    @Option(names = "--json", order = 3, description = "Print one JSON object in place of the table.")
    private boolean json;

    @ArgGroup(validate = false, heading = "%nLists (the value auto leaves the choice to the solver):%n")
    private SettingLists lists = new SettingLists();

    private final List<String> names;
    private final Function<String, Subcommand> commands;

    /** Takes the names of all commands, and what makes the command of a name. */
    public CompareCommand(List<String> names, Function<String, Subcommand> commands) {
        this.names = names;
        this.commands = commands;
    }

    @Override
    public boolean passesFlagsOn() {
        return true;
    }

    @Override
    public int run(Invocation outer) throws IOException {
        CommandLine parser = parse(List.of());
        SolvingCommand command = parser.getCommand();
        if (parser.getParseResult().hasMatchedOption("--out")) {
            throw new InputException("compare saves no solution; for --out run 'sdm " + words.get(0) + "' itself");
        }
        if (parser.getParseResult().hasMatchedOption("--report")) {
            throw new InputException("compare draws with --plot; for --report run 'sdm " + words.get(0) + "' itself");
        }
        if (Stream.of("--checkpoint", "--checkpoint-every", "--resume")
                .anyMatch(parser.getParseResult()::hasMatchedOption)) {
            throw new InputException("compare keeps no checkpoints; run 'sdm " + words.get(0) + "' itself");
        }
        Invocation invocation = outer.withInputs(ArgumentParsing.inputs(parser));
        List<Combination> combinations = lists.combinations();
        List<SolvingCommand> variants = combinations.stream()
                .map(each -> parse(each.flags()).<SolvingCommand>getCommand())
                .toList();
        variants.forEach(each -> each.settings(invocation, Settings.defaults()));
        AtomicFile traceFile = invocation.output("--trace", tracePath);
        AtomicFile plotFile = invocation.output("--plot", plotPath);
        ErrorPlot plot = plotFile == null ? null : new ErrorPlot(plotFile);

        invocation.console().progress("reading");
        long start = System.nanoTime();
        Task task = command.read(invocation);
        List<Settings> settings = variants.stream()
                .map(each -> each.settings(invocation, task.defaults()))
                .toList();
        Comparison comparison = new Comparison(invocation, (System.nanoTime() - start) / 1e9);

        invocation.interruption().defer();
        for (int k = 0; k < settings.size(); k++) {
            comparison.solve(task, combinations.get(k).name(), settings.get(k));
            if (invocation.interruption().isRequested()) {
                break;
            }
        }
        List<Trace> traces = comparison.traces();
        if (traceFile != null && !traces.isEmpty()) {
            Trace.save(traces, traceFile);
        }
        if (plot != null && !traces.isEmpty()) {
            plot.save("sdm " + words.get(0), traces, settings.get(0).tolerance());
        }
        if (json) {
            comparison.writeJson();
        } else {
            comparison.writeTable();
        }
        if (traces.isEmpty()) {
            invocation.console().error("none of the settings fits this problem");
            return ExitCode.BAD_INPUT;
        }
        return invocation.interruption().isRequested() ? ExitCode.INTERRUPTED : ExitCode.OK;
    }

    /** The command's own parser reads each combination, so a flag means here just what it means there. */
    private CommandLine parse(List<String> flags) {
        String name = words.get(0);
        if (!names.contains(name) || !(commands.apply(name) instanceof SolvingCommand command)) {
            List<String> solving = names.stream()
                    .filter(each -> commands.apply(each) instanceof SolvingCommand)
                    .toList();
            throw new InputException("compare starts with a command that solves (" + String.join(", ", solving)
                    + "), not with " + UserText.quote(name));
        }
        CommandLine parser = ArgumentParsing.parser(command).setCommandName("sdm " + name);
        List<String> args = new ArrayList<>(flags);
        args.addAll(words.subList(1, words.size()));
        ArgumentParsing.parse(parser, args);
        return parser;
    }
}
