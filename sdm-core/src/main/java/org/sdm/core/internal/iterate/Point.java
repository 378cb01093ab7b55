package org.sdm.core.internal.iterate;

import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.Iterate;

/**
 * The iterate x, with everything that pulls on it at each step: x ← prox_ηR(x − η(q∘x + pull + this step's rows)),
 * where pull = c − q∘p + the oracle's drift + y. Subclasses differ only in how much of that work they put off.
 * Under a preconditioner, coordinate k has the step η·P_k.
 */
public abstract class Point implements Iterate, Movable {
    final double[] curvature;
    final RegularizerProx regularizer;
    /** x itself after {@link #settle()}; before that, whatever the subclass keeps. */
    final double[] stored;

    final double[] pull;
    /** The oracle's rows for this step, with their amounts once and afterwards. */
    final MoveQueue added = new MoveQueue();

    double step;

    private final double[] fixedPull;
    private final double[] drift;
    private final @Nullable Preconditioner preconditioner;

    Point(Problem problem, RegularizerProx regularizer, @Nullable Preconditioner preconditioner) {
        this.preconditioner = preconditioner;
        this.regularizer = regularizer;
        int length = problem.variables();
        curvature = Vectors.of(length, problem.diagonal()::curvature);
        fixedPull = Vectors.of(length, k -> problem.diagonal().derivative(k, 0));
        stored = new double[length];
        drift = new double[length];
        pull = fixedPull.clone();
    }

    /** Takes the step z = prox_ηR(x − ηv − ηy), with the v that the oracle has just put in. */
    public abstract void advance();

    @Override
    public void move(Rows rows, int row, double alongX, double alongY) {
        if (preconditioner == null) {
            rows.addToPair(row, alongX, stored, alongY, pull);
        } else {
            preconditioner.move(rows, row, alongX, stored, alongY, pull);
        }
    }

    /** Returns whether there is a preconditioner, which {@link Open} would not apply. */
    public final boolean isPreconditioned() {
        return preconditioner != null;
    }

    /** Returns what a step of this size is for one coordinate. */
    final double stepAt(int k, double size) {
        return preconditioner == null ? size : size * preconditioner.factors[k];
    }

    /** Replaces x by the prox of size·R. */
    final void regularize(double[] x, double size) {
        if (preconditioner == null) {
            regularizer.apply(x, size);
            return;
        }
        for (int k = 0; k < x.length; k++) {
            x[k] = regularizer.coordinates().prox(k, x[k], stepAt(k, size));
        }
    }

    /** Returns roughly how many multiply-adds {@link #advance()} takes. */
    public abstract double advanceCost();

    /** Does all work that was put off, so that {@link #stored} is x. */
    abstract void settle();

    /** Sets η. */
    public void setStep(double step) {
        this.step = step;
    }

    /** Returns whether a step on rows with so many entries gains from {@link #open()}, given that they cover much of x. */
    public boolean repaysOpening(long entries) {
        return true;
    }

    /** Brings all of x up to date, for steps that work on many rows at a time. */
    public final Open open() {
        settle();
        return new Open(stored, pull);
    }

    /**
     * The iterate as plain arrays, until its next {@link #advance()}.
     *
     * @param x the point
     * @param pull what pulls on it, of which y is a part
     */
    public record Open(double[] x, double[] pull) {
        /** Takes in these changes of the duals of a range of rows, for a step of size θ. */
        public void move(Rows rows, int from, int to, double[] changes, double theta) {
            rows.addTransposedPair(from, to, changes, -theta, x, 1, pull);
        }
    }

    /** Saves or restores x and what pulls on it. */
    public final void exchange(Ledger ledger) {
        settle();
        ledger.exchange("x", stored);
        ledger.exchange("pull", pull);
        ledger.exchange("drift", drift);
    }

    /** Replaces x. */
    public final void set(double[] x) {
        settle();
        Vectors.copy(x, stored);
    }

    /** Replaces y, which also clears the rounding errors that the steps have left in it. */
    public final void setDualSum(double[] y) {
        settle();
        for (int k = 0; k < y.length; k++) {
            pull[k] = fixedPull[k] + drift[k] + y[k];
        }
    }

    /** Writes the z that a step of this size would give, without taking it. Unlike x, z always lies in R's domain. */
    public final void preview(double size, double[] out) {
        read(out);
        for (int k = 0; k < out.length; k++) {
            out[k] -= stepAt(k, size) * (curvature[k] * out[k] + pull[k]);
        }
        regularize(out, size);
    }

    @Override
    public final void read(double[] out) {
        settle();
        Vectors.copy(stored, out);
    }

    @Override
    public final void setDrift(double[] replacement) {
        settle();
        for (int k = 0; k < drift.length; k++) {
            pull[k] += replacement[k] - drift[k];
            drift[k] = replacement[k];
        }
    }

    @Override
    public final void add(Rows rows, int row, double once, double afterwards) {
        added.add(rows, row, once, afterwards);
    }

    /** Applies the oracle's rows; call it after the step's affine part and before the prox. */
    final void applyAdded() {
        for (int i = 0; i < added.size; i++) {
            double afterwards = added.second[i];
            move(added.rows[i], added.indices[i], -step * added.first[i], afterwards);
            if (afterwards != 0) {
                added.rows[i].addTo(added.indices[i], afterwards, drift);
            }
        }
        added.size = 0;
    }
}
