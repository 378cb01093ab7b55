package org.sdm.core.internal.terms;

import org.sdm.api.Constraints;

/** Linear constraints, for which φ*(β) is β times the bound on β's side. */
final class ConstraintFamily extends ScalarFamily implements Measurable {
    private final Constraints constraints;

    ConstraintFamily(Constraints constraints) {
        super(constraints.rows(), constraints.isDisjoint());
        this.constraints = constraints;
    }

    @Override
    public double nextDual(int j, double beta, double t, double sigma) {
        double above = beta + sigma * (t - constraints.upper(j));
        if (above > 0) {
            return above;
        }
        double below = beta + sigma * (t - constraints.lower(j));
        return below < 0 ? below : 0;
    }

    @Override
    double updateDuals(int from, int to, double theta, double[] values) {
        double moved = 0;
        for (int j = from; j < to; j++) {
            double squaredNorm = squaredNorms[j];
            double sigma = 1 / (theta * squaredNorm);
            double beta = duals[j];
            double t = values[j - from];
            double next = squaredNorm == 0
                    ? beta
                    : positivePart(beta + sigma * (t - constraints.upper(j)))
                            - positivePart(sigma * (constraints.lower(j) - t) - beta);
            double change = next - beta;
            duals[j] = next;
            values[j - from] = change;
            moved += squaredNorm * change * change;
        }
        return moved;
    }

    /** Returns max(t, 0) with no branch, which a sweep over active and idle terms would mispredict. */
    private static double positivePart(double t) {
        long bits = Double.doubleToRawLongBits(t);
        return Double.longBitsToDouble(bits & ~(bits >> (Long.SIZE - 1)));
    }

    @Override
    protected double probingStep(int j, double radius) {
        return (1 + Math.abs(duals[j])) / radius;
    }

    @Override
    protected boolean isSettled(int j, double margin) {
        double slack = Math.min(constraints.upper(j) - seen[j], seen[j] - constraints.lower(j));
        return duals[j] == 0 && slack >= 0 && slack * slack >= margin * margin * squaredNorms[j]
                || squaredNorms[j] == 0;
    }

    @Override
    public void measure(int from, int to, double[] x, double[] beta, Tally tally) {
        for (int j = from; j < to; j++) {
            double t = rows.dot(j, x);
            double lower = constraints.lower(j);
            double upper = constraints.upper(j);
            seen[j] = t;
            if (!(t >= lower && t <= upper)) {
                double bound = t > upper ? upper : lower;
                tally.addViolation(Math.abs(t - bound), bound, Math.sqrt(squaredNorms[j]));
            }
            if (beta[j] != 0) {
                double gap = beta[j] * ((beta[j] > 0 ? upper : lower) - t);
                tally.add(rows, j, beta[j], Math.max(gap, 0), 0);
                tally.gain += Math.max(-gap, 0);
            }
        }
    }

    @Override
    public double smoothness(int j) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double threshold(int j) {
        double lower = Math.abs(constraints.lower(j));
        double upper = Math.abs(constraints.upper(j));
        return Double.isFinite(Math.min(lower, upper)) ? Math.min(lower, upper) : 0;
    }

    @Override
    public double valueAtOrigin() {
        return 0;
    }
}
