package org.sdm.core.internal.verdict;

import java.util.Arrays;
import org.sdm.api.Constraints;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * Picks a unit for each variable that brings the entries of a system near 1, by least squares on their logarithms, so
 * that the result hardly depends on the units given. The rows of one set share a factor, which keeps its shape.
 */
final class Units {
    // The search needs the units only to within a few digits.
    private static final int ROUNDS = 6;
    // Some thousands of rows tell a column's unit as well as all do.
    private static final int ROWS_READ = 4096;

    private final double[] logUnits;
    private final double[] excess;
    private final double[] count;
    private final int[] columns;
    private final double[] values;

    private Units(int width) {
        logUnits = new double[width];
        excess = new double[width];
        count = new double[width];
        columns = new int[width];
        values = new double[width];
    }

    /** Returns powers of two. */
    static double[] of(ConvexSystem system) {
        Units units = new Units(system.width());
        for (int round = 0; round < ROUNDS; round++) {
            for (Constraints family : system.linear().families()) {
                for (int j = 0; j < family.size(); j += 1 + family.size() / ROWS_READ) {
                    units.read(family.rows(), j, j + 1);
                }
            }
            system.sets().forEach(set -> units.read(set.rows(), set.start(), set.start() + set.offsets().length));
            units.balance();
        }
        return Vectors.of(system.width(), k -> Math.scalb(1.0, (int) Math.round(units.logUnits[k])));
    }

    private void read(Rows rows, int from, int to) {
        double sum = 0;
        int entries = 0;
        for (int j = from; j < to; j++) {
            for (int e = rows.copyRow(j, columns, values) - 1; e >= 0; e--) {
                sum += values[e] == 0 ? 0 : logSize(e);
                entries += values[e] == 0 ? 0 : 1;
            }
        }
        // A single entry says nothing of its column.
        for (int j = from; entries > 1 && j < to; j++) {
            for (int e = rows.copyRow(j, columns, values) - 1; e >= 0; e--) {
                if (values[e] != 0) {
                    excess[columns[e]] += logSize(e) - sum / entries;
                    count[columns[e]]++;
                }
            }
        }
    }

    private double logSize(int entry) {
        return Math.getExponent(values[entry]) + logUnits[columns[entry]];
    }

    private void balance() {
        Arrays.setAll(logUnits, k -> logUnits[k] - Vectors.ratio(excess[k], count[k]));
        Arrays.fill(excess, 0);
        Arrays.fill(count, 0);
    }
}
