package org.sdm.newton.internal.path;

import org.jspecify.annotations.Nullable;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;
import org.sdm.newton.internal.model.Layout;

/**
 * One predictor and corrector. Proximal terms on x and on the duals keep the system quasi-definite without moving the
 * optimum (Friedlander and Orban, 2012). All their weights are shares of the units.
 */
final class PathStep {
    // A proximal term leaves its weight times the move as a residual, so both fall with μ. The duals' is the lighter,
    // since constraints are judged in absolute terms. Results on the programs hardly change within a factor of 100.
    private static final double FIRST_PROXIMITY = 1e-10;
    private static final double LAST_PROXIMITY = 1e-13;
    private static final double FIRST_GIVE = 1e-12;
    private static final double LAST_GIVE = 1e-15;
    // A path that has failed is followed once more with weights this many times heavier.
    private static final double STEADIER = 1e3;
    // The factor alone gets this much more. It grows tenfold while a solve leaves more than POOR_SOLVE, and then
    // halves.
    private static final double SHIFT = 1e-13;
    private static final double POOR_SOLVE = 1e-4;
    private static final double MOST_CAUTION = 1e8;
    // What a solve leaves goes into the next residual, which need fall no faster than μ does over a few iterations.
    private static final double COARSEST_SOLVE = 1e-5;
    private static final double FINEST_SOLVE = 1e-8;
    // The usual share of the way to the boundary. It bounds the fall in one iteration at 200-fold.
    private static final double SHARE_OF_THE_WAY = 0.995;
    // A cone's boundary is curved, and steps that end so near it stay short afterwards. From 0.9 to 0.97 is as good.
    private static final double SHARE_IN_CONES = 0.95;
    // A guess has the size of the optimum, so x is kept from running off where the optimum is not unique. From 1 to 100
    // is as good.
    private static final double WARM_PROXIMITY = 10;
    // A corrector that cannot go a tenth of its way is replaced by a move towards the path at this share of μ.
    private static final double ASTRAY = 10;
    private static final double RECENTRING = 0.3;
    // Thirty halvings.
    private static final double SHORTEST = 1e-9;

    private final Layout layout;
    private final InteriorPoint point;
    private final Meter meter;
    private final boolean linear;
    private final double pairs;
    private double steadiness = 1;
    private double firstProximity;
    private double caution;
    private double firstSlack;
    private double fall;
    private double unmet = 1;

    PathStep(Layout layout, InteriorPoint point, Meter meter) {
        this.layout = layout;
        this.point = point;
        this.meter = meter;
        linear = layout.smooth().isLinear()
                && layout.curves().isEmpty()
                && layout.cones().isEmpty();
        pairs = point.parts.stream().mapToDouble(Rounded::pairs).sum();
    }

    /** Starts counting from a point that has just been started, this share of the way from the optimum to a cold start. */
    void begin(double share, boolean warm) {
        firstProximity = warm ? WARM_PROXIMITY : FIRST_PROXIMITY;
        firstSlack = point.slack(0, 0) / share;
        fall = share;
        unmet = share;
        caution = 1;
        linearize();
    }

    /** Returns whether the weights could still be made heavier. */
    boolean becomeSteadier() {
        boolean could = steadiness == 1;
        steadiness = STEADIER;
        return could;
    }

    /** Returns the share of the first slack that is left. */
    double fall() {
        return fall;
    }

    /** Returns the mean product of a slack and its dual. */
    double mu() {
        return Vectors.ratio(fall * firstSlack, pairs);
    }

    /** Returns the share of the first violation that the lengths so far leave. */
    double unmet() {
        return unmet;
    }

    private void linearize() {
        point.linearize(steadiness * Vectors.clip(FIRST_GIVE * fall, LAST_GIVE, FIRST_GIVE));
    }

    /** Takes one step, and returns its length, or 0 if there is none. */
    double take() {
        layout.smooth().expandAt(point.arguments);
        Reach reach = predict();
        if (reach == null) {
            return 0;
        }
        double slack = point.slack(0, 0);
        reach = pairs > 0 ? correct(reach, slack) : reach;
        double way = layout.cones().isEmpty() ? SHARE_OF_THE_WAY : SHARE_IN_CONES;
        double primal = length(reach, true, way);
        double dual = length(reach, false, way);
        while (!linear && primal > SHORTEST && !point.trusts(primal, slack)) {
            primal /= 2;
            dual = primal;
        }
        double next = point.slack(primal, dual);
        if (!meter.allows(0, 0) || !Double.isFinite(next)) {
            return 0;
        }
        point.move(primal, dual);
        unmet *= 1 - primal;
        fall = pairs > 0 ? next / firstSlack : unmet;
        linearize();
        return Math.min(primal, dual);
    }

    /** Factors the system and aims at μ = 0. */
    private @Nullable Reach predict() {
        double proximity = steadiness * Vectors.clip(firstProximity * fall, LAST_PROXIMITY, firstProximity);
        for (caution = Math.max(1, caution / 2); caution <= MOST_CAUTION && meter.allows(0, 0); caution *= 10) {
            Reach reach = new Reach();
            if (point.factor(proximity, caution * SHIFT) && point.aim(0, 0, accuracy(), reach) <= POOR_SOLVE) {
                return reach;
            }
        }
        return null;
    }

    /** Aims at μ times the cube of the share that the predictor would leave. */
    private Reach correct(Reach predicted, double slack) {
        double left = Math.min(1, point.slack(length(predicted, true, 1), length(predicted, false, 1)) / slack);
        double share = left * left * left;
        Reach reach = new Reach();
        point.aim(share * slack / pairs, 1, accuracy(), reach);
        if (reach.either() > Math.max(ASTRAY, predicted.either())) {
            reach = new Reach();
            point.aim(Math.max(share, RECENTRING) * slack / pairs, 0, accuracy(), reach);
        }
        return reach;
    }

    private double accuracy() {
        return Vectors.clip(fall, FINEST_SOLVE, COARSEST_SOLVE);
    }

    /** With curvature, x and the duals must go the same length for the residual to fall. */
    private double length(Reach reach, boolean primal, double share) {
        return Math.min(1, share / (!linear ? reach.either() : primal ? reach.primal : reach.dual));
    }
}
