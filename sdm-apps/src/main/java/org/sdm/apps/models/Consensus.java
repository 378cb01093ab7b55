package org.sdm.apps.models;

import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;

/**
 * Solves a problem, such as a {@link Fit}'s, over a graph: minimize Σ_v F_v(x_v) with x_u = x_v on every edge. F_v holds
 * the rows and terms dealt to node v, and an equal share of the separable parts, so Σ_v F_v is the problem's objective.
 */
public final class Consensus {
    private final Problem central;
    private final Graph graph;
    private final SolveMethod method;

    private Consensus(Problem central, Graph graph, SolveMethod method) {
        this.method = method;
        this.central = central;
        this.graph = graph;
    }

    /** What the nodes arrived at. */
    public static final class Agreement {
        private final Result result;
        private final List<double[]> copies;
        private final long messages;
        private final boolean polished;

        Agreement(Result result, List<double[]> copies, long messages, boolean polished) {
            this.result = result;
            this.copies = copies;
            this.messages = messages;
            this.polished = polished;
        }

        /** Returns the mean of the copies, with the status, accuracy and duals that it has in the given problem. */
        public Result result() {
            return result;
        }

        /** Returns each node's x. */
        public List<double[]> copies() {
            return copies;
        }

        /** Returns the number of messages: two for each step on an edge, in which each end sends the other its copy. */
        public long messages() {
            return messages;
        }

        /** Returns whether polishing, which is not decentralized, gave the copies. */
        public boolean polished() {
            return polished;
        }

        /** Returns the most that a variable differs between two nodes. */
        public double disagreement() {
            double most = 0;
            for (int k = 0; k < result.x().length; k++) {
                double low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (double[] copy : copies) {
                    low = Math.min(low, copy[k]);
                    high = Math.max(high, copy[k]);
                }
                most = Math.max(most, high - low);
            }
            return most;
        }
    }

    /**
     * Starts from a problem whose smooth part, if any, is a linear model, and whose regularizer is separable.
     *
     * @throws IllegalArgumentException if the graph is disconnected, or the problem has a term source
     */
    public static Consensus of(Problem problem, Graph graph) {
        if (!problem.sources().isEmpty()) {
            throw new IllegalArgumentException("consensus needs every term listed, so it cannot take a term source");
        }
        return new Consensus(problem, graph.requireConnected(), Solver::solve);
    }

    /** Returns a copy whose solves on the graph call the solver in this way. */
    public Consensus solvedBy(SolveMethod value) {
        return new Consensus(central, graph, value);
    }

    /** Returns the problem on the copies, node by node, in the user's units. Its last families are the edges. */
    public Problem problem() {
        return new Copies(central, graph, false).problem();
    }

    /** Solves with the plugins on the class path. A start in the settings is one for the given problem. */
    public Agreement solve(Settings settings) {
        return solve(Plugins.discover(), settings);
    }

    /** Solves with these plugins. */
    public Agreement solve(Plugins plugins, Settings settings) {
        return new ConsensusRun(central, graph, plugins, settings).solve(method);
    }
}
