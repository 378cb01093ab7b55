package org.sdm.core.internal.lazy;

import org.sdm.core.internal.checkpoint.Ledger;

/** Decides how accurately each relaxation is solved and how many idle cuts it keeps, and notices a stall. */
final class Pace {
    // Digits beyond the next round's cuts are wasted, so a round aims at this share of what the sources last found.
    private static final double SHARE_OF_VIOLATION = 0.1;
    // The loosest tolerance at which the duals tell idle cuts from the others.
    private static final double LOOSEST = 1e-2;
    // The tightest that a check in doubles can confirm.
    private static final double TIGHTEST = 1e-13;
    // As for the steps, a run has stalled once the last three quarters of it have not halved the error. Tangents gain
    // a digit in some rounds for each variable, so it first gets this many.
    private static final double STALLED_SHARE = 0.75;
    private static final int ROUNDS_BEFORE_STALLING = 400;
    // This many idle cuts cost less than finding one again.
    private static final int LEAST_IDLE_ROOM = 200;
    // Without curvature, dropping cuts can cycle, so their room grows whenever this many rounds bring no progress.
    private static final int ROUNDS_TO_GROW = 10;

    private final double wanted;
    private double tolerance;
    private int rounds;
    private int roundAtProgress;
    private double errorAtProgress = Double.POSITIVE_INFINITY;

    Pace(double wanted) {
        this.wanted = wanted;
        tolerance = Math.max(wanted, LOOSEST);
    }

    /** Returns the tolerance of the next relaxation. */
    double tolerance() {
        return tolerance;
    }

    boolean isFirstRound() {
        return rounds == 0;
    }

    /** Takes in a round, which was in vain if it left x where it was or found no new cut, and returns whether to go on. */
    boolean afterRound(double error, double violation, boolean inVain) {
        rounds++;
        if (error < errorAtProgress / 2) {
            errorAtProgress = error;
            roundAtProgress = rounds;
        }
        double before = tolerance;
        tolerance = Math.min(tolerance, Math.max(wanted, SHARE_OF_VIOLATION * violation));
        // A tangent's violation has another scale than its constraint's, so the wanted tolerance may be too loose.
        if (inVain && tolerance == before) {
            tolerance = Math.max(SHARE_OF_VIOLATION * before, before > wanted ? wanted : Math.min(before, TIGHTEST));
        }
        return !inVain || tolerance < before;
    }

    boolean hasStalled() {
        return rounds > ROUNDS_BEFORE_STALLING && rounds - roundAtProgress > STALLED_SHARE * rounds;
    }

    long idleRoom(int variables) {
        return Math.max(LEAST_IDLE_ROOM, variables) * (1L + (rounds - roundAtProgress) / ROUNDS_TO_GROW);
    }

    void exchange(Ledger ledger) {
        tolerance = ledger.exchange("tolerance", tolerance);
        rounds = ledger.exchange("rounds", rounds);
        roundAtProgress = ledger.exchange("round-at-progress", roundAtProgress);
        errorAtProgress = ledger.exchange("error-at-progress", errorAtProgress);
    }
}
