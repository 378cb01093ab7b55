package org.sdm.apps.cli.commands.sparse;

import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.models.Dantzig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        header = "Fit a sparse regression by the Dantzig selector.",
        description = "Minimizes ‖w‖₁ with ‖Xᵀ(y − Xw)‖∞ ≤ λ." + SparseCommand.SAVING,
        footer = "  sdm dantzig examples/spikes.csv --lambda 5")
public final class DantzigCommand extends SparseCommand {
    @Option(
            names = "--lambda",
            paramLabel = "λ",
            required = true,
            order = 1,
            description = "The most that a column's product with the residual may be.")
    private double lambda;

    @Override
    public Task read(Invocation invocation) {
        return task(invocation, "--lambda", lambda, Dantzig::of, "");
    }
}
