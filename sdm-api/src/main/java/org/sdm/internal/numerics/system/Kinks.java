package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.Constraints;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * Piecewise-linear terms as a list of kinks max(left·(t − knot), right·(t − knot)). A kink's dual lies between its two
 * slopes, and a row's dual is the sum of its kinks'.
 *
 * @param rows the matrix
 * @param indices each kink's row, in increasing order
 * @param knots where each kink is
 * @param left each kink's left slope, or −∞
 * @param right each kink's right slope, or +∞
 */
public record Kinks(Rows rows, int[] indices, double[] knots, double[] left, double[] right) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Returns the kinks of constraints or of piecewise-linear row terms. */
    public static Optional<Kinks> of(Terms family) {
        if (family instanceof RowTerms rows) {
            return rows.function().pieces().map(pieces -> of(rows, pieces));
        }
        return family instanceof Constraints constraints ? Optional.of(ofBounds(constraints)) : Optional.empty();
    }

    private static Kinks ofBounds(Constraints constraints) {
        Builder kinks = new Builder(constraints.size());
        for (int j = 0; j < constraints.size(); j++) {
            kinks.addInterval(j, constraints.lower(j), constraints.upper(j));
        }
        return kinks.build(constraints.rows());
    }

    private static Kinks of(RowTerms terms, PiecewiseLinear pieces) {
        Builder kinks = new Builder(terms.size());
        for (int j = 0; j < terms.size(); j++) {
            kinks.addPieces(j, pieces, terms.weight(j), terms.scale(j), terms.offset(j));
        }
        return kinks.build(terms.rows());
    }

    /** Returns R's kinks, on the rows of the identity. */
    public static Kinks of(Regularizer.Separable regularizer) {
        int width = regularizer.weights().length;
        Builder kinks = new Builder(width);
        Optional<PiecewiseLinear> pieces = regularizer.penalty().pieces();
        for (int k = 0; k < width; k++) {
            kinks.addInterval(k, regularizer.lower()[k], regularizer.upper()[k]);
            if (pieces.isPresent()) {
                kinks.addPieces(
                        k, pieces.get(), regularizer.weights()[k], regularizer.scales()[k], 0);
            }
        }
        return kinks.build(new IdentityRows(width));
    }

    /** Returns the slope nearest to this one that a kink can have. */
    public double clip(int i, double slope) {
        return Vectors.clip(slope, left[i], right[i]);
    }

    /** Returns a kink's slope at this distance from its knot, or the one nearest to 0 where that is not finite. */
    public double slopeAt(int i, double distance) {
        double side = distance > 0 ? right[i] : left[i];
        return Double.isFinite(side) ? side : clip(i, 0);
    }

    /** Splits each row's dual among its kinks, given their distances from their knots. The nearest takes the rest. */
    public double[] split(double[] duals, double[] distances) {
        double[] shares = Vectors.of(indices.length, i -> slopeAt(i, distances[i]));
        for (int from = 0, to = 0; from < indices.length; from = to) {
            int nearest = from;
            double rest = duals[indices[from]];
            for (; to < indices.length && indices[to] == indices[from]; to++) {
                nearest = Math.abs(distances[to]) < Math.abs(distances[nearest]) ? to : nearest;
                rest -= shares[to];
            }
            for (int turn = 0; turn < to - from; turn++) {
                int i = from + (nearest - from + turn) % (to - from);
                double taken = clip(i, shares[i] + rest);
                rest -= taken - shares[i];
                shares[i] = taken;
            }
        }
        return shares;
    }

    private static final class Builder {
        private int[] indices;
        private double[] knots;
        private double[] left;
        private double[] right;
        private int count;

        Builder(int expected) {
            indices = new int[expected];
            knots = new double[expected];
            left = new double[expected];
            right = new double[expected];
        }

        void addInterval(int row, double lower, double upper) {
            if (lower > -INFINITY) {
                add(row, lower, -INFINITY, lower == upper ? INFINITY : 0);
            }
            if (upper < INFINITY && upper != lower) {
                add(row, upper, 0, INFINITY);
            }
        }

        /** One kink carries the slope of a finite piece; the others add only their own change of slope. */
        void addPieces(int row, PiecewiseLinear pieces, double weight, double scale, double offset) {
            for (int i = 0; weight > 0 && i < pieces.knots(); i++) {
                double base = i == 0 ? 0 : pieces.slope(i);
                double first = weight * scale * (pieces.slope(i) - base);
                double second = weight * scale * (pieces.slope(i + 1) - base);
                add(row, (pieces.knot(i) + offset) / scale, Math.min(first, second), Math.max(first, second));
            }
        }

        private void add(int row, double knot, double leftSlope, double rightSlope) {
            if (count == indices.length) {
                resize(2 * count);
            }
            indices[count] = row;
            knots[count] = knot;
            left[count] = leftSlope;
            right[count++] = rightSlope;
        }

        private void resize(int length) {
            if (length != indices.length) {
                indices = Arrays.copyOf(indices, length);
                knots = Arrays.copyOf(knots, length);
                left = Arrays.copyOf(left, length);
                right = Arrays.copyOf(right, length);
            }
        }

        Kinks build(Rows rows) {
            resize(count);
            return new Kinks(rows, indices, knots, left, right);
        }
    }
}
