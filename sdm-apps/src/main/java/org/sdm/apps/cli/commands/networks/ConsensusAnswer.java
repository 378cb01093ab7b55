package org.sdm.apps.cli.commands.networks;

import java.io.IOException;
import java.util.List;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.models.Consensus.Agreement;
import org.sdm.apps.models.Graph;

/**
 * A model, with what it took the nodes to agree on it.
 *
 * @param model the mean of the copies, as {@code fit} presents it
 * @param graph the network
 * @param agreements one for each part of the task
 * @param mayPolish whether polishing was allowed
 */
record ConsensusAnswer(Answer model, Graph graph, List<Agreement> agreements, boolean mayPolish) implements Answer {
    @Override
    public void describe(Summary summary) {
        summary.fact("messages", messages() + ", two for each step on an edge");
        summary.fact("copies", "differ by at most " + NumberText.rounded(disagreement(), 2));
        if (mayPolish) {
            summary.fact(
                    "polishing",
                    (polished() ? "finished the run" : "may have helped")
                            + "; it is not decentralized, and --no-polish avoids it");
        }
        model.describe(summary);
    }

    @Override
    public void illustrate(Page page) {
        model.illustrate(page);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        model.write(json);
        json.field("nodes", graph.nodes())
                .field("edges", graph.edges())
                .field("messages", messages())
                .field("disagreement", disagreement())
                .field("polished", polished());
    }

    @Override
    public void save(AtomicFile file) {
        model.save(file);
    }

    @Override
    public double[] perConstraint(List<double[]> byFamily) {
        return model.perConstraint(byFamily);
    }

    @Override
    public double[] perVariable(double[] all) {
        return model.perVariable(all);
    }

    private long messages() {
        return agreements.stream().mapToLong(Agreement::messages).sum();
    }

    private double disagreement() {
        return agreements.stream().mapToDouble(Agreement::disagreement).max().orElse(0);
    }

    private boolean polished() {
        return agreements.stream().anyMatch(Agreement::polished);
    }
}
