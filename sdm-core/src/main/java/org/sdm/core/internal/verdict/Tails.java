package org.sdm.core.internal.verdict;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.sdm.api.Loss;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;

/**
 * How a convex function of one number behaves far out.
 *
 * @param left its slope at −∞, or −∞
 * @param right its slope at +∞, or +∞
 * @param fall whether it keeps falling towards a side whose slope is 0
 */
record Tails(double left, double right, Fall fall) {
    /** How a function that levels off goes on. */
    enum Fall {
        /** It reaches its least value, or does not level off. */
        ENDS,
        /** It approaches a value that it never reaches, as log(1 + exp(−t)) does. */
        TO_A_LIMIT,
        /** It falls without end, as −log t does. */
        WITHOUT_END
    }

    static final Tails FLAT = new Tails(0, 0, Fall.ENDS);
    static final Tails STEEP = new Tails(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Fall.ENDS);

    // A slope that dies out has faded by this much three quarters of the way to where rounding loses it. One that
    // reaches 0 as (edge − t)^p has faded by 4^−p, which is more for every p below 15.
    private static final double FADED = 1e-9;
    private static final double SHORT_OF_THE_EDGE = 0.75;
    private static final int BISECTIONS = 6;

    /** Returns those of the indicator of an interval. */
    static Tails between(double lower, double upper) {
        return new Tails(Double.isFinite(lower) ? STEEP.left : 0, Double.isFinite(upper) ? STEEP.right : 0, Fall.ENDS);
    }

    static Tails of(ScalarProx function) {
        PiecewiseLinear pieces = function.pieces().orElse(null);
        if (pieces != null) {
            return new Tails(pieces.slope(0), pieces.slope(pieces.knots()), Fall.ENDS);
        }
        Tails tails = of(
                t -> t < function.domainLower() || t > function.domainUpper() ? STEEP.right : function.value(t),
                t -> t - function.prox(t, 1));
        boolean bottomless = (tails.left == 0 || tails.right == 0) && function.conjugate(0) == STEEP.right;
        return bottomless ? new Tails(tails.left, tails.right, Fall.WITHOUT_END) : tails;
    }

    static Tails of(Loss loss, double target) {
        return of(t -> loss.value(t, target), t -> loss.derivative(t, target));
    }

    /** Takes a function of one number. */
    static Tails of(SmoothFunction function) {
        Gradients gradients = new Gradients(function);
        return of(t -> function.value(new double[] {t}), t -> gradients.gradient(new double[] {t})[0]);
    }

    private static Tails of(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        double left = 0 - Far.slope(t -> value.applyAsDouble(-t));
        double right = Far.slope(value);
        boolean falls = right == 0 && keepsFalling(slope) || left == 0 && keepsFalling(t -> -slope.applyAsDouble(-t));
        return new Tails(left, right, falls ? Fall.TO_A_LIMIT : Fall.ENDS);
    }

    /** Returns whether a rising slope is negative at 0 and dies out towards +∞, rather than reaching 0. */
    static boolean keepsFalling(DoubleUnaryOperator slope) {
        double first = slope.applyAsDouble(0);
        if (!(first < 0)) {
            return false;
        }
        DoublePredicate falls = t -> slope.applyAsDouble(t) < Math.ulp(1.0) * first;
        double edge = 1;
        while (edge < Far.OUT && falls.test(edge)) {
            edge *= 2;
        }
        while (edge > 1 / Far.OUT && !falls.test(edge / 2)) {
            edge /= 2;
        }
        double stride = edge / 2;
        for (int step = 0; step < BISECTIONS; step++) {
            stride /= 2;
            edge -= falls.test(edge - stride) ? 0 : stride;
        }
        double late = slope.applyAsDouble(SHORT_OF_THE_EDGE * edge);
        return late < 0 && late > FADED * first;
    }

    /** Returns those of t ↦ weight·φ(scale·t). */
    Tails scaled(double weight, double scale) {
        if (weight == 0) {
            return FLAT;
        }
        double factor = weight * scale;
        return scale > 0
                ? new Tails(factor * left, factor * right, fall)
                : new Tails(factor * right, factor * left, fall);
    }

    /** Returns those of the sum with a function whose fall ends. */
    Tails plus(Tails other) {
        return new Tails(left + other.left, right + other.right, fall);
    }

    /** Returns the least change of t, −∞ or 0, that can be repeated for ever without a rise. */
    double leastMove() {
        return left >= 0 ? STEEP.left : 0;
    }

    /** Returns the largest such change, 0 or +∞. */
    double largestMove() {
        return right <= 0 ? STEEP.right : 0;
    }

    /** Returns the side, 1 or −1, towards which it levels off and keeps falling, or else 0. */
    int fallingSide() {
        return fall == Fall.ENDS ? 0 : right == 0 && left < 0 ? 1 : left == 0 && right > 0 ? -1 : 0;
    }
}
