package org.sdm.core.internal.terms;

import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.PiecewiseLinear;

/**
 * The step and the check of a {@link BlockFamily} whose terms are r_j·‖A_j x − b_j‖ with two rows each, or three each,
 * as in an image. The step is β⁺ = the point of the ball ‖β‖ ≤ r_j that is nearest to β + (A_j z − b_j)/(θ‖A_j‖²). A
 * block stays in registers; loops this short cost several times their arithmetic.
 */
final class SmallNorms {
    // Between these bounds, squares neither overflow nor vanish.
    private static final double TINY = 1e-140;
    private static final double HUGE = 1e140;
    // A dual that was scaled onto its sphere misses it by rounding.
    private static final double ROUNDING = 1e-12;

    private final BlockTerms terms;
    private final double[] squaredNorms;
    private final double slope;
    private final int size;

    private SmallNorms(BlockTerms terms, double[] squaredNorms, double slope) {
        this.terms = terms;
        this.squaredNorms = squaredNorms;
        this.slope = slope;
        size = terms.start(1);
    }

    /** Returns null unless the terms have this form. */
    static @Nullable SmallNorms of(BlockTerms terms, double[] squaredNorms) {
        PiecewiseLinear profile = terms.function().radial().orElse(null);
        int size = terms.size() == 0 ? 0 : terms.start(1);
        if (profile == null || size < 2 || size > 3) {
            return null;
        }
        boolean fits = profile.knots() == 1 && profile.knot(0) == 0 && profile.value(0) == 0;
        for (int j = 0; fits && j < terms.size(); j++) {
            double radius = terms.weight(j) * profile.slope(1);
            fits = terms.start(j + 1) - terms.start(j) == size && radius > TINY && radius < HUGE;
        }
        return fits ? new SmallNorms(terms, squaredNorms, profile.slope(1)) : null;
    }

    /** Returns the number of rows in a block. */
    int size() {
        return size;
    }

    /** Replaces A_j z for a range of blocks by the changes that it makes to β, and returns Σ ‖A_j‖²·‖Δβ_j‖². */
    double updateDuals(int from, int to, double theta, double[] values, double[] beta) {
        boolean third = size == 3;
        double moved = 0;
        for (int j = from, row = from * size, at = 0; j < to; j++, row += size, at += size) {
            double length = theta * squaredNorms[j];
            double inverse = length == 0 ? 0 : 1 / length;
            double a = beta[row] + inverse * (values[at] - terms.offset(row));
            double b = beta[row + 1] + inverse * (values[at + 1] - terms.offset(row + 1));
            double c = third ? beta[row + 2] + inverse * (values[at + 2] - terms.offset(row + 2)) : 0;
            double radius = terms.weight(j) * slope;
            double kept = radius / Math.max(radius, norm(a, b, c));
            double squared =
                    replace(beta, row, kept * a, values, at) + replace(beta, row + 1, kept * b, values, at + 1);
            if (third) {
                squared += replace(beta, row + 2, kept * c, values, at + 2);
            }
            moved += squaredNorms[j] * squared;
        }
        return moved;
    }

    private static double replace(double[] beta, int row, double next, double[] changes, int at) {
        double change = next - beta[row];
        changes[at] = change;
        beta[row] = next;
        return change * change;
    }

    /**
     * Counts the values and gaps of a range of blocks, given their A_j x. If a dual lies outside its ball, it counts
     * nothing and returns false.
     */
    boolean measure(int from, int to, double[] values, double[] beta, Tally tally) {
        boolean third = size == 3;
        double total = 0;
        double gap = 0;

        for (int j = from, row = from * size, at = 0; j < to; j++, row += size, at += size) {
            double thirdDual = third ? beta[row + 2] : 0;
            double thirdValue = third ? values[at + 2] : 0;
            double radius = terms.weight(j) * slope;
            double squared = beta[row] * beta[row] + beta[row + 1] * beta[row + 1] + thirdDual * thirdDual;
            if (!(squared <= radius * radius * (1 + ROUNDING))) {
                return false;
            }
            double a = values[at] - terms.offset(row);
            double b = values[at + 1] - terms.offset(row + 1);
            double c = third ? thirdValue - terms.offset(row + 2) : 0;
            double value = radius * norm(a, b, c);
            total += value;
            gap += squaredNorms[j] == 0 ? 0 : Math.abs(value - (beta[row] * a + beta[row + 1] * b + thirdDual * c));
        }
        tally.value += total;
        tally.positive.gap += gap;
        tally.positive.gapAtZero += total;

        return true;
    }

    private static double norm(double a, double b, double c) {
        double squared = a * a + b * b + c * c;
        return squared > TINY * TINY && squared < HUGE * HUGE ? Math.sqrt(squared) : Math.hypot(Math.hypot(a, b), c);
    }
}
