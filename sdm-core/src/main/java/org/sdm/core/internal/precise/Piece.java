package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.LongVector;
import org.sdm.core.internal.math.Sum;
import org.sdm.internal.numerics.Vectors;

/**
 * A part Σ_j φ_j(t_j) of the objective, where t = Ax − b and t_j is a run of its entries. Only t is formed in extended
 * precision: once the large numbers have cancelled in it, plain doubles do. Every array has one entry for each row.
 *
 * <p>A piece answers any argument with a true subgradient of φ_j at some point p_j, its image. So its slopes are always
 * feasible duals, and φ_j(t_j) − φ_j(p_j) − slope·(t_j − p_j) is their Fenchel–Young gap, with no need for a conjugate.
 */
abstract class Piece {
    final Rows rows;
    final double[] offsets;
    /** t at the anchor. */
    final double[] arguments;

    final Grams grams = new Grams();

    Piece(Rows rows, double[] offsets) {
        this.rows = rows;
        this.offsets = offsets;
        arguments = new double[rows.size()];
    }

    /** Returns the number of functions φ_j. */
    int terms() {
        return rows.size();
    }

    /** Returns the first row of φ_j, or the number of rows for j = {@link #terms()}. */
    int start(int j) {
        return j;
    }

    /** Returns φ_j at the point of its domain that is nearest to its arguments in {@code at}. */
    abstract double value(int j, double[] at);

    /** Writes φ_j's answer to its arguments in {@code at} to the same places in {@code slopes}. */
    abstract void respond(int j, double[] at, double[] slopes);

    /** Returns the size of the numbers that a row's answer was formed from, which its rounding is in proportion to. */
    double sizeOf(int row, double slope) {
        return Math.abs(slope);
    }

    /** Adds BᵀJB to the Hessian, where J is the derivative of the answers at {@code at}. */
    abstract void addCurvature(Rows inBasis, double[] at, double[][] hessian);

    /** Takes the answers at {@code at} as the duals. */
    abstract void settle(double[] at);

    /** Returns the Fenchel–Young gap between the anchor and the duals, plus what breaking a constraint has gained. */
    abstract double gap();

    /**
     * Returns each row's natural curvature: that of a parabola which rises as the piece does, over the distance at
     * which it has added {@code scale} to the objective. It is 0 for a constraint, and never depends on the duals.
     */
    abstract double[] naturalCurvatures(double scale);

    /** Returns whether the natural curvatures are the true ones at every point. */
    boolean isParabola() {
        return false;
    }

    /** Returns whether the piece constrains this row's argument. */
    boolean constrains(int row) {
        return false;
    }

    /** Returns whether the piece hides how it combines its arguments, so that they may nearly cancel unseen. */
    boolean isOpaque() {
        return false;
    }

    /** Sets how stiffly a piece that is not smooth answers, given how stiffly the whole objective resists each row. */
    void setStiffness(double[] resistance) {}

    /** Returns that stiffness, which has no entries if the piece is smooth. */
    Stiffness stiffness() {
        return new Stiffness(0);
    }

    /** Starts from these duals, one for each row of the family that the piece stands for. */
    void startFrom(double[] duals) {}

    /** Adds the duals to those of that family. */
    void addDuals(double[] duals) {}

    /** Writes the value of each variable that the duals hold exactly at a kink. */
    void pin(double[] pinned) {}

    /** Returns how far the anchor lies outside φ_j's domain. */
    double violation(int j) {
        return 0;
    }

    /** Returns the sum of these sizes over the rows in which the anchor lies outside it. */
    double sizeOfViolated(int j, double[] sizes) {
        return sizes[start(j)];
    }

    /** Returns Σ resistance·(violation − forgiven)² over φ_j's rows, which measures it in the objective's units. */
    double strain(int j, double[] resistances, double[] forgiven) {
        return resistances[start(j)] * Math.pow(Math.max(0, violation(j) - forgiven[start(j)]), 2);
    }

    /** Returns the size of the bound that it breaks there. */
    double bound(int j) {
        return 0;
    }

    /** Returns the size of the number that a row's a·x is compared with. */
    double threshold(int row) {
        return Math.abs(offsets[row]);
    }

    void anchorAt(LongVector x) {
        Sum sum = new Sum();
        for (int row = 0; row < arguments.length; row++) {
            arguments[row] = sum.clear().add(rows, row, x).add(-offsets[row]).value();
        }
    }

    /** Returns the value at the anchor. */
    double value() {
        Sum sum = new Sum();
        for (int j = 0; j < terms(); j++) {
            sum.add(value(j, arguments));
        }
        return sum.value();
    }

    /** Returns how much the terms' values change in all if each argument is off by this much. */
    double sensitivity(double[] errors) {
        double[] signed = new SplittableRandom(1).doubles(errors.length, -1, 1).toArray();
        Arrays.setAll(signed, row -> Math.copySign(errors[row], signed[row]));
        double[] up = Vectors.of(errors.length, row -> arguments[row] + signed[row]);
        double[] down = Vectors.of(errors.length, row -> arguments[row] - signed[row]);
        double sum = 0;
        for (int j = 0; j < terms(); j++) {
            double here = value(j, arguments);
            double change = Math.max(Math.abs(value(j, up) - here), Math.abs(value(j, down) - here));
            sum += Double.isFinite(change) ? change : 0;
        }
        return sum;
    }

    /** If a row has a single entry, pins its variable to where the row's argument is this. */
    final void pinRow(int row, double argument, double[] pinned) {
        int[] columns = new int[rows.nonzeros(row)];
        double[] values = new double[columns.length];
        int found = -1;
        for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            if (values[e] != 0 && found >= 0) {
                return;
            }
            found = values[e] != 0 ? e : found;
        }
        if (found >= 0) {
            pinned[columns[found]] = (argument + offsets[row]) / values[found] + 0;
        }
    }
}
