package org.sdm.apps.cli.training;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Result;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Schema;
import org.sdm.apps.models.LinearModelBuilder;
import org.sdm.apps.models.LinearPredictor;

/**
 * What the shared flags say about a linear model, wherever its rows lie.
 *
 * @param command the words of the command line, which the saved model records
 * @param schema how the file became features
 * @param options how text files are read
 * @param intercept whether the model has one
 * @param constraints on the coefficients and the intercept
 * @param coefficients their penalty factors and bounds
 * @param classWeightFlag the value of {@code --class-weight}
 */
public record ModelSetup(
        List<String> command,
        Schema schema,
        DataOptions options,
        boolean intercept,
        UserConstraints constraints,
        CoefficientFlags.Coefficients coefficients,
        @Nullable String classWeightFlag) {
    ModelSetup withConstraints(UserConstraints other) {
        return new ModelSetup(command, schema, options, intercept, other, coefficients, classWeightFlag);
    }

    /** Returns the value of {@code --class-weight}, which a regression must not have. */
    @Nullable
    String classWeights(boolean classifies) {
        if (classWeightFlag != null && !classifies) {
            throw new InputException("--class-weight needs a classifier's loss, such as --loss logistic");
        }
        return classWeightFlag;
    }

    /** Returns the predictor of each result of a model that has one score. */
    public List<LinearPredictor> predictors(List<Result> results) {
        int features = schema.features();
        return results.stream()
                .map(Result::x)
                .map(x -> new LinearPredictor(Arrays.copyOf(x, features), intercept ? x[features] : 0))
                .toList();
    }

    /** Returns the number of variables of one score. */
    int width() {
        return schema.features() + (intercept ? 1 : 0);
    }

    /** Sets all that the shared flags say, but for the weights. */
    public <B extends LinearModelBuilder<B>> B configure(B model) {
        constraints.terms().ifPresent(model::subjectTo);
        return model.intercept(intercept)
                .names(schema.featureNames())
                .penaltyFactors(coefficients.factors())
                .bounds(coefficients.lower(), coefficients.upper())
                .standardize(coefficients.standardize());
    }
}
