package org.sdm.core.internal.terms;

import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.Movable;
import org.sdm.core.internal.iterate.Preconditioner;
import org.sdm.internal.numerics.Vectors;

/** The working form of one family of terms, with its duals. */
public abstract class Family {
    /** What a visit to a row costs besides its entries, in multiply-adds. */
    public static final double ROW_OVERHEAD = 15;

    /** How many rows are worked on at a time, few enough to stay in the fastest cache. */
    static final int BATCH = 512;

    Rows rows;
    final double[] duals;
    final double[] squaredNorms;
    final boolean disjoint;

    /** The ‖A_j‖² that steps use: {@link #squaredNorms} itself, or ‖A_j√P‖² under a preconditioner. */
    double[] stepNorms;

    private @Nullable Preconditioner preconditioner;

    Family(Rows rows, double[] squaredNorms, boolean disjoint) {
        this(rows, squaredNorms, disjoint, rows.size());
    }

    Family(Rows rows, double[] squaredNorms, boolean disjoint, int dualCount) {
        this.rows = rows;
        this.squaredNorms = squaredNorms;
        stepNorms = squaredNorms;
        this.disjoint = disjoint && squaredNorms.length > 0;
        duals = new double[dualCount];
    }

    /** Makes the steps fit an iterate with this preconditioner. */
    final void precondition(Preconditioner given) {
        preconditioner = given;
        renewStepNorms();
    }

    /** Call it when the rows have changed. */
    final void renewStepNorms() {
        stepNorms = preconditioner == null ? squaredNorms : squaredNormsUnder(preconditioner);
    }

    /** Returns each ‖A_j√P‖². */
    double[] squaredNormsUnder(Preconditioner given) {
        return Vectors.of(squaredNorms.length, j -> given.squaredNorm(rows, j));
    }

    /** Adds Σ A_jᵀβ_j to y. */
    protected void addDualSum(double[] y) {
        rows.addTransposed(duals, y);
    }

    /** Saves or restores what the family remembers. */
    protected void exchange(Ledger ledger) {
        ledger.exchange("duals", duals);
    }

    /** Returns the first of a term's rows. */
    int firstRow(int j) {
        return j;
    }

    /** Returns whether two terms store an entry for one variable. Even adding a stored 0 can undo another thread's write. */
    final boolean overlaps() {
        int[] owner = new int[rows.columns()];
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int j = 0; j < squaredNorms.length; j++) {
            for (int row = firstRow(j), end = firstRow(j + 1); row < end; row++) {
                for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                    if (owner[columns[e]] != 0 && owner[columns[e]] != j + 1) {
                        return true;
                    }
                    owner[columns[e]] = j + 1;
                }
            }
        }
        return false;
    }

    /** Returns ‖A_j‖². */
    public final double squaredNorm(int j) {
        return squaredNorms[j];
    }

    /** Returns roughly how many multiply-adds a step on the term takes. */
    protected abstract double cost(int j);

    /** Sets x ← prox_θφ_j(x + θ·A_jᵀβ_j), updates β_j and y, and returns ‖A_j‖²·‖Δβ_j‖². */
    abstract double step(int j, double theta, Movable x);

    /** Returns whether β_j would stay as it is if A_j x moved by up to margin·‖A_j‖ from where the term last saw it. */
    protected abstract boolean isSettled(int j, double margin);

    /** Returns Σ weights_j·‖β_j − other_j‖². */
    abstract double squaredDistance(double[] beta, double[] other, double[] weights);

    /** Returns Σ ‖A_j‖²·‖β_j‖². */
    double squaredSize(double[] beta) {
        double sum = 0;
        for (int j = 0, row = 0; j < squaredNorms.length; j++) {
            for (int end = firstRow(j + 1); row < end; row++) {
                sum += squaredNorms[j] * beta[row] * beta[row];
            }
        }
        return sum;
    }
}
