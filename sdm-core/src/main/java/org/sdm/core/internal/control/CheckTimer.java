package org.sdm.core.internal.control;

import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.spi.WorkingTerms;

/** Decides when a full pass is due. */
final class CheckTimer {
    // Checks then take a quarter of the work at most.
    private static final double PASSES_BETWEEN_CHECKS = 3;
    // A residual that has fallen this much may already meet the tolerance.
    private static final double FALL_THAT_EARNS_A_CHECK = 30;
    // With most terms sampled a check does little for the steps, so checks thin out as a run grows long, up to a limit.
    private static final double LONGEST_SHARE_UNCHECKED = 0.1;
    private static final double MOST_THINNING = 20;
    // A forecast may be wrong, and a finish waits for a check too, so no more is staked on it than has been spent.
    private static final double LONGEST_SHARE_FORECAST = 1;
    // Reports and checkpoints come with checks. This keeps them some hundred passes apart at most.
    private static final double MOST_THINNING_BY_FORECAST = 60;

    private final double checkCost;
    private final boolean forecasts;
    private double workAtCheck;
    private double residualAtCheck = Double.NaN;
    private double workAtError;
    private double excess = Double.NaN;
    private double workAtTolerance;

    /** With {@code forecasts}, no term is ever left out, so checks can wait until the error should have fallen enough. */
    CheckTimer(double checkCost, boolean forecasts) {
        this.checkCost = checkCost;
        this.forecasts = forecasts;
    }

    boolean isDue(double work, double residual, WorkingTerms terms) {
        if (Double.isNaN(residualAtCheck)) {
            residualAtCheck = residual;
        }
        double least = PASSES_BETWEEN_CHECKS * checkCost;
        double interval = least;
        if (2L * terms.size() >= terms.count()) {
            interval = Math.max(interval, Math.min(LONGEST_SHARE_UNCHECKED * work, MOST_THINNING * least));
        }
        double longest = Math.min(LONGEST_SHARE_FORECAST * workAtCheck, MOST_THINNING_BY_FORECAST * least);
        interval = Math.max(interval, Math.min(workAtTolerance - workAtCheck, longest));
        return work - workAtCheck >= interval || !(residual * FALL_THAT_EARNS_A_CHECK > residualAtCheck);
    }

    /** Takes in a check's error over the tolerance. The forecast has it go on falling geometrically, which is seldom late. */
    void measured(double work, double errorOverTolerance) {
        double latest = Math.log(errorOverTolerance);
        boolean falls = forecasts && latest > 0 && latest < excess;
        workAtTolerance = falls ? work + (work - workAtError) * latest / (excess - latest) : 0;
        workAtError = work;
        excess = latest;
    }

    void restartAt(double work) {
        workAtCheck = work;
        residualAtCheck = Double.NaN;
    }

    void exchange(Ledger ledger) {
        workAtCheck = ledger.exchange("work", workAtCheck);
        residualAtCheck = ledger.exchange("residual", residualAtCheck);
        workAtError = ledger.exchange("work-at-error", workAtError);
        excess = ledger.exchange("excess", excess);
        workAtTolerance = ledger.exchange("work-at-tolerance", workAtTolerance);
    }
}
