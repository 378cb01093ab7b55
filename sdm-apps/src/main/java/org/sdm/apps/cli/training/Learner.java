package org.sdm.apps.cli.training;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.Link;
import org.sdm.apps.models.OneAgainstRest;

/**
 * The problems of {@code fit} or {@code svm} on one data set, for any row weights and any strength of the penalties.
 *
 * @param training what was read
 * @param labels the classes, or none for a regression
 * @param link how scores become probabilities
 * @param linked the loss, if it has a link of its own
 * @param weights the user's weight of each row, times that of its class
 * @param problems builds them
 * @param restore turns their results into predictors
 */
public record Learner(
        LocalTraining training,
        List<String> labels,
        Link link,
        @Nullable LinkedLoss linked,
        double[] weights,
        Problems problems,
        Function<List<Result>, List<LinearPredictor>> restore) {
    // A loss is bounded below, so a fit is unbounded only if its classes are separable or some group has only zeros.
    private static final String PENALIZE = "add a penalty, such as --l2 0.001";

    /** Makes one whose loss has no link of its own. */
    public Learner(
            LocalTraining training,
            List<String> labels,
            Link link,
            double[] weights,
            Problems problems,
            Function<List<Result>, List<LinearPredictor>> restore) {
        this(training, labels, link, null, weights, problems, restore);
    }

    /** Builds a problem. It may be called from several threads. */
    public interface Problems {
        /**
         * Returns one of the {@link Learner#parts} problems. A row of weight 0 is left out. The strength multiplies
         * every penalty that the flags give, or divides C.
         */
        Problem build(int part, double[] weights, double strength);
    }

    /** Returns the number of independent problems: one, or one for each class against the rest. */
    public int parts() {
        return labels.isEmpty() || link == Link.SOFTMAX ? 1 : OneAgainstRest.problems(labels.size());
    }

    /** Returns the task of training on all rows. */
    public Task task(double strength) {
        List<Task.Part> parts = IntStream.range(0, parts())
                .mapToObj(part -> new Task.Part(
                                partName(labels, parts(), part),
                                () -> FlagChecks.checked(
                                        training.data().file(), () -> problems.build(part, weights, strength)))
                        .advisingIfUnbounded(PENALIZE))
                .toList();
        return new Task(
                parts,
                outcome -> new ModelAnswer(
                        training.setup(),
                        labels,
                        link,
                        linked == null ? null : linked.choice(),
                        predictors(outcome.results()),
                        model -> PredictionQuality.describe(model, linked, training.data()),
                        outcome));
    }

    /** Returns one predictor for each score, given a result for each part. */
    public List<LinearPredictor> predictors(List<Result> results) {
        return restore.apply(results);
    }

    static String partName(List<String> labels, int parts, int part) {
        return parts == 1 ? "" : "class " + UserText.quote(labels.get(part));
    }
}
