package org.sdm.core.internal.terms;

import java.util.Arrays;
import org.sdm.api.BlockTerms;
import org.jspecify.annotations.Nullable;
import org.sdm.api.PiecewiseLinear;
/**
 * The step and the check of a {@link BlockFamily} whose terms are r_j·‖A_j x − b_j‖, on many blocks at a time. With
 * λ = θ‖A_j‖² and v = A_j z − b_j + λβ, the step is β⁺ = v·r_j / max(λ·r_j, ‖v‖). Blocks of two rows each, or three each,
 * stay in registers, since loops that short cost several times their arithmetic.
 */
final class SmallNorms {
    // Between these bounds, squares neither overflow nor vanish.
    private static final double TINY = 1e-140;
    private static final double HUGE = 1e140;
    // A dual that was scaled onto its sphere misses it by rounding.
    private static final double ROUNDING = 1e-12;
    private static final int MIXED = 0;

    private final BlockTerms terms;
    private final double[] squaredNorms;
    private final double slope;
    private final int size;

    private SmallNorms(BlockTerms terms, double[] squaredNorms, double slope, int size) {
        this.terms = terms;
        this.squaredNorms = squaredNorms;
        this.slope = slope;
        this.size = size;
    }

    /** Returns null unless the terms have this form. */
    static @Nullable SmallNorms of(BlockTerms terms, double[] squaredNorms) {
        PiecewiseLinear profile = terms.function().radial().orElse(null);
        if (profile == null
                || terms.size() == 0
                || profile.knots() != 1
                || profile.knot(0) != 0
                || profile.value(0) != 0) {
            return null;
        }
        double slope = profile.slope(1);
        int size = terms.start(1);
        for (int j = 0; j < terms.size(); j++) {
            double radius = terms.weight(j) * slope;
            if (!(radius > TINY && radius < HUGE)) {
                return null;
            }
            size = terms.start(j + 1) - terms.start(j) == size ? size : MIXED;
        }
        return new SmallNorms(terms, squaredNorms, slope, size);
    }

    /** Returns the number of rows that every block has, or 0 if they differ. */
    int commonSize() {
        return size;
    }

    /** Replaces A_j z for a range of blocks by the changes that it makes to β, and returns Σ ‖A_j‖²·‖Δβ_j‖². */
    double updateDuals(int from, int to, double theta, double[] values, double[] beta) {
        if (size == 2) {
            return updatePairs(from, to, theta, values, beta);
        }
        if (size == 3) {
            return updateTriples(from, to, theta, values, beta);
        }
        double moved = 0;
        int first = terms.start(from);
        for (int j = from; j < to; j++) {
            moved += updateBlock(j, theta, values, first, beta);
        }
        return moved;
    }

    private double updatePairs(int from, int to, double theta, double[] values, double[] beta) {
        double moved = 0;
        for (int i = 0; i < to - from; i++) {
            int j = from + i;
            int row = 2 * j;
            double length = theta * squaredNorms[j];
            double radius = terms.weight(j) * slope;
            double oldA = beta[row];
            double oldB = beta[row + 1];
            double a = values[2 * i] - terms.offset(row) + length * oldA;
            double b = values[2 * i + 1] - terms.offset(row + 1) + length * oldB;
            double squared = a * a + b * b;
            if (!isSafe(length * radius, squared)) {
                moved += updateWithCare(j, theta, values, 2 * from, beta);
                continue;
            }
            double kept = radius / larger(length * radius, Math.sqrt(squared));
            a *= kept;
            b *= kept;
            beta[row] = a;
            beta[row + 1] = b;
            a -= oldA;
            b -= oldB;
            values[2 * i] = a;
            values[2 * i + 1] = b;
            moved += squaredNorms[j] * (a * a + b * b);
        }
        return moved;
    }

    private double updateTriples(int from, int to, double theta, double[] values, double[] beta) {
        double moved = 0;
        for (int j = from, row = 3 * from, at = 0; j < to; j++, row += 3, at += 3) {
            double length = theta * squaredNorms[j];
            double radius = terms.weight(j) * slope;
            double oldA = beta[row];
            double oldB = beta[row + 1];
            double oldC = beta[row + 2];
            double a = values[at] - terms.offset(row) + length * oldA;
            double b = values[at + 1] - terms.offset(row + 1) + length * oldB;
            double c = values[at + 2] - terms.offset(row + 2) + length * oldC;
            double squared = a * a + b * b + c * c;
            if (!isSafe(length * radius, squared)) {
                moved += updateWithCare(j, theta, values, 3 * from, beta);
                continue;
            }
            double kept = radius / larger(length * radius, Math.sqrt(squared));
            a *= kept;
            b *= kept;
            c *= kept;
            beta[row] = a;
            beta[row + 1] = b;
            beta[row + 2] = c;
            a -= oldA;
            b -= oldB;
            c -= oldC;
            values[at] = a;
            values[at + 1] = b;
            values[at + 2] = c;
            moved += squaredNorms[j] * (a * a + b * b + c * c);
        }
        return moved;
    }

    /** Steps on one block, where {@code values} starts at the row {@code first}. */
    private double updateBlock(int j, double theta, double[] values, int first, double[] beta) {
        double length = theta * squaredNorms[j];
        double radius = terms.weight(j) * slope;
        double squared = 0;
        for (int row = terms.start(j), end = terms.start(j + 1); row < end; row++) {
            double v = values[row - first] - terms.offset(row) + length * beta[row];
            squared += v * v;
        }
        return isSafe(length * radius, squared)
                ? scaleBlock(j, length, radius / larger(length * radius, Math.sqrt(squared)), values, first, beta)
                : updateWithCare(j, theta, values, first, beta);
    }

    private double updateWithCare(int j, double theta, double[] values, int first, double[] beta) {
        double length = theta * squaredNorms[j];
        if (length == 0) {
            Arrays.fill(values, terms.start(j) - first, terms.start(j + 1) - first, 0);
            return 0;
        }
        double norm = 0;
        for (int row = terms.start(j); row < terms.start(j + 1); row++) {
            norm = Math.hypot(norm, values[row - first] - terms.offset(row) + length * beta[row]);
        }
        return scaleBlock(j, length, Math.min(1 / length, terms.weight(j) * slope / norm), values, first, beta);
    }

    /** Sets β ← kept·v. */
    private double scaleBlock(int j, double length, double kept, double[] values, int first, double[] beta) {
        double moved = 0;
        for (int row = terms.start(j), end = terms.start(j + 1); row < end; row++) {
            double next = kept * (values[row - first] - terms.offset(row) + length * beta[row]);
            double change = next - beta[row];
            values[row - first] = change;
            beta[row] = next;
            moved += change * change;
        }
        return squaredNorms[j] * moved;
    }

    private static boolean isSafe(double limit, double squared) {
        return limit > TINY && limit + squared < HUGE;
    }

    /** The larger of two positive numbers, up to rounding. A branch would be mispredicted, and Math.max is slower. */
    private static double larger(double a, double b) {
        return 0.5 * (a + b + Math.abs(a - b));
    }

    /**
     * Counts the values and gaps of a range of blocks, given their A_j x. If a dual lies outside its ball, or a square
     * is out of range, it counts nothing and returns false.
     */
    boolean measure(int from, int to, double[] values, double[] beta, Tally tally) {
        double total = 0;
        double gap = 0;
        int first = terms.start(from);
        for (int j = from, row = first; j < to; j++) {
            double ofDual = 0;
            double squared = 0;
            double sizes = 0;
            double product = 0;
            int end = terms.start(j + 1);
            do {
                double t = values[row - first] - terms.offset(row);
                ofDual += beta[row] * beta[row];
                squared += t * t;
                sizes += Math.abs(t);
                product += beta[row] * t;
            } while (++row != end);
            double radius = terms.weight(j) * slope;
            if (!(ofDual <= radius * radius * (1 + ROUNDING) && sizes < HUGE && (sizes > TINY || sizes == 0))) {
                return false;
            }
            double value = radius * Math.sqrt(squared);
            total += value;
            gap += squaredNorms[j] == 0 ? 0 : Math.abs(value - product);
        }
        tally.value += total;
        tally.positive.gap += gap;
        tally.positive.gapAtZero += total;
        return true;
    }
}
