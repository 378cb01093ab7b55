package org.sdm.newton.internal.path;

import org.sdm.api.LinearModel;

/** The rows of a linear model, whose duals are the loss's slopes. */
final class RoundedLoss implements Rounded {
    // A row on a straight stretch of the loss keeps this share of its greatest curvature, so that its move is known.
    private static final double LEAST_CURVATURE = 1e-12;

    private final LinearModel model;
    private final int start;
    private final double[] scores;
    private final double[] slopes;
    private final double[] curvatures;
    private final double[] changes;

    RoundedLoss(LinearModel model, int start) {
        this.model = model;
        this.start = start;
        scores = new double[model.size()];
        slopes = new double[scores.length];
        curvatures = new double[scores.length];
        changes = new double[scores.length];
    }

    @Override
    public void suggest(double[] targets, double[] weights) {
        for (int i = 0; i < scores.length; i++) {
            double bend = model.loss().smoothness();
            targets[start + i] =
                    Double.isFinite(bend) ? -model.loss().derivative(0, model.target(i)) / bend : model.typicalScore();
            weights[start + i] = model.weight(i) > 0 ? 1 : 0;
        }
    }

    @Override
    public void linearize(double[] arguments, double[] units, double give, double[] duals, double[] stiffness) {

        for (int i = 0; i < scores.length; i++) {
            scores[i] = arguments[start + i];
            slopes[i] = model.slope(i, scores[i]);
            curvatures[i] = model.curvature(i, scores[i]);
            duals[start + i] = slopes[i];
            stiffness[start + i] = Math.max(curvatures[i], LEAST_CURVATURE / units[start + i]);
        }
    }

    @Override
    public void follow(double[] moves, double[] dualMoves, Reach reach) {
        System.arraycopy(moves, start, changes, 0, changes.length);
    }

    /** The loss may bend twice as much as its model, and by the slack besides. */
    @Override
    public boolean trusts(double length, double slack) {
        double excess = 0;
        for (int i = 0; i < scores.length && !model.loss().isQuadratic(); i++) {
            double change = length * changes[i];
            excess += change * (model.slope(i, scores[i] + change) - slopes[i] - 2 * curvatures[i] * change);
        }
        return excess <= length * slack;
    }
}
