package org.sdm.prox;

import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.SingularValues;
import org.sdm.prox.internal.set.Affine;
import org.sdm.prox.internal.set.Box;
import org.sdm.prox.internal.set.CappedSimplex;
import org.sdm.prox.internal.set.Ellipsoid;
import org.sdm.prox.internal.set.ExponentialCone;
import org.sdm.prox.internal.set.Graph;
import org.sdm.prox.internal.set.HyperplaneInBox;
import org.sdm.prox.internal.set.L1Ball;
import org.sdm.prox.internal.set.L2Ball;
import org.sdm.prox.internal.set.LinfBall;
import org.sdm.prox.internal.set.MonotoneCone;
import org.sdm.prox.internal.set.Nonnegative;
import org.sdm.prox.internal.set.Point;
import org.sdm.prox.internal.set.PowerCone;
import org.sdm.prox.internal.set.RotatedSecondOrderCone;
import org.sdm.prox.internal.set.SecondOrderCone;
import org.sdm.prox.internal.set.SemidefiniteCone;
import org.sdm.prox.internal.set.Simplex;
import org.sdm.prox.internal.set.SingularValueBall;
import org.sdm.prox.internal.set.Slab;

/**
 * Makes the indicators of the built-in sets. The prox of each is the projection, and its conjugate the support
 * function.
 */
public final class Sets {
    private Sets() {}

    /** Returns the indicator of lower ≤ t ≤ upper. */
    public static ScalarProx box(double lower, double upper) {
        return Box.interval(lower, upper);
    }

    /** Returns the indicator of lower ≤ x ≤ upper, coordinate by coordinate. */
    public static Prox box(double[] lower, double[] upper) {
        return new Box(lower, upper);
    }

    /** Returns the indicator of a·x ≤ b. */
    public static Prox halfspace(double[] a, double b) {
        return new Slab(a, Double.NEGATIVE_INFINITY, b);
    }

    /** Returns the indicator of a·x = b. */
    public static Prox hyperplane(double[] a, double b) {
        return new Slab(a, b, b);
    }

    /** Returns the indicator of lower ≤ a·x ≤ upper. */
    public static Prox slab(double[] a, double lower, double upper) {
        return new Slab(a, lower, upper);
    }

    /** Returns the indicator of ‖x‖₁ ≤ radius. */
    public static Prox l1Ball(double radius) {
        return new L1Ball(radius);
    }

    /** Returns the indicator of ‖x‖₂ ≤ radius. */
    public static Prox l2Ball(double radius) {
        return new L2Ball(radius);
    }

    /** Returns the indicator of x ≥ 0, Σ x_k = total. */
    public static Prox simplex(double total) {
        return new Simplex(total);
    }

    /** Returns the indicator of 0 ≤ x ≤ cap, Σ x_k = total. */
    public static Prox cappedSimplex(double total, double cap) {
        return new CappedSimplex(total, cap);
    }

    /** Returns the indicator of x₁ ≤ x₂ ≤ … ≤ x_n. */
    public static Prox monotoneCone() {
        return new MonotoneCone();
    }

    /** Returns the indicator of x ≥ 0. */
    public static ScalarProx nonnegative() {
        return Nonnegative.of();
    }

    /** Returns the indicator of x = value, where a single number stands for every coordinate. */
    public static Prox point(double... value) {
        return Point.of(value);
    }

    /** Returns the indicator of ‖x‖∞ ≤ radius. */
    public static ScalarProx linfBall(double radius) {
        return LinfBall.of(radius);
    }

    /** Returns the indicator of a·x = b, lower ≤ x ≤ upper. */
    public static Prox hyperplaneInBox(double[] a, double b, double[] lower, double[] upper) {
        return new HyperplaneInBox(a, b, lower, upper);
    }

    /** Returns the indicator of Ax = b, which must have a solution; A may have any rank. */
    public static Prox affine(Rows a, double[] b) {
        return new Affine(a, b);
    }

    /** Returns the indicator of the pairs (u, v) with v = Au. */
    public static Prox graph(Rows a) {
        return new Graph(a);
    }

    /** Returns the indicator of (x − centre)ᵀQ(x − centre) ≤ 1, for a positive semidefinite Q. */
    public static Prox ellipsoid(Rows q, double[] centre) {
        return new Ellipsoid(q, centre);
    }

    /** Returns the indicator of the points (t, z) with ‖z‖₂ ≤ t. */
    public static Prox secondOrderCone() {
        return new SecondOrderCone();
    }

    /** Returns the indicator of the points (p, q, z) with ‖z‖₂² ≤ 2pq and p, q ≥ 0. */
    public static Prox rotatedSecondOrderCone() {
        return new RotatedSecondOrderCone();
    }

    /** Returns the indicator of the closure of the points (r, s, t) with s·exp(r / s) ≤ t and s &gt; 0. */
    public static Prox exponentialCone() {
        return new ExponentialCone();
    }

    /** Returns the indicator of the points (p, q, z) with ‖z‖₂ ≤ p^α·q^(1 − α) and p, q ≥ 0. */
    public static Prox powerCone(double alpha) {
        return new PowerCone(alpha);
    }

    /** Returns the indicator of the symmetric positive semidefinite matrices, stored whole, row by row. */
    public static Prox semidefiniteCone() {
        return new SemidefiniteCone();
    }

    /** Returns the indicator of max σ_i ≤ radius on matrices with this many rows, stored row by row. */
    public static Prox spectralBall(double radius, int rows) {
        return SingularValueBall.spectral(radius, SingularValues.withRows(rows));
    }

    /** Returns the indicator of Σ σ_i ≤ radius on matrices with this many rows, stored row by row. */
    public static Prox nuclearBall(double radius, int rows) {
        return SingularValueBall.nuclear(radius, SingularValues.withRows(rows));
    }
}
