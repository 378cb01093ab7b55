package org.sdm.apps.cli.commands.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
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
import org.sdm.apps.cli.run.Cost;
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
                + " count for each. Nothing is polished unless you ask, and estimators all take their own safe step.",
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
            description = "Draw the error against --axis, as .svg or .png.")
    private @Nullable Path plotPath;

    @Option(
            names = "--axis",
            paramLabel = "COST",
            order = 1,
            description = "gradients, proxes, seconds or passes. By default the first of these that every run spends.")
    private @Nullable String axis;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            order = 0,
            description = "Run each setting with N seeds from --seed on, and show the median and range.")
    private int seeds = 1;

    @Option(names = "--polish", order = 0, description = "Let the finisher work, as the command on its own would.")
    private boolean polish;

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
    public boolean solves() {
        return true;
    }

    @Override
    public int run(Invocation outer) throws IOException {
        CommandLine parser = parse(List.of());
        SolvingCommand command = parser.getCommand();
        check(parser);
        Optional<Cost> chosenAxis = Optional.ofNullable(axis).map(CompareCommand::cost);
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
        List<Entrant> entrants = IntStream.range(0, variants.size())
                .mapToObj(k -> new Entrant(
                        combinations.get(k).name(), fair(variants.get(k).settings(invocation, task.defaults()))))
                .toList();
        Comparison comparison = new Comparison(invocation, entrants, (System.nanoTime() - start) / 1e9);

        invocation.interruption().defer();
        runInTurns(invocation, task, entrants);
        List<Trace> traces = comparison.traces();
        if (traceFile != null && !traces.isEmpty()) {
            Trace.save(traces, traceFile);
        }
        if (plot != null && !traces.isEmpty()) {
            Cost cost = chosenAxis
                    .or(() -> Stream.of(Cost.values())
                            .filter(comparison::allSpend)
                            .findFirst())
                    .orElse(Cost.SECONDS);
            if (!comparison.allSpend(cost)) {
                invocation.console().warn("the plot leaves out the runs that took no " + cost.id());
            }
            String title = "sdm " + words.get(0) + (seeds > 1 ? ": the median run of " + seeds + " seeds" : "");
            plot.save(
                    title,
                    comparison.medianTraces(cost),
                    cost,
                    command.settings(invocation, task.defaults()).tolerance());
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

    /**
     * Leaves the work to the steps. The default schedule starts a stochastic estimator and an exact one from different
     * steps and then tunes each run, so estimators are compared under the constant one.
     */
    private Settings fair(Settings given) {
        boolean polished = polish || lists.namesFinishers() || given.finisher().isPresent();
        Settings settings = polished ? given : given.withPolish(false);
        boolean stepsAreSet = lists.setsSteps()
                || given.schedule().isPresent()
                || given.step().isPresent()
                || given.bundle().isPresent()
                || given.plain();
        return lists.variesEstimator() && !stepsAreSet ? settings.withSchedule("constant") : settings;
    }

    /** The settings take turns, so that the JVM's warm-up falls on one seed and not on all runs of one setting. */
    private void runInTurns(Invocation invocation, Task task, List<Entrant> entrants) {
        for (int turn = 0; turn < seeds; turn++) {
            for (Entrant entrant : entrants) {
                entrant.runOnce(invocation, task);
                if (invocation.interruption().isRequested()) {
                    return;
                }
            }
        }
    }

    private static Cost cost(String id) {
        return Stream.of(Cost.values())
                .filter(cost -> cost.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--axis is " + UserText.quote(id) + "; it must be gradients, proxes, seconds or passes"));
    }

    private void check(CommandLine parser) {
        if (seeds < 1) {
            throw new InputException("--seeds is " + seeds + "; it must be at least 1");
        }
        if (polish && parser.getParseResult().hasMatchedOption("--no-polish")) {
            throw new InputException("--polish and --no-polish contradict each other");
        }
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
