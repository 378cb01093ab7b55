package org.sdm.apps.cli.invocation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has: the layout of its help, more plugins, and the flags that say how much to tell. */
@Command(
        abbreviateSynopsis = true,
        sortOptions = false,
        synopsisHeading = "%nUsage: ",
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        footerHeading = "%nExamples:%n")
public abstract class Subcommand {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            order = 899,
            description = "Load the plugin jars in this folder, as trusted code. May be repeated.")
    public List<Path> pluginFolders = new ArrayList<>();

    @Option(
            names = {"-q", "--quiet"},
            order = 900,
            description = "Show no progress or warnings, only the result and errors.")
    public boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            order = 901,
            description = "Log what happens to standard error.")
    public boolean verbose;

    @Option(
            names = {"-h", "--help"},
            order = 902,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Returns whether the command needs a solver, which is then built from the start. */
    public boolean solves() {
        return false;
    }

    /** Returns whether flags that this command does not know count among its arguments, for another to parse. */
    public boolean passesFlagsOn() {
        return false;
    }

    /**
     * Does the work and returns the exit code.
     *
     * @throws IOException only if standard output cannot be written
     */
    public abstract int run(Invocation invocation) throws IOException;
}
