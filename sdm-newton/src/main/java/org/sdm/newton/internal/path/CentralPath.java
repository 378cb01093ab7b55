package org.sdm.newton.internal.path;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;
import org.sdm.newton.internal.model.Judge;
import org.sdm.newton.internal.model.Layout;
import org.sdm.newton.internal.model.Trace;

/**
 * The interior-point method. It rounds off every corner and sharpens them all together, by Mehrotra's predictor and
 * corrector, which takes a few dozen factorizations however poor the guess. Proximal terms on x and on the duals keep the
 * system quasi-definite without moving the optimum (Friedlander and Orban, 2012).
 */
public final class CentralPath {
    static double P(String n, double d) {
        return Double.parseDouble(System.getProperty(n, "" + d));
    }

    private static final int MAX_ITERATIONS = 200;
    private static final int PATIENCE = 6;
    private static final double EXHAUSTED = 1e-16;
    private static final double STUCK = 1e-3;
    private static final double SHORTEST = 1e-9;
    private final double SHARE_OF_THE_WAY = P("share", 0.995);
    private static final double FALL_BEFORE_OFFERS = 1e-5;
    private static final double WORK_PER_PLACE = 100;
    private final double FIRST_PROXIMITY = P("r0", 1e-8);
    private final double LAST_PROXIMITY = P("r1", 1e-13);
    private final double FIRST_GIVE = P("d0", 1e-8);
    private final double LAST_GIVE = P("d1", 1e-15);
    private final double POOR_SOLVE = P("poor", 1e-3);
    private static final double MOST_CAUTION = 1e8;
    private final double DRIFT = P("drift", 1);
    private static final double RUNAWAY = 1e4;

    private final Layout layout;
    private final Judge judge;
    private final InteriorPoint point;
    private final boolean linear;
    private final double pairs;
    private double caution = 1;
    private double fall = 1;
    private double unmet = 1;

    /** Prepares to follow the path of the layout's problem. */
    public CentralPath(Layout layout, Judge judge) {
        this(layout, layout.kinks(), Scales.of(layout), judge);
    }

    CentralPath(Layout layout, List<Layout.PlacedKinks> kinks, double[] scales, Judge judge) {
        this.layout = layout;
        this.judge = judge;
        point = new InteriorPoint(layout, kinks, scales, judge);
        linear = layout.smooth().isLinear()
                && layout.curves().isEmpty()
                && layout.cones().isEmpty();
        pairs = point.parts.stream().mapToDouble(Rounded::pairs).sum();
    }

    /** Returns the work of one iteration. */
    public static double stepCost(Layout layout, Meter meter) {
        return ownCost(layout) + layout.solver().planWhole(meter);
    }

    private static double ownCost(Layout layout) {
        return layout.solver().matrix().productCost()
                + WORK_PER_PLACE * layout.stack().size()
                + layout.smooth().expansionCost();
    }

    /** Returns the ratio of distances to duals at the latest point. */
    public double theta() {
        return point.theta();
    }

    /** Returns whether the steps have left so much of the first violation that the constraints may conflict. */
    public boolean isUnmet() {
        return unmet > 1e-12;
    }

    /** Offers ever better points, given a guess at θ. Within the tolerance it goes on only while they improve. */
    public void follow(double theta, double tolerance) {
        layout.solver().planWhole(judge);
        layout.smooth().expandAt(point.arguments);
        if (!point.start(theta)) {
            return;
        }
        double firstTheta = point.theta();
        double firstSlack = point.slack(0, 0);
        point.linearize(give());
        double firstDual = point.dualSize();
        double bestError = Double.POSITIVE_INFINITY;
        for (int iteration = 0, idle = 0;
                iteration < MAX_ITERATIONS && idle < PATIENCE && judge.allows(ownCost(layout), 1);
                iteration++) {
            double length = advance();
            if (!(length > 0)) {
                return;
            }
            fall = pairs > 0 ? point.slack(0, 0) / firstSlack : unmet;
            double ratio = point.primalSize() / point.dualSize();
            point.setTheta(ratio > 0 ? Vectors.clip(ratio, firstTheta / DRIFT, firstTheta * DRIFT) : point.theta());
            point.linearize(give());
            double error =
                    fall > FALL_BEFORE_OFFERS && iteration < 40 && pairs > 0 ? Double.POSITIVE_INFINITY : offer();
            Trace.log(
                    "path %d: length %.3f fall %.1e unmet %.0e dres %.0e error %.1e theta %.0e caution %.0e solve %.0e",
                    iteration, length, fall, unmet, point.dualResidual(), error, point.theta(), caution, lastResidual);
            if (error == 0
                    || bestError <= tolerance && error > 0.7 * bestError
                    || point.dualSize() > RUNAWAY * firstDual && isUnmet() && judge.offerConflict(point.point(false))) {
                return;
            }
            idle = error < 0.9 * bestError || fall > EXHAUSTED && length > STUCK && bestError > 1e-4 ? 0 : idle + 1;
            bestError = Math.min(bestError, error);
        }
    }

    double lastResidual;

    private double offer() {
        double error = judge.offer(point.point(true));
        return error == 0 ? 0 : Math.min(error, judge.offer(point.point(false)));
    }

    private double give() {
        return Math.pow(caution, P("cd", 0)) * Vectors.clip(FIRST_GIVE * fall, LAST_GIVE, FIRST_GIVE);
    }

    /** Takes one step, and returns its length, or 0 if there is none. */
    private double advance() {
        layout.smooth().expandAt(point.arguments);
        Reach affine = predict();
        if (affine == null) {
            return 0;
        }
        double slack = point.slack(0, 0);
        Reach reach = affine;
        if (pairs > 0) {
            double left = point.slack(length(affine, true, 1), length(affine, false, 1)) / slack;
            double mu = Math.min(1, left * left * left) * slack / pairs;
            reach = new Reach();
            point.aim(mu, 1, reach);
            // After a short predictor, its second-order term can lead astray.
            if (Math.max(reach.primal, reach.dual) > Math.max(P("short", 10), Math.max(affine.primal, affine.dual))) {
                reach = new Reach();
                point.aim(Math.max(mu, 0.3 * slack / pairs), 0, reach);
            }
        }
        double primal = length(reach, true, SHARE_OF_THE_WAY);
        double dual = length(reach, false, SHARE_OF_THE_WAY);
        while (!linear && primal > SHORTEST && !point.trusts(primal, slack)) {
            primal /= 2;
            dual = primal;
        }
        if (!judge.allows(0, 0) || !Double.isFinite(point.slack(primal, dual))) {
            return 0;
        }
        point.move(primal, dual);
        unmet *= 1 - primal;
        return Math.min(primal, dual);
    }

    /** Factors the system and aims at μ = 0. Where that is too inexact, it regularizes more and factors again. */
    private @Nullable Reach predict() {
        caution = Math.max(1, caution / P("relax", 2));
        while (caution <= MOST_CAUTION && judge.allows(0, 0)) {
            Reach reach = new Reach();
            if (point.factor(Math.pow(caution, P("cr", 0)) * Vectors.clip(FIRST_PROXIMITY * fall, LAST_PROXIMITY, FIRST_PROXIMITY), caution * P("sr", 1e-13), caution * P("sd", 1e-13))
                    && (lastResidual = point.aim(0, 0, reach)) <= POOR_SOLVE) {
                return reach;
            }
            caution *= 10;
            point.linearize(give());
        }
        return null;
    }

    /** With curvature, x and the duals must go the same length for the residual to fall. */
    private double length(Reach reach, boolean primal, double share) {
        double inverse = !linear ? Math.max(reach.primal, reach.dual) : primal ? reach.primal : reach.dual;
        return Math.min(1, share / inverse);
    }
}
