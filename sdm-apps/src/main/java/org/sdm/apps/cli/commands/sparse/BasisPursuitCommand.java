package org.sdm.apps.cli.commands.sparse;

import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.models.BasisPursuit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        header = "Find the fit of least ℓ1 norm, exact or within a noise level.",
        description = "Minimizes ‖w‖₁ with ‖Xw − y‖ ≤ ε." + SparseCommand.SAVING,
        footer = "  sdm basis-pursuit examples/spikes.csv")
public final class BasisPursuitCommand extends SparseCommand {
    @Option(
            names = "--noise",
            paramLabel = "ε",
            order = 1,
            description = "The most that ‖Xw − y‖ may be; 0 by default.")
    private double noise;

    @Override
    public Task read(Invocation invocation) {
        return task(invocation, "--noise", noise, BasisPursuit::of, "--noise allows a residual");
    }
}
