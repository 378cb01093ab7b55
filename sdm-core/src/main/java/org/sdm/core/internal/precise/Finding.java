package org.sdm.core.internal.precise;

import java.util.List;
import org.sdm.api.Accuracy;
import org.sdm.spi.PrimalDual;

/**
 * A point that a precise check has measured.
 *
 * @param point the point and the repaired duals, in the user's variables
 * @param accuracy how good it is
 * @param moved whether it is another point than the one that was given
 * @param bracketed whether a point that is feasible up to rounding bounds the optimum from above. Without one, a slight
 *     violation may gain more than the duals show
 * @param dependent the variables whose columns in the data are constant or depend on the others, up to rounding
 */
public record Finding(PrimalDual point, Accuracy accuracy, boolean moved, boolean bracketed, List<Integer> dependent) {
    /** Returns the accuracy's error, but more than the tolerance unless the optimum is bracketed. */
    public double error(double tolerance) {
        return bracketed ? accuracy.error() : tolerance + Math.max(accuracy.error(), Math.ulp(tolerance));
    }
}
