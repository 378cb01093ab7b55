package org.sdm.core.internal.iterate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Regularizer;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.internal.numerics.Vectors;

/**
 * A separable R, coordinate by coordinate. Where the penalty has at most one kink inside its domain, R_k is held as
 * max(left·(t − knot), right·(t − knot)) on [lower, upper], plus a constant.
 */
public final class Coordinates {
    // A call with a root or a division or two.
    private static final double PROX_BY_CALL = 10;

    private final Regularizer.Separable given;
    private final boolean kinked;
    private final boolean penalized;
    private final boolean bounded;
    private final double[] lower;
    private final double[] upper;
    private final double[] knot;
    private final double[] left;
    private final double[] right;

    /** Prepares the arrays. */
    public Coordinates(Regularizer.Separable given) {
        this.given = given;
        int length = given.weights().length;
        lower = given.lower().clone();
        upper = given.upper().clone();
        knot = new double[length];
        left = new double[length];
        right = new double[length];
        penalized = Arrays.stream(given.weights()).anyMatch(weight -> weight > 0);
        Optional<PiecewiseLinear> kink = given.penalty().pieces().flatMap(Coordinates::innerKink);
        kinked = !penalized || kink.isPresent();
        for (int k = 0; penalized && k < length; k++) {
            if (given.weights()[k] > 0) {
                lower[k] = Math.max(lower[k], given.penalty().domainLower() / given.scales()[k]);
                upper[k] = Math.min(upper[k], given.penalty().domainUpper() / given.scales()[k]);
                if (kink.isPresent()) {
                    place(k, kink.get());
                }
            }
        }
        bounded = IntStream.range(0, length).anyMatch(k -> Double.isFinite(lower[k]) || Double.isFinite(upper[k]));
    }

    private static Optional<PiecewiseLinear> innerKink(PiecewiseLinear pieces) {
        int first = Double.isInfinite(pieces.slope(0)) ? 1 : 0;
        int last = pieces.knots() - (Double.isInfinite(pieces.slope(pieces.knots())) ? 1 : 0);
        if (last - first > 1) {
            return Optional.empty();
        }
        return Optional.of(
                last < first
                        ? PiecewiseLinear.kink(0, 0, 0)
                        : PiecewiseLinear.kink(
                                last > first ? pieces.knot(first) : 0, pieces.slope(first), pieces.slope(last)));
    }

    private void place(int k, PiecewiseLinear kink) {
        double factor = given.weights()[k] * given.scales()[k];
        knot[k] = kink.knot(0) / given.scales()[k];
        left[k] = factor * kink.slope(knot[k] <= lower[k] ? 1 : 0);
        right[k] = knot[k] >= upper[k] ? left[k] : factor * kink.slope(1);
    }

    /** Returns whether R is more than bounds. */
    public boolean isPenalized() {
        return penalized;
    }

    /** Returns whether R is 0 everywhere. */
    public boolean isZero() {
        return !penalized && !bounded;
    }

    /** Returns whether {@link #knot}, {@link #left} and {@link #right} describe the penalty. */
    public boolean isKinked() {
        return kinked;
    }

    /** Returns the work of the prox for each coordinate, when all are taken together. Only that of a kink is vectorized. */
    double proxCost() {
        return kinked ? 1 : PROX_BY_CALL;
    }

    /** Returns whether they describe it at this coordinate. */
    public boolean isKinked(int k) {
        return kinked || given.weights()[k] == 0;
    }

    /** Returns the lower end of R_k's domain. */
    public double lower(int k) {
        return lower[k];
    }

    /** Returns the upper end of R_k's domain. */
    public double upper(int k) {
        return upper[k];
    }

    /** Returns where the slope changes. */
    public double knot(int k) {
        return knot[k];
    }

    /** Returns the slope left of the knot. */
    public double left(int k) {
        return left[k];
    }

    /** Returns the slope right of the knot. */
    public double right(int k) {
        return right[k];
    }

    /** Returns R_k(t) for a t in its domain. */
    public double value(int k, double t) {
        double weight = given.weights()[k];
        return weight == 0 ? 0 : weight * given.penalty().value(given.scales()[k] * t);
    }

    /** Returns the prox of step·R_k at t. */
    public double prox(int k, double t, double step) {
        if (isKinked(k)) {
            double above = t - step * right[k];
            double below = t - step * left[k];
            // 0·t keeps a NaN, which the knot would hide.
            return Vectors.clip(Vectors.clip(knot[k], above, below) + 0 * t, lower[k], upper[k]);
        }
        double scale = given.scales()[k];
        double image = given.penalty().prox(scale * t, step * given.weights()[k] * scale * scale) / scale;
        if (!Double.isFinite(image) && Double.isFinite(t)) {
            throw new NumericalFailure("the operator", given.penalty());
        }
        return Vectors.clip(image, lower[k], upper[k]);
    }

    /** Replaces x by its prox, in loops that the compiler can vectorize. */
    void proxAll(double[] x, double step) {
        if (!kinked) {
            for (int k = 0; k < x.length; k++) {
                x[k] = prox(k, x[k], step);
            }
            return;
        }
        for (int k = 0; penalized && k < x.length; k++) {
            x[k] = Math.min(Math.max(knot[k], x[k] - step * right[k]), x[k] - step * left[k]);
        }
        for (int k = 0; bounded && k < x.length; k++) {
            x[k] = Math.min(Math.max(x[k], lower[k]), upper[k]);
        }
    }
}
