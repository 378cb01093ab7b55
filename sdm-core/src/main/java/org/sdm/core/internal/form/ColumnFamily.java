package org.sdm.core.internal.form;

import java.util.Arrays;
import org.sdm.api.Diagonal;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.core.internal.terms.ScalarFamily;
import org.sdm.internal.numerics.Vectors;

/** The terms h_k*(column·z) of the dual form. The prox of their conjugate is that of h_k: a coordinate step on x_k. */
final class ColumnFamily extends ScalarFamily {
    private static final double ENDLESS_STEP = 1e100;

    /** The x that the loss's model is expanded around. */
    final double[] centre;

    private final Rows unscaled;
    private final LossModel model;
    private final Diagonal diagonal;
    private final Coordinates coordinates;

    ColumnFamily(Rows columns, LossModel model, Diagonal diagonal, Coordinates coordinates) {
        super(columns.scaleColumns(model.scales), false);
        unscaled = columns;
        centre = new double[columns.size()];
        this.model = model;
        this.diagonal = diagonal;
        this.coordinates = coordinates;
    }

    @Override
    public double nextDual(int k, double x, double t, double sigma) {
        double shrink = 1 / (1 + sigma * diagonal.curvature(k));
        return coordinates.prox(k, shrink * (x + sigma * (t - diagonal.derivative(k, 0))), shrink * sigma);
    }

    @Override
    protected double probingStep(int k, double radius) {
        return (1 + Math.abs(dual(k))) / radius;
    }

    @Override
    protected boolean isSettled(int k, double margin) {
        boolean onKnot = dual(k) == coordinates.knot(k) && diagonal.curvature(k) == 0 && coordinates.isKinked(k);
        double slack = Math.min(coordinates.right(k) - seen(k), seen(k) - coordinates.left(k));
        return onKnot && slack >= 0 && slack * slack >= margin * margin * squaredNorm(k)
                || (!onKnot || coordinates.lower(k) == dual(k) || coordinates.upper(k) == dual(k))
                        && super.isSettled(k, margin)
                || squaredNorm(k) == 0;
    }

    /** The model's centre pulls on z as the duals do, and unlike the loop's f it can change. */
    @Override
    protected void addDualSum(double[] y) {
        super.addDualSum(y);
        Vectors.addTo(y, -1, model.centre);
    }

    /** Returns Σ h_k(x_k) − h_k(centre_k). */
    double changeSinceCentre() {
        double change = 0;
        for (int k = 0; k < centre.length; k++) {
            if (dual(k) != centre[k]) {
                change += (dual(k) - centre[k]) * diagonal.derivative(k, 0.5 * (dual(k) + centre[k]))
                        + (coordinates.value(k, dual(k)) - coordinates.value(k, centre[k]));
            }
        }
        return change;
    }

    void followModel() {
        replaceRows(unscaled.scaleColumns(model.scales));
    }

    @Override
    protected void exchange(Ledger ledger) {
        super.exchange(ledger);
        ledger.exchange("centre", centre);
        double[] before = model.scales.clone();
        model.exchange(ledger.part("model"));
        if (!Arrays.equals(before, model.scales)) {
            followModel();
        }
    }

    /** Steps skip a column of zeros, so its x_k must start at the minimum of h_k. */
    double[] withEmptyColumnsSolved(double[] x) {
        return Vectors.of(x.length, k -> squaredNorm(k) == 0 ? nextDual(k, x[k], 0, ENDLESS_STEP) : x[k]);
    }
}
