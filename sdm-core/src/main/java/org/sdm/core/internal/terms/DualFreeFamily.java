package org.sdm.core.internal.terms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Terms;
import org.sdm.core.internal.iterate.Movable;
import org.sdm.internal.numerics.Vectors;

/**
 * Equalities a_j·x = b_j, whose step does not depend on the term's dual: x⁺ is the projection of z, and y grows by
 * (z − x⁺)/θ. In place of one dual a row it keeps their sums Σ β·a and Σ β·b, which is all that a check needs.
 */
final class DualFreeFamily extends Family implements Measurable {
    private final Constraints constraints;
    private final int width;

    DualFreeFamily(Constraints constraints) {
        super(
                constraints.rows(),
                Vectors.of(constraints.size(), constraints.rows()::squaredNorm),
                constraints.isDisjoint(),
                constraints.rows().columns() + 1);
        this.constraints = constraints;
        width = rows.columns();
    }

    static DualFreeFamily of(Terms family) {
        if (family instanceof Constraints constraints
                && IntStream.range(0, family.size()).allMatch(j -> constraints.lower(j) == constraints.upper(j))) {
            return new DualFreeFamily(constraints);
        }
        throw new IllegalArgumentException("the dual-free variant needs every term to be a linear equality");
    }

    @Override
    double step(int j, double theta, Movable x) {
        double change = squaredNorms[j] == 0 ? 0 : (x.dot(rows, j) - constraints.upper(j)) / (theta * stepNorms[j]);
        if (change != 0) {
            x.move(rows, j, -theta * change, change);
            rows.addTo(j, change, duals);
            duals[width] += change * constraints.upper(j);
        }
        return stepNorms[j] * change * change;
    }

    @Override
    protected void addDualSum(double[] y) {
        Vectors.addTo(y, 1, duals);
    }

    @Override
    protected double cost(int j) {
        return 3.0 * rows.nonzeros(j) + ROW_OVERHEAD;
    }

    @Override
    protected boolean isSettled(int j, double margin) {
        return false;
    }

    @Override
    double squaredDistance(double[] sums, double[] other, double[] weights) {
        return Math.pow(Vectors.distance(Arrays.copyOf(sums, width), other), 2);
    }

    @Override
    public void measure(int from, int to, double[] x, double[] sums, Tally tally) {
        for (int j = from; j < to; j++) {
            double violation = Math.abs(rows.dot(j, x) - constraints.upper(j));
            if (violation != 0) {
                tally.addViolation(violation, constraints.upper(j), Math.sqrt(squaredNorms[j]));
            }
        }
        if (from == 0) {
            Vectors.addTo(tally.positive.sum, 1, sums);
            tally.gain += Math.abs(sums[width] - Vectors.dot(x, sums));
        }
    }

    @Override
    public double smoothness(int j) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double threshold(int j) {
        return Math.abs(constraints.upper(j));
    }

    @Override
    public double valueAtOrigin() {
        return 0;
    }

    @Override
    double squaredSize(double[] sums) {
        return squaredDistance(sums, new double[width], squaredNorms);
    }
}
