package org.sdm.core.internal.presolve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.internal.numerics.Vectors;

/** The bounds on a variable or a row, with the removed rows that they came from. */
final class Interval {
    // Bounds that cross by this share of the numbers they were computed from do so by rounding.
    private static final double ROUNDING = 1e-13;

    /** A removed row, which on the free variables is {@code factor} times what the interval bounds. */
    record Source(int row, double factor) {}

    private double lower;
    private double upper;
    private @Nullable Source ofLower;
    private @Nullable Source ofUpper;

    Interval(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    double lower() {
        return lower;
    }

    double upper() {
        return upper;
    }

    /** Takes over the bounds of a row that is this multiple of what is bounded. Returns false on a conflict. */
    boolean absorb(FreeRow row, double factor) {
        double from = (factor > 0 ? row.lower() : row.upper()) / factor;
        double to = (factor > 0 ? row.upper() : row.lower()) / factor;
        double cancelled = row.fixedMagnitude() / Math.abs(factor);
        if (!(from < Double.POSITIVE_INFINITY && to > Double.NEGATIVE_INFINITY)
                || from - upper > ROUNDING * (cancelled + Math.abs(from))
                || lower - to > ROUNDING * (cancelled + Math.abs(to))) {
            return false;
        }
        // Adding 0 turns −0 into 0.
        if (from > lower) {
            lower = Vectors.clip(from, lower, upper) + 0;
            ofLower = new Source(row.index(), factor);
        }
        if (to < upper) {
            upper = Vectors.clip(to, lower, upper) + 0;
            ofUpper = new Source(row.index(), factor);
        }
        return true;
    }

    /** Returns the removed row that a dual belongs to: a positive one is on the upper bound. */
    Optional<Source> owner(double dual) {
        return Optional.ofNullable(dual > 0 ? ofUpper : dual < 0 ? ofLower : null);
    }
}
