package org.sdm.core.internal.terms;

import org.sdm.api.PiecewiseLinear;
import org.sdm.api.RowTerms;

/** Row terms with a single kink, such as the hinge or |t|, whose step is β⁺ = clip(β + σ·(t − knot)) between the slopes. */
final class KinkFamily extends RowFamily {
    private final double knot;
    private final double left;
    private final double right;

    private KinkFamily(RowTerms terms, PiecewiseLinear kink) {
        super(terms);
        knot = kink.knot(0);
        left = kink.slope(0);
        right = kink.slope(1);
    }

    static RowFamily orGeneral(RowTerms terms) {
        return terms.function()
                .pieces()
                .filter(pieces -> pieces.knots() == 1 && Double.isFinite(pieces.slope(1) - pieces.slope(0)))
                .<RowFamily>map(kink -> new KinkFamily(terms, kink))
                .orElseGet(() -> new RowFamily(terms));
    }

    @Override
    public double nextDual(int j, double beta, double t, double sigma) {
        double scale = terms.scale(j);
        double factor = terms.weight(j) * scale;
        double moved = beta + sigma * (t - (knot + terms.offset(j)) / scale);
        return Math.min(
                        Math.max(moved, Math.min(factor * left, factor * right)),
                        Math.max(factor * left, factor * right))
                + 0;
    }

    @Override
    double updateDuals(int from, int to, double theta, double[] values) {
        double moved = 0;
        for (int j = from; j < to; j++) {
            double squaredNorm = squaredNorms[j];
            double scale = terms.scale(j);
            double factor = terms.weight(j) * scale;
            double beta = duals[j];
            double free = beta + (scale * values[j - from] - knot - terms.offset(j)) / (theta * squaredNorm * scale);
            double lower = factor * (scale > 0 ? left : right);
            double upper = factor * (scale > 0 ? right : left);
            double next = squaredNorm == 0 ? beta : Math.min(Math.max(free, lower), upper) + 0;
            double change = next - beta;
            duals[j] = next;
            values[j - from] = change;
            moved += squaredNorm * change * change;
        }
        return moved;
    }

    @Override
    protected boolean isSettled(int j, double margin) {
        double scale = terms.scale(j);
        double beyond = scale * seen[j] - terms.offset(j) - knot;
        boolean atItsSlope = duals[j] == terms.weight(j) * scale * (beyond > 0 ? right : left);
        return atItsSlope && beyond * beyond >= margin * margin * scale * scale * squaredNorms[j]
                || squaredNorms[j] == 0;
    }
}
