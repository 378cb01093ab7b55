package org.sdm.newton.internal.spline;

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
    private static final int WIDENING = Integer.getInteger("wide", 4);
    // Beyond this, shrinking the duals spoils the gap as surely as clipping them.
    private static final double MOST_SHRINKING = 1e-4;

    private final PenalizedSeries series;
    private final Referee referee;
    private final SplineFit fit;
    private final double[] duals;
    private int fits;

    KnotSearch(PenalizedSeries series, Referee referee) {
        this.series = series;
        this.referee = referee;
        fit = new SplineFit(series);
        duals = new double[series.points];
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
        int narrowest = Integer.getInteger("reach", series.differences);
        if (!settle(knots, 0)) {
            return false;
        }
        double objective = fit.objective();
        int rounds = 0, fails = 0, idle = 0;
        long t0 = System.nanoTime();
        for (; idle < MOST_IDLE_ROUNDS; ) {
            if (!referee.allows(costOfPass(series), 1)) {
                return false;
            }
            rounds++;
            fit.duals(duals);
            Knots next = withPeaks(knots);
            if (next.count == knots.count) {
                break;
            }
            double noise = ROUNDING * Math.abs(objective);
            for (int reach = narrowest; ; reach *= WIDENING) {
                boolean exact = reach >= next.count;
                if (!settle(next, reach)) {
                    return false;
                }
                if (exact || fit.objective() <= objective + noise && !next.hasPointsOf(knots)) {
                    break;
                }
                fails++;
                next = withPeaks(knots);
            }
            if (Boolean.getBoolean("rounds")) System.err.println(rounds + " K " + next.count + " fits " + fits + " " + fit.objective());
            idle = next.hasPointsOf(knots) ? MOST_IDLE_ROUNDS : fit.objective() < objective - noise ? idle : idle + 1;
            objective = Math.min(objective, fit.objective());
            knots = next;
        }
        if (Boolean.getBoolean("spl")) System.err.printf("[first %d K %d rounds %d fits %d fails %d idle %d %d ms]", first.count, knots.count, rounds, fits, fails, idle, (System.nanoTime() - t0) / 1000000);
        fit.duals(duals);
        referee.offer(new PrimalDual(fit.values(), new double[][] {series.dualsByRow(duals, MOST_SHRINKING)}));
        return true;
    }

    /** Drops knots until the fit's jumps have their signs, and returns whether that was allowed. */
    private boolean settle(Knots knots, int reach) {
        do {
            if (!referee.allows(costOfFit(series, knots.count), 0)) {
                return false;
            }
            fits++;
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
