package org.sdm.apps.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.console.Interruption;
import org.sdm.apps.cli.console.LogRoute;
import org.sdm.apps.cli.flags.ArgumentParsing;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.PluginFolders;
import org.sdm.apps.cli.invocation.SolverAhead;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.internal.cluster.ClusterException;
import org.sdm.apps.internal.text.UserText;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Picks the command, runs it, and turns whatever goes wrong into a message and an exit code. */
final class Cli {
    private final Console console;
    private final Interruption interruption;

    Cli(Console console, Interruption interruption) {
        this.console = console;
        this.interruption = interruption;
    }

    int run(String... args) {
        List<String> words = List.of(args);
        try {
            int exitCode = dispatch(words);
            console.out().flush();
            return exitCode;
        } catch (InputException | IllegalArgumentException refusal) {
            console.error(String.valueOf(refusal.getMessage()));
            return ExitCode.BAD_INPUT;
        } catch (IOException failure) {
            if (String.valueOf(failure.getMessage()).contains("Broken pipe")) {
                return ExitCode.BROKEN_PIPE;
            }
            console.error("cannot write to standard output: " + failure.getMessage());
            return ExitCode.FAILURE;
        } catch (OutOfMemoryError exhausted) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            console.error("out of memory: Java may use " + megabytes + " MB. If the machine has more, allow it, as in"
                    + " SDM_JAVA_OPTS=-Xmx" + (megabytes / 512 + 1) + "g; otherwise use fewer rows or features");
            return ExitCode.FAILURE;
        } catch (RuntimeException | StackOverflowError | LinkageError fault) {
            boolean verbose = words.contains("--verbose") || words.contains("-v");
            Optional<String> blame = Plugins.blame(fault);
            String cause = fault instanceof ClusterException ? fault.getMessage() : "internal error: " + fault;
            console.error(blame.orElse(cause) + (verbose ? "" : " (--verbose shows where)"));
            if (verbose) {
                console.stackTrace(fault);
            }
            return blame.isPresent() ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
        }
    }

    private int dispatch(List<String> words) throws IOException {
        if (words.isEmpty()) {
            throw new InputException(
                    "name a command: " + String.join(", ", Commands.NAMES) + "; 'sdm --help' tells more");
        }
        switch (words.get(0)) {
            case "-h", "--help", "help" ->
                console.out().write(words.size() == 1 ? ArgumentParsing.usage(allCommands()) : help(words.get(1)));
            case "-V", "--version" -> console.out().write("sdm " + Solver.version() + "\n");
            case "--completion" -> console.out().write(AutoComplete.bash("sdm", allCommands()));
            default -> {
                return runCommand(words);
            }
        }
        return ExitCode.OK;
    }

    private int runCommand(List<String> words) throws IOException {
        Subcommand command = command(words.get(0));
        Plugins builtIn = Plugins.discover();
        SolverAhead ahead = command.solves() ? SolverAhead.start(builtIn) : null;
        CommandLine parser = parser(words.get(0), command);
        ArgumentParsing.parse(parser, words.subList(1, words.size()));
        if (parser.isUsageHelpRequested()) {
            console.out().write(ArgumentParsing.usage(parser));
            return ExitCode.OK;
        }
        if (command.quiet) {
            console.beQuiet();
        }
        try (LogRoute ignored = LogRoute.to(console, command.verbose)) {
            Plugins plugins = PluginFolders.load(builtIn, command.pluginFolders);
            return command.run(new Invocation(
                    words,
                    ArgumentParsing.inputs(parser),
                    console,
                    interruption,
                    plugins,
                    ahead == null ? null : ahead.over(plugins)));
        } finally {
            interruption.cleanUp();
        }
    }

    private static Subcommand command(String name) {
        if (!Commands.NAMES.contains(name)) {
            throw new InputException(
                    name.startsWith("-")
                            ? "the command comes before its flags; 'sdm --help' lists the commands"
                            : "unknown command " + UserText.quote(name) + "; "
                                    + UserText.suggest(name, Commands.NAMES));
        }
        return Commands.create(name);
    }

    private static CommandLine parser(String name, Subcommand command) {
        return ArgumentParsing.parser(command).setCommandName("sdm " + name);
    }

    private static String help(String name) {
        return ArgumentParsing.usage(parser(name, command(name)));
    }

    private static CommandLine allCommands() {
        CommandLine root = new CommandLine(new HelpOverview());
        Commands.NAMES.forEach(name -> root.addSubcommand(name, Commands.create(name)));
        return root;
    }
}
