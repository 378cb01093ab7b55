package org.sdm.spark.internal;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.sdm.api.Choice;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;
import org.sdm.core.Plugins;
import org.sdm.core.internal.rounds.Rounds;
import org.sdm.core.internal.rounds.Shard;
import org.sdm.prox.Operators;
import org.sdm.spi.LossProvider;

/** What each row adds to the objective, in a form that travels to executors. */
sealed interface DataTerm extends Serializable {
    /** Tells the driver's side of the rounds. */
    Rounds declare(Rounds rounds, Plugins plugins);

    /** Builds a shard, on an executor. */
    Shard shard(int index, Rows rows, double[] targets, double[] weights);

    /** C·max(0, 1 − y·score). */
    record Hinge(double cost) implements DataTerm {
        @Override
        public Rounds declare(Rounds rounds, Plugins plugins) {
            return rounds.dataUnder(Operators.hinge());
        }

        @Override
        public Shard shard(int index, Rows rows, double[] targets, double[] weights) {
            return Shard.of(
                    index,
                    RowTerms.of(rows, Operators.hinge())
                            .withScales(targets)
                            .withWeight(cost)
                            .withWeights(weights));
        }
    }

    /** max(q·r, (q − 1)·r), where r = y − score. A term's argument is −r. */
    record Quantile(double q) implements DataTerm {
        @Override
        public Rounds declare(Rounds rounds, Plugins plugins) {
            return rounds.dataUnder(Operators.pinball(1 - q));
        }

        @Override
        public Shard shard(int index, Rows rows, double[] targets, double[] weights) {
            return Shard.of(
                    index,
                    RowTerms.of(rows, Operators.pinball(1 - q))
                            .withOffsets(targets)
                            .withWeights(weights));
        }
    }

    /** A loss plugin, which each executor finds among the jars of its task. */
    record Smooth(String id, Map<String, Object> arguments, boolean builtIn) implements DataTerm {
        Smooth(Choice choice, boolean builtIn) {
            this(choice.id(), new TreeMap<>(choice.arguments()), builtIn);
        }

        @Override
        public Rounds declare(Rounds rounds, Plugins plugins) {
            return rounds.dataUnder(among(plugins));
        }

        private Loss among(Plugins plugins) {
            LossProvider provider =
                    builtIn ? plugins.findBuiltIn(LossProvider.class, id) : plugins.find(LossProvider.class, id);
            if (provider.create(provider.arguments(arguments)) instanceof Loss loss) {
                return loss;
            }
            throw new IllegalArgumentException("the loss '" + id + "' takes several scores a row, which SDM does not"
                    + " support on Spark; the logistic loss trains each class against the rest");
        }

        @Override
        public Shard shard(int index, Rows rows, double[] targets, double[] weights) {
            return Shard.of(index, LinearModel.of(rows, targets, onExecutor()).withWeights(weights));
        }

        private Loss onExecutor() {
            try {
                return among(Plugins.discover(Thread.currentThread().getContextClassLoader()));
            } catch (IllegalArgumentException missing) {
                throw new IllegalArgumentException(
                        "on an executor: " + missing.getMessage() + "; give Spark the plugin's jar with --jars",
                        missing);
            }
        }
    }
}
