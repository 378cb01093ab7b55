package org.sdm.newton.internal.sifting;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.GramSum;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.newton.internal.model.Cones;

/**
 * A family of sparse penalties whose kinks are at x = 0, such as groups or differences. A row whose variables are all 0
 * lies at its kink, so its dual is free to hold them there.
 */
final class Dormant {
    private final Terms family;
    private final Rows rows;
    private final double left;
    private final double right;
    private final boolean[] asleep;
    /** Bounds on each ‖A_j‖², and each row's dual from the latest pricing. */
    private final double[] squaredNorms;

    private final double[] duals;
    private final double[] radii;
    private final double[] next;
    private final int[] columns;
    private final double[] values;

    private Dormant(Terms family, double left, double right) {
        this.family = family;
        this.left = left;
        this.right = right;
        rows = family.rows();
        asleep = new boolean[rows.size()];
        duals = new double[rows.size()];
        next = new double[rows.size()];
        radii = new double[family.size()];
        columns = new int[rows.maxNonzeros()];
        values = new double[columns.length];
        squaredNorms = new double[family.size()];
        double[] sums = new double[rows.columns()];
        for (int j = 0; j < squaredNorms.length; j++) {
            squaredNorms[j] = boundOfNorm(Problems.firstRow(family, j), Problems.firstRow(family, j + 1), sums);
        }
    }

    /** Returns the family as such a one, if it is. */
    static Optional<Dormant> of(Terms family) {
        Rows rows = family.rows();
        if (rows.size() == 0 || GramSum.suits((double) rows.nonzeros() / rows.size(), rows.columns())) {
            return Optional.empty();
        }
        if (family instanceof BlockTerms blocks) {
            return Cones.Kind.of(blocks.function())
                    .filter(kind -> kind == Cones.Kind.NORM)
                    .filter(kind -> IntStream.range(0, rows.size()).allMatch(row -> blocks.offset(row) == 0))
                    .flatMap(kind -> blocks.function().radial())
                    .map(profile -> new Dormant(family, -profile.slope(1), profile.slope(1)));
        }
        return !(family instanceof RowTerms terms)
                ? Optional.empty()
                : terms.function()
                        .pieces()
                        .filter(kink -> kink.knots() == 1 && kink.slope(0) < 0 && kink.slope(1) > 0)
                        .filter(kink -> Double.isFinite(kink.slope(1) - kink.slope(0)))
                        .filter(kink -> IntStream.range(0, rows.size()).allMatch(j -> terms.offset(j) == -kink.knot(0)))
                        .map(kink -> new Dormant(family, kink.slope(0), kink.slope(1)));
    }

    /** Returns the largest row sum of |A||A|ᵀ over these rows. */
    private double boundOfNorm(int from, int to, double[] sums) {
        double largest = Double.MIN_NORMAL;
        for (int stage = 0; stage < 3; stage++) {
            for (int row = from; row < to; row++) {
                double sum = 0;
                for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                    sum += Math.abs(values[e]) * sums[columns[e]];
                    sums[columns[e]] = stage == 2 ? 0 : sums[columns[e]] + (stage == 0 ? Math.abs(values[e]) : 0);
                }
                largest = Math.max(largest, sum);
            }
        }
        return largest;
    }

    /** Marks the variables that have a row to themselves, which can so hold them at 0. */
    void markHeld(boolean[] held) {
        for (int row = 0; row < rows.size(); row++) {
            if (rows.copyRow(row, columns, values) == 1) {
                held[columns[0]] = true;
            }
        }
    }

    /** Finds the rows that have only resting variables, and returns the terms that have any other. */
    int[] awakeBeside(IntPredicate resting) {
        IntStream.Builder awake = IntStream.builder();
        for (int j = 0; j < family.size(); j++) {
            boolean any = false;
            for (int row = Problems.firstRow(family, j); row < Problems.firstRow(family, j + 1); row++) {
                asleep[row] = true;
                for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                    asleep[row] &= resting.test(columns[e]);
                }
                any |= !asleep[row];
            }
            if (any) {
                awake.add(j);
            }
        }
        return awake.build().toArray();
    }

    /** Starts from a point's duals, or where it has none from the last. A block's may have what the others leave of its radius. */
    void begin(double[] beta, boolean[] resting) {
        awakeBeside(k -> resting[k]);
        for (int j = 0; j < radii.length && family instanceof BlockTerms blocks; j++) {
            double squared = blocks.weight(j) * right * blocks.weight(j) * right;
            for (int row = blocks.start(j); row < blocks.start(j + 1); row++) {
                squared -= asleep[row] ? 0 : beta[row] * beta[row];
            }
            radii[j] = Math.sqrt(Math.max(0, squared));
        }
        for (int row = 0; row < beta.length; row++) {
            beta[row] = asleep[row] && beta[row] == 0 ? duals[row] : beta[row];
        }
    }

    /** Moves each term's free duals to cancel what they can of the residual, which it keeps up to date. */
    void sweep(double[] residual, double[] beta) {
        for (int j = 0; j < radii.length; j++) {
            step(j, residual, beta);
        }
    }

    private void step(int j, double[] residual, double[] beta) {
        int from = Problems.firstRow(family, j);
        int to = Problems.firstRow(family, j + 1);
        double squared = 0;
        for (int row = from; row < to; row++) {
            next[row] = asleep[row] ? beta[row] - rows.dot(row, residual) / squaredNorms[j] : 0;
            squared += next[row] * next[row];
        }
        double kept = 1;
        if (family instanceof RowTerms terms) {
            double factor = terms.weight(j) * terms.scale(j);
            next[j] = Vectors.clip(next[j], factor * (factor > 0 ? left : right), factor * (factor > 0 ? right : left));
        } else if (squared > radii[j] * radii[j]) {
            kept = radii[j] / Math.sqrt(squared);
        }
        for (int row = from; row < to; row++) {
            if (asleep[row]) {
                duals[row] = kept * next[row];
                rows.addTo(row, duals[row] - beta[row], residual);
                beta[row] = duals[row];
            }
        }
    }
}
