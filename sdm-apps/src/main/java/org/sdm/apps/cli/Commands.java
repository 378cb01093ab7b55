package org.sdm.apps.cli;

import java.util.List;
import org.sdm.apps.cli.commands.compare.CompareCommand;
import org.sdm.apps.cli.commands.fit.FitCommand;
import org.sdm.apps.cli.commands.fit.SvmCommand;
import org.sdm.apps.cli.commands.networks.ConsensusCommand;
import org.sdm.apps.cli.commands.networks.MatchCommand;
import org.sdm.apps.cli.commands.networks.UtilityCommand;
import org.sdm.apps.cli.commands.problems.LinsolveCommand;
import org.sdm.apps.cli.commands.problems.ProjectCommand;
import org.sdm.apps.cli.commands.problems.SolveCommand;
import org.sdm.apps.cli.commands.signals.DenoiseCommand;
import org.sdm.apps.cli.commands.signals.TrendCommand;
import org.sdm.apps.cli.commands.sparse.BasisPursuitCommand;
import org.sdm.apps.cli.commands.sparse.DantzigCommand;
import org.sdm.apps.cli.commands.sparse.SqrtLassoCommand;
import org.sdm.apps.cli.commands.tools.ConvertCommand;
import org.sdm.apps.cli.commands.tools.PluginsCommand;
import org.sdm.apps.cli.commands.tools.PredictCommand;
import org.sdm.apps.cli.invocation.Subcommand;

/** The list of commands. Each is made only on demand, because reading a command's annotations takes time. */
final class Commands {
    /** In the order of the help. */
    static final List<String> NAMES = List.of(
            "svm",
            "fit",
            "project",
            "solve",
            "linsolve",
            "dantzig",
            "sqrt-lasso",
            "basis-pursuit",
            "trend",
            "consensus",
            "utility",
            "match",
            "denoise",
            "compare",
            "predict",
            "convert",
            "plugins");

    private Commands() {}

    static Subcommand create(String name) {
        return switch (name) {
            case "svm" -> new SvmCommand();
            case "fit" -> new FitCommand();
            case "project" -> new ProjectCommand();
            case "solve" -> new SolveCommand();
            case "linsolve" -> new LinsolveCommand();
            case "dantzig" -> new DantzigCommand();
            case "sqrt-lasso" -> new SqrtLassoCommand();
            case "basis-pursuit" -> new BasisPursuitCommand();
            case "trend" -> new TrendCommand();
            case "consensus" -> new ConsensusCommand();
            case "utility" -> new UtilityCommand();
            case "match" -> new MatchCommand();
            case "denoise" -> new DenoiseCommand();
            case "compare" -> new CompareCommand(NAMES, Commands::create);
            case "predict" -> new PredictCommand();
            case "convert" -> new ConvertCommand();
            case "plugins" -> new PluginsCommand();
            default -> throw new IllegalArgumentException("there is no command " + name);
        };
    }
}
