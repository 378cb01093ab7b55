package org.sdm.apps.cli.training;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.models.LinearPredictor;

/** Makes a data set's offsets, if it has any, one more feature whose coefficient is 1, so that all scores include them. */
public final class Offsets {
    private Offsets() {}

    public static Rows rows(Dataset data) {
        double[] offsets = data.offsets();
        return offsets == null ? data.features() : data.features().withColumn(offsets);
    }

    /** Returns the predictors for {@link #rows}. */
    public static List<LinearPredictor> predictors(List<LinearPredictor> fitted, Dataset data) {
        return data.offsets() == null
                ? fitted
                : fitted.stream().map(Offsets::widened).toList();
    }

    private static LinearPredictor widened(LinearPredictor predictor) {
        double[] coefficients = DoubleStream.concat(Arrays.stream(predictor.coefficients()), DoubleStream.of(1))
                .toArray();
        return new LinearPredictor(coefficients, predictor.intercept());
    }
}
