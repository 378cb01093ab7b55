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

    private final double checkCost;
    private double workAtCheck;
    private double residualAtCheck = Double.NaN;

    CheckTimer(double checkCost) {
        this.checkCost = checkCost;
    }

    boolean isDue(double work, double residual, WorkingTerms terms) {
        if (Double.isNaN(residualAtCheck)) {
            residualAtCheck = residual;
        }
        double interval = PASSES_BETWEEN_CHECKS * checkCost;
        if (2L * terms.size() >= terms.count()) {
            interval = Math.max(interval, Math.min(LONGEST_SHARE_UNCHECKED * work, MOST_THINNING * interval));
        }
        return work - workAtCheck >= interval || !(residual * FALL_THAT_EARNS_A_CHECK > residualAtCheck);
    }

    void restartAt(double work) {
        workAtCheck = work;
        residualAtCheck = Double.NaN;
    }

    void exchange(Ledger ledger) {
        workAtCheck = ledger.exchange("work", workAtCheck);
        residualAtCheck = ledger.exchange("residual", residualAtCheck);
    }
}
