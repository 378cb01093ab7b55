package org.sdm.newton.internal.path;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;
import org.sdm.newton.internal.model.Judge;
import org.sdm.newton.internal.model.Layout;
import org.sdm.spi.PrimalDual;

/**
 * The interior-point method. It rounds off every corner and sharpens them all together, by Mehrotra's predictor and
 * corrector, which takes a few dozen factorizations however poor the guess.
 */
public final class CentralPath {
    /** An estimate of the work of the parts' own loops in one iteration. */
    public static final double WORK_PER_PLACE = 100;

    // The slowest of the Netlib and Maros–Mészáros programs take about 100 from one start.
    private static final int MAX_ITERATIONS = 200;
    // So many iterations in a row may fail to bring the error, or the slack and the violation, below this share.
    private static final int PATIENCE = 10;
    private static final double HEADWAY = 0.9;
    // Within the tolerance, an iteration must gain more to be worth its work.
    private static final double HEADWAY_WITHIN_TOLERANCE = 0.7;
    // Doubles cannot follow the slack further down than this share of the first.
    private static final double EXHAUSTED = 1e-16;
    // A violation that has fallen to this share of the first is rounding.
    private static final double MET = 1e-12;

    // A first slack is at least about the objective, so no point before this fall meets a usual tolerance.
    private static final double FALL_BEFORE_OFFERS = 1e-5;
    // A start nearer to the corners than this leaves no room to turn round them.
    private static final double NEAREST_START = 1e-4;
    // A guess with the error 1 starts this share of the way to a cold start. Three times that is about as good.
    private static final double FURTHEST_START = 0.1;
    // After an offer, the next waits until the error should be this near the tolerance, or the slack has fallen this
    // far.
    private static final double EARLY = 10;
    private static final double LONGEST_WAIT = 1e-3;
    // Nor does one whose products are above this share of its own sizes. Within a factor of 10 is as good.
    private static final double ROUGH = 1e-4;
    // At this share of both, a point shows whether its problem is worth solving.
    private static final double GLANCE = 3e-3;
    // From this fall on, any offer may be the last that rounding allows.
    private static final double LAST_DIGITS = 1e-8;
    // Duals that have grown this much while constraints stay broken are worth trying as a proof, and such an x as a
    // ray.
    private static final double RUNAWAY = 1e4;
    // Steps stay short while x or the duals have to grow far beyond their start. A start this much further inside
    // than they have got costs only a few more iterations.
    private static final double SHORT = 0.1;
    private static final int SHORT_STEPS_BEFORE_RESTART = 8;
    private static final double OUTGROWN = 3;
    private static final double FURTHER_INSIDE = 300;
    private static final int MAX_RESTARTS = 3;
    // Longer steps can crawl too: then the duals have grown this much, in more iterations than a whole path usually
    // takes.
    private static final double CRAWLED = 3000;
    private static final int USUAL_ITERATIONS = 25;
    // The ratio of x to the duals is followed only this far, since either may run off along an optimal face.
    private static final double DRIFT = 1e3;

    private final Layout layout;
    private final Judge judge;
    private final InteriorPoint point;
    private final PathStep step;
    private @Nullable PrimalDual guess;
    private double shareOfGuess;
    private boolean snapsFirst = true;
    private int offers;
    private int restarts;
    private double leastDistance;
    private double leastDual;

    /** Prepares to follow the path of the layout's problem. */
    public CentralPath(Layout layout, Judge judge) {
        this(layout, layout.kinks(), Scales.of(layout), judge);
    }

    CentralPath(Layout layout, List<Layout.PlacedKinks> kinks, double[] scales, Judge judge) {
        this.layout = layout;
        this.judge = judge;
        point = new InteriorPoint(layout, kinks, scales, judge);
        step = new PathStep(layout, point, judge);
    }

    /** Lets the first path start near a guess that has this error. */
    public void startNear(PrimalDual point, double error) {
        guess = point;
        shareOfGuess = Vectors.clip(FURTHEST_START * Math.sqrt(error), NEAREST_START, FURTHEST_START);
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

    /** Returns whether the steps have left more than rounding of the first violation, so that the constraints may conflict. */
    public boolean isUnmet() {
        return step.unmet() > MET;
    }

    /**
     * Offers ever better points, given a guess at θ. It returns true if it has left off to start anew, further inside or
     * with more regularization, which another call then does.
     */
    public boolean follow(double theta, double tolerance) {
        layout.solver().planWhole(judge);
        layout.smooth().expandAt(point.arguments);
        boolean warm = guess != null && point.startNear(guess, shareOfGuess);
        guess = null;
        if (!warm && !point.start(theta, leastDistance, leastDual)) {
            return false;
        }
        step.begin(warm ? shareOfGuess : 1, warm);
        double firstTheta = point.theta();
        double firstDual = point.dualSize();
        boolean glanced = warm && shareOfGuess <= GLANCE;
        double bestError = Double.POSITIVE_INFINITY;
        double bestMerit = Double.POSITIVE_INFINITY;
        double nextOffer = FALL_BEFORE_OFFERS;
        for (int iteration = 0, idle = 0, shortSteps = 0; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++) {
            double length = judge.allows(ownCost(layout), 1) ? step.take() : 0;
            if (!(length > 0)) {
                break;
            }
            double primalSize = point.primalSize();
            double dualSize = point.dualSize();
            double ratio = primalSize / dualSize;
            point.setTheta(ratio > 0 ? Vectors.clip(ratio, firstTheta / DRIFT, firstTheta * DRIFT) : point.theta());
            boolean creeping = length < SHORT && shortSteps + 1 == SHORT_STEPS_BEFORE_RESTART;
            if (!glanced && step.fall() <= GLANCE && step.mu() <= GLANCE * primalSize * dualSize) {
                glanced = true;
                if (judge.dismisses(() -> point.point(true))) {
                    return false;
                }
            }
            // A start far inside makes the fall look like more than it is.
            boolean rough = offers == 0 && step.fall() > LAST_DIGITS && step.mu() > ROUGH * primalSize * dualSize;
            boolean due = step.fall() <= nextOffer && !rough
                    || idle > 0 && step.fall() <= FALL_BEFORE_OFFERS
                    || primalSize > RUNAWAY * point.startDistance();
            double error = due ? offer(tolerance) : Double.POSITIVE_INFINITY;
            // The error falls about as the slack does.
            nextOffer = due && Double.isFinite(error)
                    ? step.fall() * Vectors.clip(EARLY * tolerance / error, LONGEST_WAIT, 1)
                    : nextOffer;
            if (error == 0
                    || bestError <= tolerance && due && error > HEADWAY_WITHIN_TOLERANCE * bestError
                    || step.fall() < EXHAUSTED && due && Double.isInfinite(error)
                    || (creeping || dualSize > RUNAWAY * firstDual)
                            && isUnmet()
                            && !warm
                            && judge.offerConflict(point.point(false))) {
                return false;
            }
            shortSteps = length < SHORT ? shortSteps + 1 : 0;
            boolean crawling = iteration >= USUAL_ITERATIONS && isUnmet() && dualSize > CRAWLED * firstDual;
            if ((shortSteps >= SHORT_STEPS_BEFORE_RESTART || crawling) && (warm || startsFurtherInside(firstDual))) {
                return true;
            }
            // With curves the slack may have to wait until the constraints are nearly met.
            double merit = layout.curves().isEmpty()
                    ? Math.max(step.fall(), step.unmet())
                    : step.fall() * Math.max(step.unmet(), MET);
            boolean nearer = merit < HEADWAY * bestMerit && Math.max(step.fall(), step.unmet()) > EXHAUSTED;
            idle = error < HEADWAY * bestError || nearer ? 0 : idle + 1;
            bestMerit = nearer ? merit : bestMerit;
            bestError = Math.min(bestError, error);
        }
        return bestError > tolerance && (warm || isUnmet() && startsFurtherInside(firstDual) || triesOnceMore());
    }

    /** A start far inside costs digits where the optimum is not unique, so after one the first start gets its full run. */
    private boolean triesOnceMore() {
        if (leastDual == 0 && leastDistance == 0) {
            return step.becomeSteadier();
        }
        leastDual = 0;
        leastDistance = 0;
        restarts = MAX_RESTARTS;
        return true;
    }

    private boolean startsFurtherInside(double firstDual) {
        if (restarts == MAX_RESTARTS) {
            return false;
        }
        boolean dualsOutgrew = point.dualSize() > OUTGROWN * firstDual;
        boolean xOutgrew = point.primalSize() > OUTGROWN * point.startDistance();
        leastDual = dualsOutgrew ? FURTHER_INSIDE * point.dualSize() : leastDual;
        leastDistance = xOutgrew ? FURTHER_INSIDE * point.primalSize() : leastDistance;
        restarts += dualsOutgrew || xOutgrew ? 1 : 0;
        return dualsOutgrew || xOutgrew;
    }

    /** Snapping gives exact bounds and duals, but where both slack and dual vanish it disturbs the other rows. Far from the end, only the kind of point that was last the better is offered. */
    private double offer(double tolerance) {
        double error = judge.offer(point.point(snapsFirst));
        if (error == 0 || offers++ > 0 && error > EARLY * EARLY * tolerance && step.fall() > LAST_DIGITS) {
            return error;
        }
        double other = judge.offer(point.point(!snapsFirst));
        snapsFirst ^= other < error;
        return Math.min(error, other);
    }
}
