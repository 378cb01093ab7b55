package org.sdm.newton.internal.path;

import org.sdm.api.ScalarProx;
import org.sdm.internal.numerics.Vectors;
import org.sdm.newton.internal.model.Curves;

/**
 * Functions of one number that are known by their prox. Each keeps a point (t̃, β) on the graph of its derivative, moves
 * along the tangent there, and returns to the graph by its prox. So t̃ never leaves the domain, though a·x may.
 */
final class RoundedCurves implements Rounded {
    // A central difference is best at the cube root of the rounding.
    private static final double DIFFERENCE = 1e-5;
    // The prox is taken with the step at which its derivative is ½, as long as that is within this factor of the unit.
    private static final double RANGE = 1e8;
    // A derivative nearer than this to 0 or 1 is lost in the error of the difference.
    private static final double RESOLVED = 1e-9;

    private final Curves curves;
    private final int start;
    private final double[] images;
    private final double[] beta;
    private final double[] steps;
    private final double[] softness;
    private final double[] stiffness;
    private final double[] mismatch;
    private final double[] betaMove;

    RoundedCurves(Curves curves) {
        this.curves = curves;
        start = curves.start();
        images = new double[curves.terms().size()];
        beta = new double[images.length];
        steps = new double[images.length];
        softness = new double[images.length];
        stiffness = new double[images.length];
        mismatch = new double[images.length];
        betaMove = new double[images.length];
    }

    @Override
    public void suggest(double[] targets, double[] weights) {
        for (int j = 0; j < images.length; j++) {
            if (weights[start + j] == 0 && curves.terms().weight(j) > 0) {
                ScalarProx function = curves.terms().function();
                double inside = Vectors.clip(0, function.domainLower(), function.domainUpper());
                targets[start + j] =
                        (inside + curves.terms().offset(j)) / curves.terms().scale(j);
                weights[start + j] = 1;
            }
        }
    }

    @Override
    public void start(double[] arguments, double[] duals, Spread spread) {
        for (int j = 0; j < images.length; j++) {
            steps[j] = spread.distance(start + j) / spread.dual(start + j);
            land(j, arguments[start + j], 0);
        }
    }

    private void land(int j, double t, double dual) {
        images[j] = curves.prox(j, t + steps[j] * dual, steps[j]);
        beta[j] = curves.nextDual(j, dual, t, 1 / steps[j]);
    }

    @Override
    public void linearize(double[] arguments, double[] units, double give, double[] duals, double[] sums) {
        for (int j = 0; j < images.length; j++) {
            if (curves.terms().weight(j) > 0) {
                double v = images[j] + steps[j] * beta[j];
                double h = DIFFERENCE * (Math.abs(images[j]) + steps[j] * Math.abs(beta[j]))
                        + Double.MIN_NORMAL / Math.ulp(1.0);
                double rise = curves.prox(j, v + h, steps[j]) - curves.prox(j, v - h, steps[j]);
                double share = Vectors.clip(rise / (2 * h), RESOLVED, 1 - RESOLVED);
                double unit = units[start + j];
                softness[j] = steps[j] * share / (1 - share);
                steps[j] = Vectors.clip(softness[j], unit / RANGE, unit * RANGE);
                stiffness[j] = 1 / (softness[j] + give * unit);
                mismatch[j] = arguments[start + j] - images[j];
                duals[start + j] += beta[j];
                sums[start + j] += stiffness[j];
            }
        }
    }

    @Override
    public void addPull(double mu, double share, double[] pulls) {
        for (int j = 0; j < images.length; j++) {
            pulls[start + j] += stiffness[j] * mismatch[j];
        }
    }

    @Override
    public void follow(double[] moves, double[] dualMoves, Reach reach) {
        for (int j = 0; j < images.length; j++) {
            betaMove[j] = stiffness[j] * (moves[start + j] + mismatch[j]);
        }
    }

    /** The way back to the graph must be short beside the move, or beside the slack. */
    @Override
    public boolean trusts(double length, double slack) {
        double excess = 0;
        for (int j = 0; j < images.length; j++) {
            double change = length * betaMove[j];
            double move = softness[j] * change;
            double back = curves.prox(j, images[j] + move + steps[j] * (beta[j] + change), steps[j]) - images[j] - move;
            excess += (4 * back * back - move * move) / steps[j] - steps[j] * change * change;
        }
        return excess <= length * slack;
    }

    @Override
    public void move(double primal, double dual) {
        for (int j = 0; j < images.length; j++) {
            land(j, images[j] + primal * softness[j] * betaMove[j], beta[j] + dual * betaMove[j]);
        }
    }

    @Override
    public void snap(boolean all, double[] units, double[] arguments, double[] duals) {
        for (int j = 0; j < images.length; j++) {
            arguments[start + j] = stiffness[j] * units[start + j] > 1 ? images[j] : arguments[start + j];
        }
    }
}
