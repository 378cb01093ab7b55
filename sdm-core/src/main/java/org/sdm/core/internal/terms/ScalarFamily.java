package org.sdm.core.internal.terms;

import java.util.Arrays;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.Movable;
import org.sdm.core.internal.iterate.Point;

/** Terms φ_j(a_j·x), each with one dual number: β⁺ = prox_σφ*(β + σ·a·z) with σ = 1/(θ‖a‖²), and x⁺ = z − θ(β⁺ − β)a. */
public abstract class ScalarFamily extends Family implements Batched {
    /** a_j·x where the term last saw it, or NaN if its dual moved then. */
    final double[] seen;

    /** Starts with all duals 0. */
    protected ScalarFamily(Rows rows, boolean disjoint) {
        super(rows, squaredNormsOf(rows), disjoint);
        seen = new double[rows.size()];
        Arrays.fill(seen, Double.NaN);
    }

    private static double[] squaredNormsOf(Rows rows) {
        double[] squared = new double[rows.size()];
        for (int j = 0; j < squared.length; j++) {
            squared[j] = rows.squaredNorm(j);
        }
        return squared;
    }

    /** Returns the prox of σ·φ_j* at β + σ·t. */
    public abstract double nextDual(int j, double beta, double t, double sigma);

    /** Returns a σ large enough that a dual which is free to move does so visibly when t moves by the radius. */
    protected abstract double probingStep(int j, double radius);

    @Override
    protected void exchange(Ledger ledger) {
        super.exchange(ledger);
        ledger.exchange("seen", seen);
    }

    /** Replaces the rows by others with the same pattern. */
    protected final void replaceRows(Rows others) {
        rows = others;
        Arrays.setAll(squaredNorms, others::squaredNorm);
        renewStepNorms();
    }

    /** Returns β_j. */
    protected final double dual(int j) {
        return duals[j];
    }

    /** Returns a_j·x where the term last saw it, or NaN. */
    protected final double seen(int j) {
        return seen[j];
    }

    /** Lets every term see x. */
    public final void observe(double[] x) {
        rows.multiply(x, seen);
    }

    @Override
    protected double cost(int j) {
        return 2.0 * rows.nonzeros(j) + ROW_OVERHEAD;
    }

    @Override
    protected boolean isSettled(int j, double margin) {
        if (squaredNorms[j] == 0 || Double.isNaN(seen[j])) {
            return squaredNorms[j] == 0;
        }
        double radius = margin * Math.sqrt(squaredNorms[j]);
        double sigma = probingStep(j, radius);
        return Double.isFinite(sigma + radius)
                && nextDual(j, duals[j], seen[j] - radius, sigma) == duals[j]
                && nextDual(j, duals[j], seen[j] + radius, sigma) == duals[j];
    }

    @Override
    final double step(int j, double theta, Movable x) {
        double squaredNorm = stepNorms[j];
        if (squaredNorm == 0) {
            return 0;
        }
        double t = x.dot(rows, j);
        double next = nextDual(j, duals[j], t, 1 / (theta * squaredNorm));
        double change = next - duals[j];
        if (change == 0) {
            seen[j] = t;
            return 0;
        }
        seen[j] = Double.NaN;
        duals[j] = next;
        x.move(rows, j, -theta * change, change);
        return squaredNorm * change * change;
    }

    @Override
    public final double stepTogether(int from, int to, double theta, Point.Open x) {
        double[] batch = new double[Math.min(BATCH, to - from)];
        double moved = 0;
        for (int first = from; first < to; first += BATCH) {
            int end = Math.min(to, first + BATCH);
            rows.multiply(first, end, x.x(), batch);
            moved += updateDuals(first, end, theta, batch);
            x.move(rows, first, end, batch, theta);
        }
        return moved;
    }

    /** Replaces a_j·z for a range of terms by the changes that it makes to β, and returns Σ ‖a_j‖²·Δβ_j². */
    double updateDuals(int from, int to, double theta, double[] values) {
        double moved = 0;
        for (int j = from; j < to; j++) {
            double next = squaredNorms[j] == 0
                    ? duals[j]
                    : nextDual(j, duals[j], values[j - from], 1 / (theta * squaredNorms[j]));
            double change = next - duals[j];
            duals[j] = next;
            values[j - from] = change;
            moved += squaredNorms[j] * change * change;
        }
        return moved;
    }

    @Override
    final double squaredDistance(double[] beta, double[] other, double[] weights) {
        double sum = 0;
        for (int j = 0; j < beta.length; j++) {
            sum += weights[j] * (beta[j] - other[j]) * (beta[j] - other[j]);
        }
        return sum;
    }
}
