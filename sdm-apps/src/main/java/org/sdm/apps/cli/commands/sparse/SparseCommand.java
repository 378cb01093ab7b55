package org.sdm.apps.cli.commands.sparse;

import java.io.IOException;
import java.util.List;
import org.sdm.api.rows.Rows;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.commands.TrainingCommand;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.cli.training.PredictionQuality;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.store.StoredModel;
import org.sdm.apps.models.Link;
import org.sdm.apps.models.SparseModel;

/** A training command for a {@link SparseModel}, which is saved as a regression for {@code predict}. */
abstract class SparseCommand extends TrainingCommand {
    static final String SAVING = " There is no intercept. --out saves the model as JSON, for 'sdm predict'.";

    /** Builds a command's model from X, y and its one number. */
    interface Builder {
        SparseModel of(Rows features, double[] targets, double value);
    }

    final Task task(Invocation invocation, String flag, double value, Builder builder, String ifInfeasible) {
        FlagChecks.nonnegative(flag, value);
        Dataset data = readData(invocation, dataOptions().build());
        SparseModel model = FlagChecks.checked(
                data.file(), () -> builder.of(data.features(), data.target().numbers(), value));
        return new Task(
                List.of(new Task.Part("", () -> FlagChecks.checked(data.file(), model::problem), ifInfeasible)),
                outcome -> new Solution(invocation.words(), data, model, outcome));
    }

    private record Solution(List<String> command, Dataset data, SparseModel model, Outcome outcome) implements Answer {
        @Override
        public void describe(Summary summary) {
            summary.fact("training", PredictionQuality.describe(saved(), data));
            summary.values("coefficients", model.predictor(outcome.result()).coefficients(), data.featureNames()::get);
        }

        @Override
        public void write(JsonOutput json) throws IOException {
            json.field("x", model.predictor(outcome.result()).coefficients())
                    .field("names", data.featureNames())
                    .field("duals", perConstraint(outcome.result().duals()));
        }

        @Override
        public void save(AtomicFile file) {
            saved().write(file, command, outcome.provenance());
        }

        @Override
        public double[] perConstraint(List<double[]> byFamily) {
            return model.perConstraint(byFamily);
        }

        private StoredModel saved() {
            return new StoredModel(
                    outcome.status().id(),
                    data.schema(),
                    List.of(),
                    Link.NONE,
                    List.of(model.predictor(outcome.result())));
        }
    }
}
