package org.sdm.apps.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.flags.CheckpointFlags;
import org.sdm.apps.cli.flags.SolverFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.cli.output.HtmlReport;
import org.sdm.apps.cli.output.ResultPrinter;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.cli.run.TaskRunner;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.output.AtomicFile;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** What all solving commands do: check the flags and outputs, read, solve, save, report. A subclass only reads. */
public abstract class SolvingCommand extends Subcommand {
    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            order = 800,
            description = "Save the model or solution, also after an early stop.")
    private @Nullable Path out;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            order = 801,
            description = "Save the progress at each check as CSV.")
    private @Nullable Path tracePath;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 801,
            description = "Save the verdict, charts and settings as one HTML page.")
    private @Nullable Path reportPath;

    @Option(names = "--json", order = 802, description = "Print one JSON object in place of the summary.")
    private boolean json;

    @ArgGroup(validate = false, order = 2, heading = "%nSolving (the defaults need no tuning):%n")
    private SolverFlags solverFlags = new SolverFlags();

    @ArgGroup(validate = false, order = 3, heading = "%nLong runs:%n")
    private CheckpointFlags checkpoints = new CheckpointFlags();

    /** Checks the command's own flags, then reads its files. */
    public abstract Task read(Invocation invocation);

    /** Returns the file of {@code --out}, for a command whose format depends on its name. */
    public final Optional<Path> outPath() {
        return Optional.ofNullable(out);
    }

    /** Returns how many threads may read. */
    public final int threads() {
        return solverFlags.threads();
    }

    public final Settings settings(Invocation invocation, Settings defaults) {
        return solverFlags.settings(invocation.plugins(), defaults);
    }

    @Override
    public final boolean solves() {
        return true;
    }

    @Override
    public final int run(Invocation invocation) throws IOException {
        // Bad flags are refused before a large file is read.
        settings(invocation, Settings.defaults());
        AtomicFile file = invocation.output("--out", out);
        AtomicFile traceFile = invocation.output("--trace", tracePath);
        AtomicFile reportFile = invocation.output("--report", reportPath);
        Console console = invocation.console();

        if (json) {
            invocation.interruption().ifEndedEarly(() -> ResultPrinter.writeInterruptedJson(console));
        }
        checkpoints.open(invocation);
        console.progress("reading");
        long start = System.nanoTime();
        Task task = read(invocation);
        Settings settings = settings(invocation, task.defaults());
        double readSeconds = (System.nanoTime() - start) / 1e9;

        console.progress("solving");
        invocation.interruption().defer();
        Trace trace = new Trace("", settings.seed());
        TaskRunner runner =
                new TaskRunner(invocation, traceFile == null && reportFile == null ? (part, check) -> {} : trace::add);
        Task.Solved solved = checkpoints.run(settings, own -> solve(invocation, runner, task, own));
        Outcome outcome = solved.outcome();
        Answer answer = solved.answer();

        Path saved = null;
        if (file != null && outcome.hasPoint()) {
            answer.save(file);
            saved = file.path();
        } else if (file != null) {
            console.warn(file.path() + " was not written, since there is no solution");
        }
        if (traceFile != null) {
            Trace.save(List.of(trace), traceFile);
        }
        if (reportFile != null) {
            new HtmlReport(invocation, outcome, answer, trace).save(reportFile);
        }

        ResultPrinter report = new ResultPrinter(invocation, outcome, answer, readSeconds);
        if (json) {
            report.writeJson();
            if (outcome.status() != Status.OPTIMAL) {
                console.info("sdm: " + outcome.status().id() + ": " + outcome.message());
            }
        } else {
            report.writeSummary(saved, verbose);
        }
        return ExitCode.of(outcome.status());
    }

    private static Task.Solved solve(Invocation invocation, TaskRunner runner, Task task, Settings settings) {
        Task.Search path = task.path();
        if (path != null) {
            return path.solve(invocation, settings);
        }
        Outcome outcome = runner.solve(task, settings);
        return new Task.Solved(outcome, task.answer().apply(outcome));
    }
}
