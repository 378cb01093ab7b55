package org.sdm.core.internal.lazy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.sdm.api.Cuts;
import org.sdm.api.TermSource;

/** What one source finds at one point: its worst violation, and the most broken of the cuts that are new. */
final class Harvest implements Cuts {
    // One cut for each variable fixes a vertex. With few variables, this many more cost nothing and save rounds.
    private static final int LEAST_CAPACITY = 100;

    private final TermSource source;
    private final double[] x;
    private final long[] known;
    private final double negligible;
    private final PriorityQueue<Cut> worst = new PriorityQueue<>(Comparator.comparingDouble(Cut::violation));
    private double violation;

    private Harvest(TermSource source, double[] x, long[] known, double negligible) {
        this.source = source;
        this.x = x;
        this.known = known;
        this.negligible = negligible;
    }

    /** Asks a source, and passes over the cuts whose keys are in a sorted array or whose violation is negligible. */
    static Harvest of(TermSource source, double[] x, long[] known, double negligible) {
        Harvest harvest = new Harvest(source, x, known, negligible);
        source.separate(x.clone(), harvest);
        return harvest;
    }

    @Override
    public void atMost(int[] columns, double[] values, double upper) {
        requireShape(columns, values);
        double sum = 0;
        for (int e = 0; e < columns.length; e++) {
            sum += values[e] * x[columns[e]];
        }
        if (!(sum <= upper)) {
            take(columns, values, upper, (sum - upper) / (1 + Math.abs(upper)));
        }
    }

    @Override
    public void atMost(int[] columns, double[] values, double upper, double stated) {
        requireShape(columns, values);
        if (!(stated <= 0)) {
            take(columns, values, upper, stated);
        }
    }

    private void requireShape(int[] columns, double[] values) {
        if (columns.length != values.length) {
            throw new IllegalArgumentException("a cut of " + source.name() + " has " + columns.length + " columns but "
                    + values.length + " values");
        }
        for (int column : columns) {
            if (column < 0 || column >= x.length) {
                throw new IllegalArgumentException("a cut of " + source.name() + " has the column " + column
                        + ", but the problem has " + x.length + " variables");
            }
        }
    }

    private void take(int[] columns, double[] values, double upper, double amount) {
        boolean finite = Double.isFinite(amount) && Double.isFinite(upper);
        for (double value : values) {
            finite &= Double.isFinite(value);
        }
        violation = finite ? Math.max(violation, amount) : Double.POSITIVE_INFINITY;
        boolean full = worst.size() >= Math.max(LEAST_CAPACITY, x.length);
        if (finite
                && amount > (full ? worst.element().violation() : negligible)
                && Arrays.binarySearch(known, Cut.key(columns, values, columns.length, upper)) < 0) {
            if (full) {
                worst.remove();
            }
            worst.add(new Cut(columns.clone(), values.clone(), upper, amount));
        }
    }

    /** Returns the worst violation, which is +∞ if a cut held a number that is not finite. */
    double violation() {
        return violation;
    }

    List<Cut> cuts() {
        return List.copyOf(worst);
    }
}
