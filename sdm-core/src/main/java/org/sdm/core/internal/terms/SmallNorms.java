package org.sdm.core.internal.terms;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.PiecewiseLinear;

/**
 * The step and the check of a {@link BlockFamily} whose terms are r_j·‖A_j x − b_j‖, on many blocks at a time. With
 * λ = θ‖A_j‖² and v = A_j z − b_j + λβ, the step is β⁺ = v·r_j / max(λ·r_j, ‖v‖). The roots and divisions have a loop of
 * their own, which the compiler vectorizes. Blocks of two or three rows are written out, since loops that short cost
 * several times their arithmetic.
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
    private final boolean hasOffsets;
    private final boolean hasOneRadius;

    private SmallNorms(BlockTerms terms, double[] squaredNorms, double slope, int size) {
        this.terms = terms;
        this.squaredNorms = squaredNorms;
        this.slope = slope;
        this.size = size;
        int row = 0;
        while (row < terms.rows().size() && terms.offset(row) == 0) {
            row++;
        }
        hasOffsets = row < terms.rows().size();
        int j = 0;
        while (j < terms.size() && terms.weight(j) == terms.weight(0)) {
            j++;
        }
        hasOneRadius = j == terms.size();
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

    /** Returns whether any b_j is not 0. */
    boolean hasOffsets() {
        return hasOffsets;
    }

    /** One thread's steps on these duals, in batches of at most {@link Family#BATCH} blocks. */
    final class Steps {

        private final double[] beta;
        private final double[] radii = new double[Family.BATCH];
        private final double[] norms = new double[Family.BATCH];
        /** First ‖v‖², and then the factor that turns v into β⁺. */
        private final double[] factors = new double[Family.BATCH];

        private double theta;

        Steps(double[] beta) {
            this.beta = beta;
            Arrays.fill(radii, terms.weight(0) * slope);
        }

        /** Replaces A_j z for a batch by the changes that it makes to β, and returns Σ ‖A_j‖²·‖Δβ_j‖². */
        double updateDuals(int from, int to, double step, double[] values) {
            theta = step;
            int count = to - from;
            int first = terms.start(from);
            System.arraycopy(squaredNorms, from, norms, 0, count);
            if (hasOffsets) {
                subtractOffsets(first, terms.start(to), values);
            }
            if (!hasOneRadius) {
                readRadii(from, count);
            }
            boolean inRange = size == 2
                    ? shiftPairs(first, count, values)
                    : size == 3 ? shiftTriples(first, count, values) : shiftBlocks(from, count, values);
            if (inRange) {
                findFactors(count);
            } else {
                findFactorsWithCare(from, count, values);
            }
            return size == 2
                    ? scalePairs(first, count, values)
                    : size == 3 ? scaleTriples(first, count, values) : scaleBlocks(from, count, values);
        }

        private void subtractOffsets(int first, int end, double[] values) {
            for (int row = first; row < end; row++) {
                values[row - first] -= terms.offset(row);
            }
        }

        private void readRadii(int from, int count) {
            for (int i = 0; i < count; i++) {
                radii[i] = terms.weight(from + i) * slope;
            }
        }

        /** Forms v and ‖v‖², and returns whether their sizes let the plain formula be used. */
        private boolean shiftBlocks(int from, int count, double[] values) {
            int first = terms.start(from);
            boolean inRange = true;
            for (int i = 0, at = 0; i < count; i++) {
                double length = theta * norms[i];
                double squared = 0;
                for (int end = terms.start(from + i + 1) - first; at < end; at++) {
                    double v = values[at] + length * beta[first + at];
                    values[at] = v;
                    squared += v * v;
                }
                factors[i] = squared;
                inRange = isInRange(length * radii[i], squared) && inRange;
            }
            return inRange;
        }

        private boolean shiftPairs(int first, int count, double[] values) {
            boolean inRange = true;
            for (int i = 0; i < count; i++) {
                double length = theta * norms[i];
                double a = values[2 * i] + length * beta[first + 2 * i];
                double b = values[2 * i + 1] + length * beta[first + 2 * i + 1];
                double squared = a * a + b * b;
                values[2 * i] = a;
                values[2 * i + 1] = b;
                factors[i] = squared;
                inRange = isInRange(length * radii[i], squared) && inRange;
            }
            return inRange;
        }

        private boolean shiftTriples(int first, int count, double[] values) {
            boolean inRange = true;
            for (int i = 0; i < count; i++) {
                double length = theta * norms[i];
                double a = values[3 * i] + length * beta[first + 3 * i];
                double b = values[3 * i + 1] + length * beta[first + 3 * i + 1];
                double c = values[3 * i + 2] + length * beta[first + 3 * i + 2];
                double squared = a * a + b * b + c * c;
                values[3 * i] = a;
                values[3 * i + 1] = b;
                values[3 * i + 2] = c;
                factors[i] = squared;
                inRange = isInRange(length * radii[i], squared) && inRange;
            }
            return inRange;
        }

        private void findFactors(int count) {
            for (int i = 0; i < count; i++) {
                double limit = theta * norms[i] * radii[i];
                double norm = Math.sqrt(factors[i]);
                // The sum is twice the larger one, up to rounding. Math.max is slow until it has been optimized.
                factors[i] = 2 * radii[i] / (limit + norm + Math.abs(limit - norm));
            }
        }

        /** Squares nothing, and leaves the dual of a block of zeros as it is. */
        private void findFactorsWithCare(int from, int count, double[] values) {
            int first = terms.start(from);
            for (int i = 0; i < count; i++) {
                int start = terms.start(from + i) - first;
                int end = terms.start(from + i + 1) - first;
                double length = theta * norms[i];
                if (length == 0) {
                    System.arraycopy(beta, first + start, values, start, end - start);
                    factors[i] = 1;
                    continue;
                }
                double norm = Math.sqrt(factors[i]);
                if (!isInRange(length * radii[i], factors[i])) {
                    norm = 0;
                    for (int at = start; at < end; at++) {
                        norm = Math.hypot(norm, values[at]);
                    }
                }
                factors[i] = Math.min(1 / length, radii[i] / norm);
            }
        }

        /** Replaces β by its factor times v, and v by the change. */
        private double scaleBlocks(int from, int count, double[] values) {
            int first = terms.start(from);
            double moved = 0;
            for (int i = 0, at = 0; i < count; i++) {
                double factor = factors[i];
                double squared = 0;
                for (int end = terms.start(from + i + 1) - first; at < end; at++) {
                    squared += replace(first + at, factor, values, at);
                }
                moved += norms[i] * squared;
            }
            return moved;
        }

        private double scalePairs(int first, int count, double[] values) {
            double moved = 0;
            for (int i = 0; i < count; i++) {
                double factor = factors[i];
                moved += norms[i]
                        * (replace(first + 2 * i, factor, values, 2 * i)
                                + replace(first + 2 * i + 1, factor, values, 2 * i + 1));
            }
            return moved;
        }

        private double scaleTriples(int first, int count, double[] values) {
            double moved = 0;
            for (int i = 0; i < count; i++) {
                double factor = factors[i];
                moved += norms[i]
                        * (replace(first + 3 * i, factor, values, 3 * i)
                                + replace(first + 3 * i + 1, factor, values, 3 * i + 1)
                                + replace(first + 3 * i + 2, factor, values, 3 * i + 2));
            }
            return moved;
        }

        private double replace(int row, double factor, double[] values, int at) {
            double next = factor * values[at];
            double change = next - beta[row];
            beta[row] = next;
            values[at] = change;
            return change * change;
        }
    }

    private static boolean isInRange(double limit, double squared) {
        return limit > TINY && limit + squared < HUGE;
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
