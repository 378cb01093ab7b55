package org.sdm.apps.cli.commands.sparse;

import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.models.SqrtLasso;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        header = "Fit a sparse regression by the square-root lasso.",
        description = "Minimizes ‖Xw − y‖ + λ‖w‖₁." + SparseCommand.SAVING,
        footer = "  sdm sqrt-lasso examples/spikes.csv --lambda 2")
public final class SqrtLassoCommand extends SparseCommand {
    @Option(names = "--lambda", paramLabel = "λ", required = true, order = 1, description = "The weight of ‖w‖₁.")
    private double lambda;

    @Override
    public Task read(Invocation invocation) {
        return task(invocation, "--lambda", lambda, SqrtLasso::of, "");
    }
}
