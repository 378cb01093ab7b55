package org.sdm.core.internal.iterate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Workers;

/** x as a plain array. A step costs O(d) and any R will do. */
final class DensePoint extends Point {
    // A shorter run of equal curvatures is read from the cache for less than a loop of its own costs.
    private static final int SHORTEST_MEAN_RUN = 1024;

    /** Where the curvature changes, and the end, if that is seldom. A step is bound by memory, and then reads a third less. */
    private final int @Nullable [] runStarts;

    private final boolean regularized;
    private final Workers workers;

    DensePoint(Problem problem, RegularizerProx regularizer, @Nullable Preconditioner preconditioner, Workers workers) {
        super(problem, regularizer, preconditioner);
        this.workers = workers;
        regularized = !regularizer.isZero();
        runStarts = runsOf(curvature);
    }

    private static int @Nullable [] runsOf(double[] values) {
        int[] starts = new int[values.length / SHORTEST_MEAN_RUN + 1];
        int count = 0;
        for (int k = 0; k < values.length; k++) {
            if (k == 0 || values[k] != values[k - 1]) {
                if (count == starts.length - 1) {
                    return null;
                }
                starts[count++] = k;
            }
        }
        starts[count] = values.length;
        return Arrays.copyOf(starts, count + 1);
    }

    @Override
    public void advance() {
        if (isPreconditioned()) {
            // Apart from the plain loop, which the compiler vectorizes.
            for (int k = 0; k < stored.length; k++) {
                stored[k] -= stepAt(k, step) * (curvature[k] * stored[k] + pull[k]);
            }
        } else if (workers.repay(stored.length)) {
            workers.map(stored.length, 2.0 * stored.length, 0, this::advance);
        } else {
            advance(0, stored.length);
        }
        applyAdded();
        if (regularized) {
            regularize(stored, step);
        }
    }

    private Point advance(int from, int to) {
        if (runStarts == null) {
            advanceMixed(from, to);
            return this;
        }
        for (int run = 0; run + 1 < runStarts.length; run++) {
            advanceEven(Math.max(from, runStarts[run]), Math.min(to, runStarts[run + 1]), curvature[runStarts[run]]);
        }
        return this;
    }

    private void advanceMixed(int from, int to) {
        double[] x = stored;
        double eta = step;
        for (int k = from; k < to; k++) {
            x[k] -= eta * (curvature[k] * x[k] + pull[k]);
        }
    }

    private void advanceEven(int from, int to, double common) {
        double[] x = stored;
        double eta = step;
        for (int k = from; k < to; k++) {
            x[k] -= eta * (common * x[k] + pull[k]);
        }
    }

    @Override
    public double dot(Rows rows, int row) {
        return rows.dot(row, stored);
    }

    @Override
    public double advanceCost() {
        return stored.length * (regularized ? regularizer.coordinates().proxCost() : 0.5);
    }

    @Override
    void settle() {}
}
