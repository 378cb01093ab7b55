package org.sdm.apps.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The text of {@code sdm --help}. */
@Command(
        name = "sdm",
        customSynopsis = "sdm COMMAND [ARGUMENTS]",
        description = "Solves convex problems with many constraints or non-smooth terms by the Stochastic Decoupling"
                + " Method, and certifies the optimum.",
        footerHeading = "%nExamples:%n",
        commandListHeading = "%nCommands:%n",
        optionListHeading = "%n",
        footer = {
            "  sdm svm examples/points.libsvm -c 1 --out model.json",
            "  sdm predict model.json examples/points-test.libsvm",
            "  sdm fit --help",
            "",
            "Exit codes: 0 optimal, 1 failure, 2 bad input, 3 time or pass limit,",
            "4 infeasible or unbounded, 130 interrupted."
        })
final class HelpOverview {
    @Option(
            names = {"-h", "--help"},
            description = "Show this help; after a command, that command's.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean version;

    @Option(names = "--completion", description = "Print a completion script for bash and zsh.")
    boolean completion;
}
