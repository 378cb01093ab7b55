package org.sdm.core.internal.iterate;

import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Workers;

/** x as a plain array. A step costs O(d) and any R will do. */
final class DensePoint extends Point {
    private final boolean regularized;
    private final Workers workers;

    DensePoint(Problem problem, RegularizerProx regularizer, @Nullable Preconditioner preconditioner, Workers workers) {
        super(problem, regularizer, preconditioner);
        this.workers = workers;
        regularized = !regularizer.isZero();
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
        double[] x = stored;
        double eta = step;
        for (int k = from; k < to; k++) {
            x[k] -= eta * (curvature[k] * x[k] + pull[k]);
        }
        return this;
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
