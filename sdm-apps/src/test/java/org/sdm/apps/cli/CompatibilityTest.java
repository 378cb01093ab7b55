package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.sdm.api.Status;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.flags.ArgumentParsing;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the command line to its listing: commands, arguments, flags, exit codes and the fields of the JSON results. */
class CompatibilityTest extends CommandFixture {
    private static final Path LISTING = Path.of("src", "test", "resources", "command-line.txt");

    /** Between them these runs write every field. Those of {@code --spark} are checked in its module. */
    private static final List<String> RUNS = List.of(
            "svm examples/points.libsvm",
            "svm examples/seeds.csv --target variety",
            "svm examples/points.libsvm --path-values 1,0.1 --cv 2",
            "fit examples/sales.csv --constraints examples/sales-rules.txt",
            "fit examples/seeds.csv --target variety --loss logistic --l2 1",
            "fit examples/sales.csv --l1 1 --path-values 1,0.1 --cv 2",
            "project examples/shares.csv --constraints examples/shares-rules.txt",
            "solve examples/workshop.mps",
            "solve examples/portfolio.yaml",
            "linsolve examples/system.mtx examples/system-exact.txt",
            "linsolve examples/system.mtx examples/system-noisy.txt",
            "dantzig examples/spikes.csv --lambda 5 --max-passes 1",
            "sqrt-lasso examples/spikes.csv --lambda 2 --max-passes 1",
            "basis-pursuit examples/spikes.csv --max-passes 1",
            "trend examples/levels.csv --order 1 --lambda 100",
            "trend examples/gauge.csv --positions date --path-values 100,10",
            "trend examples/gauge.csv --positions date --path-values 100,10 --cv 2",
            "consensus examples/sales.csv --graph examples/offices.txt",
            "utility examples/routes.mtx --capacity 100",
            "match examples/matches.csv --regions 1 --neighbors 2",
            "denoise examples/shapes.png --lambda 0.1 --max-passes 1",
            "compare svm examples/points.libsvm --sampling uniform,shuffled",
            "plugins");

    @Test
    void theListingIsThatOfTheCode() throws IOException {
        Set<String> present = new TreeSet<>();
        addExitCodes(present);
        addFlags("sdm", new CommandLine(new HelpOverview()).getCommandSpec(), present);
        Commands.NAMES.forEach(name ->
                addFlags(name, ArgumentParsing.parser(Commands.create(name)).getCommandSpec(), present));
        for (String run : RUNS) {
            JsonNode result = sdm(run + " --json").json();
            assertThat(result).as(run).isNotEmpty();
            addFields(run.substring(0, (run + " ").indexOf(' ')) + " json ", result, present);
        }
        Path found = Files.write(Files.createDirectories(Path.of("target")).resolve(LISTING.getFileName()), present);
        List<String> promised = Files.readAllLines(LISTING);

        assertThat(without(promised, present))
                .as("These were released, and programs rely on them: they may never be removed or changed")
                .isEmpty();
        assertThat(without(present, promised))
                .as(
                        "These are new. If they are to be kept for good, copy %s to %s",
                        found.toAbsolutePath(), LISTING.toAbsolutePath())
                .isEmpty();
    }

    @Test
    void everyCommandThatWritesJsonIsRun() {
        assertThat(Commands.NAMES)
                .filteredOn(name -> ArgumentParsing.parser(Commands.create(name))
                                .getCommandSpec()
                                .findOption("--json")
                        != null)
                .isNotEmpty()
                .allMatch(name -> RUNS.stream().anyMatch(run -> (run + " ").startsWith(name + " ")));
    }

    /** An example that is too long is wrapped, and then cannot be pasted. */
    @Test
    void theHelpShowsEachExampleOnOneLine() {
        for (String name : Commands.NAMES) {
            String[] examples = ArgumentParsing.parser(Commands.create(name))
                    .getCommandSpec()
                    .usageMessage()
                    .footer();
            assertThat(sdm(name + " --help").out().lines()).contains(examples);
        }
        assertThat(sdm("--help").out().lines())
                .contains(new CommandLine(new HelpOverview())
                        .getCommandSpec()
                        .usageMessage()
                        .footer());
    }

    private void addExitCodes(Set<String> lines) {
        for (Status status : Status.values()) {
            lines.add("exit " + ExitCode.of(status) + " " + status.id());
        }
        lines.add("exit " + sdm("no-such-command").exitCode() + " for bad input");
        lines.add("exit " + ExitCode.FAILURE + " for an internal error");
        lines.add("exit " + ExitCode.BROKEN_PIPE + " for a closed pipe");
    }

    private static void addFlags(String command, CommandSpec spec, Set<String> lines) {
        lines.add(command);
        spec.positionalParameters().forEach(argument -> lines.add(command + " argument " + argument.index()));
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                lines.add(command + " flag " + name + (option.arity().max() > 0 ? " VALUE" : "")
                        + (option.required() ? ", required" : ""));
            }
        }
    }

    /** An array's items share its path. The keys under {@code plugins} are the roles that the run happened to fill. */
    private static void addFields(String path, JsonNode node, Set<String> lines) {
        if (node.isArray()) {
            node.forEach(item -> addFields(path + "[]", item, lines));
        } else if (!path.endsWith(".plugins")) {
            node.forEachEntry((name, value) -> {
                lines.add(path + "." + name);
                addFields(path + "." + name, value, lines);
            });
        }
    }

    private static List<String> without(Collection<String> lines, Collection<String> others) {
        return lines.stream().filter(line -> !others.contains(line)).toList();
    }
}
