package org.sdm.newton.internal.spline;

import org.jspecify.annotations.Nullable;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/**
 * An active-set method on the knots. A round adds one wherever the duals peak beyond their bounds, and then drops knots
 * until every jump has its sign. Dropping them one at a time, as Lawson and Hanson do, is sure to lower the objective.
 * Knots far apart hardly interact, so each neighbourhood drops its own, and neighbourhoods widen if a round fails.
 */
final class KnotSearch {
    // An excess of this share of the bounds' distance adds as small a share to the gap.
    private static final double NEGLIGIBLE_EXCESS = 1e-11;
    // The objective is a sum over the knots, and known to about this share.
    private static final double ROUNDING = 1e-13;
    // Rounds that gain less than that still settle the duals, but may also go in circles.
    private static final int MOST_IDLE_ROUNDS = 20;
    // Few rounds fail, so this hardly matters.
    private static final int WIDENING = 4;
    // Beyond this, shrinking the duals spoils the gap as surely as clipping them.
    private static final double MOST_SHRINKING = 1e-4;

    private final PenalizedSeries series;
    private final Referee referee;
    private final SplineFit fit;
    private final SplineDuals sums;
    private final double[] duals;
    private double spent;

    KnotSearch(PenalizedSeries series, Referee referee) {
        this.series = series;
        this.referee = referee;
        fit = new SplineFit(series);
        sums = new SplineDuals(series, fit);
        duals = sums.byPoint;
    }

    /** Returns the multiply-adds of a round's pass over the points. */
    static double costOfPass(PenalizedSeries series) {
        return (series.differences + 2.0) * series.points;
    }

    /** Returns the multiply-adds of a fit. */
    static double costOfFit(PenalizedSeries series, int knots) {
        return Math.pow(series.differences + 1, 3) * (knots + 1);
    }

    /** Searches from these knots, offers what it finds, and returns whether it was allowed to come to its end. */
    boolean run(Knots first) {
        Knots knots = first;
        if (!settle(knots, 0)) {
            return false;
        }
        double least = fit.objective();
        for (int idle = 0; idle < MOST_IDLE_ROUNDS; ) {
            if (!allows(costOfPass(series), 1)) {
                return false;
            }
            sums.sumByPiece(knots);
            double noise = ROUNDING * Math.abs(least);
            Knots next = round(knots, least + noise);
            if (next == null) {
                return false;
            }
            idle = next.hasPointsOf(knots) ? MOST_IDLE_ROUNDS : fit.objective() < least - noise ? idle : idle + 1;
            least = Math.min(least, fit.objective());
            knots = next;
        }
        sums.sumSmoothly(knots);
        referee.offer(new PrimalDual(
                series.variables(fit.values()), new double[][] {series.dualsByRow(duals, MOST_SHRINKING)}));
        return true;
    }

    /** Returns the multiply-adds that it has asked for. */
    double spent() {
        return spent;
    }

    private boolean allows(double work, double passes) {
        spent += work;
        return referee.allows(work, passes);
    }

    /** Returns the knots of the next fit, which are the same if none is better, or null if the work was refused. */
    private @Nullable Knots round(Knots knots, double mostObjective) {
        for (int reach = series.differences; ; reach *= WIDENING) {
            Knots next = withPeaks(knots);
            if (next.count == knots.count) {
                return knots;
            }
            boolean oneAtATime = reach >= next.count;
            if (!settle(next, reach)) {
                return null;
            }
            if (oneAtATime || fit.objective() <= mostObjective && !next.hasPointsOf(knots)) {
                return next;
            }
        }
    }

    /** Drops knots until the fit's jumps have their signs, and returns whether that was allowed. */
    private boolean settle(Knots knots, int reach) {
        do {
            if (!allows(costOfFit(series, knots.count), 0)) {
                return false;
            }

            referee.factored();
        } while (!knots.approach(fit.fit(knots), reach));
        return true;
    }

    private Knots withPeaks(Knots knots) {
        Knots more = new Knots();
        for (int piece = 0; piece <= knots.count; piece++) {
            addPeaks(piece == 0 ? series.differences : knots.start(piece) + 1, knots.end(piece, series.points), more);
            if (piece < knots.count) {
                more.add(knots.points[piece], knots.signs[piece], knots.jumps[piece]);
            }
        }
        return more;
    }

    /** Adds the worst point of each run of duals that break the same bound. */
    private void addPeaks(int from, int to, Knots knots) {
        double[] lower = series.lower;
        double[] upper = series.upper;
        for (int i = from; i < to; ) {
            if (duals[i] > upper[i]) {
                i = addPeak(i, to, 1, upper, knots);
            } else if (duals[i] < lower[i]) {
                i = addPeak(i, to, -1, lower, knots);
            } else {
                i++;
            }
        }
    }

    /** Returns the point after the run. */
    private int addPeak(int from, int to, int sign, double[] bounds, Knots knots) {
        int peak = from;
        double worst = 0;
        int i = from;
        for (; i < to; i++) {
            double excess = sign * (duals[i] - bounds[i]);
            if (!(excess > 0)) {
                break;
            }
            if (excess > worst) {
                worst = excess;
                peak = i;
            }
        }
        if (worst > NEGLIGIBLE_EXCESS * (series.upper[peak] - series.lower[peak])) {
            knots.add(peak, sign, 0);
        }
        return i;
    }
}
