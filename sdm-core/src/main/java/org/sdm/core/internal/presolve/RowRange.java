package org.sdm.core.internal.presolve;

import org.sdm.core.internal.presolve.LinkedMatrix.Line;
import org.sdm.internal.numerics.Vectors;

/**
 * The values that the variables' bounds allow a row.
 *
 * @param least the lower end
 * @param most the upper end
 * @param largestEntry the largest entry in size
 */
record RowRange(End least, End most, double largestEntry) {
    /**
     * A sum of entries times bounds.
     *
     * @param finite the sum of its finite terms
     * @param sizes the sum of their sizes
     * @param infinite the number of the others
     * @param infinity what those are
     */
    record End(double finite, double sizes, int infinite, double infinity) {
        double value() {
            return infinite > 0 ? infinity : finite;
        }

        /** Returns the sum without one of its terms. */
        double without(double term) {
            return Double.isInfinite(term) ? (infinite > 1 ? infinity : finite) : value() - term;
        }
    }

    static RowRange of(Line row, double[] lower, double[] upper) {
        return new RowRange(
                end(row, lower, upper, Double.NEGATIVE_INFINITY),
                end(row, upper, lower, Double.POSITIVE_INFINITY),
                Vectors.largest(row.values()));
    }

    private static End end(Line row, double[] ifPositive, double[] ifNegative, double infinity) {
        double finite = 0;
        double sizes = 0;
        int infinite = 0;
        for (int e = 0; e < row.size(); e++) {
            double term = row.values()[e] * (row.values()[e] > 0 ? ifPositive : ifNegative)[row.indices()[e]];
            if (Double.isInfinite(term)) {
                infinite++;
            } else {
                finite += term;
                sizes += Math.abs(term);
            }
        }
        return new End(finite, sizes, infinite, infinity);
    }
}
