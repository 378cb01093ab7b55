package org.sdm.apps.internal.io.matrix;

import java.util.Arrays;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.table.ColumnChoice;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.text.UserText;

/** Row weights: finite, not negative and not all zero. */
public final class RowWeights {
    private RowWeights() {}

    public static double[] fromFile(String file, int rows, DataOptions options, NotesAndWarnings remarks) {
        DataOptions own = DataOptions.builder()
                .encoding(options.encoding())
                .decimal(options.decimal())
                .build();
        NamedVector vector = NamedVector.read(ColumnChoice.weightsFile(file), own);
        vector.warnings().forEach(remarks::warn);
        double[] weights = vector.values();
        if (weights.length != rows) {
            throw new InputException(
                    file,
                    UserText.count(weights.length, "weight") + " for " + UserText.count(rows, "row") + " of data");
        }
        for (int row = 0; row < rows; row++) {
            refuseNegative(file, vector.lines()[row], weights[row]);
        }
        refuseAllZero(file, weights);
        remarks.note("weights from " + file);
        return weights;
    }

    public static void refuseNegative(String file, int line, double weight) {
        if (weight < 0) {
            throw new InputException(file, line, "the weight " + Decimals.format(weight) + " is negative");
        }
    }

    public static void refuseAllZero(String file, double[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw allZero(file);
        }
    }

    public static InputException allZero(String file) {
        return new InputException(file, "every weight is zero");
    }
}
