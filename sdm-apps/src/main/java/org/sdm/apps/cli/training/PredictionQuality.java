package org.sdm.apps.cli.training;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.cluster.Errors;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.Target;
import org.sdm.apps.internal.io.store.StoredModel;

/** How well a model predicts a data set's target. Every row counts once, whatever its weight. */
public final class PredictionQuality {
    private PredictionQuality() {}

    public static String describe(StoredModel model, Dataset data) {
        if (!model.classifies()) {
            double[] actual = data.target().numbers();
            return describe(model, Errors.ofNumbers(model.predictors().get(0), data.features(), row -> actual[row]));
        }
        Target.Classes actual = data.target().classes();
        int[] inModel =
                actual.labels().stream().mapToInt(model.labels()::indexOf).toArray();
        return describe(
                model, Errors.ofClasses(model.predictors(), data.features(), row -> inModel[actual.codes()[row]]));
    }

    static String describe(StoredModel model, Errors errors) {
        if (!model.classifies()) {
            return "root mean squared error " + NumberText.rounded(Math.sqrt(errors.squares() / errors.rows()), 6)
                    + ", mean absolute error " + NumberText.rounded(errors.absolutes() / errors.rows(), 6);
        }
        BigDecimal percent = BigDecimal.valueOf(100 * errors.right())
                .divide(BigDecimal.valueOf(errors.rows()), 2, RoundingMode.HALF_UP);
        return "accuracy " + percent + "% (" + errors.right() + " of " + errors.rows() + ")";
    }
}
