package org.sdm.apps.cli.training;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.data.Dataset;

/**
 * What a linear model is trained from, on one machine.
 *
 * @param setup what the flags say
 * @param data the rows, target and weights
 */
public record LocalTraining(ModelSetup setup, Dataset data) {
    /** Returns each row's weight times that of its class. A regression has no labels. */
    public double[] weights(@Nullable ClassLabels labels) {
        double[] rows = data.weights();
        if (rows == null) {
            rows = new double[data.features().size()];
            Arrays.fill(rows, 1);
        }
        String classWeights = setup.classWeights(labels != null);
        return classWeights == null || labels == null ? rows : labels.weigh(rows, classWeights);
    }
}
