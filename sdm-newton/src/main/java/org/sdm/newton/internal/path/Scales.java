package org.sdm.newton.internal.path;

import java.util.Arrays;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Stack;
import org.sdm.newton.internal.model.Cones;
import org.sdm.newton.internal.model.Layout;

/**
 * The size of each place's argument when x has the size 1, by Ruiz's equilibration. Newton's method does not depend on
 * them, but its start and its regularization do.
 */
final class Scales {
    // Each round halves the exponent of what is left, and core has scaled the columns of most problems already.
    private static final int ROUNDS = 4;

    private Scales() {}

    static double[] of(Layout layout) {
        Stack stack = layout.stack();
        int variables = stack.variables();
        double[] scales = Vectors.of(stack.size(), place -> 1);
        double[] largest = new double[variables];
        for (int round = 0; round <= ROUNDS; round++) {
            for (int k = 0; k < variables; k++) {
                scales[k] /= largest[k] > 0 ? Math.sqrt(largest[k]) : 1;
                largest[k] = 0;
            }
            stack.forEachRow(
                    (place, count, columns, values) -> scales[place] = fit(count, columns, values, scales, largest));
            if (Arrays.stream(largest).allMatch(entry -> entry == 0 || entry > 0.25)) {
                break;
            }
        }
        for (Cones cones : layout.cones()) {
            for (int j = 0; j < cones.terms().size(); j++) {
                int from = cones.start() + cones.terms().start(j);
                int to = cones.start() + cones.terms().start(j + 1);
                Arrays.fill(
                        scales, from, to, Arrays.stream(scales, from, to).max().orElse(1));
            }
        }
        return scales;
    }

    /** Returns the row's largest entry, and notes each column's largest beside it. */
    private static double fit(int count, int[] columns, double[] values, double[] scales, double[] largest) {
        double top = 0;
        for (int e = 0; e < count; e++) {
            values[e] = Math.abs(values[e]) * scales[columns[e]];
            top = values[e] > top ? values[e] : top;
        }
        for (int e = 0; e < count && top > 0; e++) {
            double share = values[e] / top;
            largest[columns[e]] = share > largest[columns[e]] ? share : largest[columns[e]];
        }
        return top > 0 ? top : 1;
    }
}
