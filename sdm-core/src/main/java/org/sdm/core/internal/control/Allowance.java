package org.sdm.core.internal.control;

import org.sdm.api.Status;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.internal.numerics.Meter;

/** A share of the run's work for something other than steps. Once it has refused, it refuses until it is renewed. */
final class Allowance implements Meter {
    // Some hundredths of a second, and about one second.
    static final double LEAST = 3e7;
    private static final double LEAST_FOR_CONFIRMING = 1e9;

    private final Budget budget;
    private final double checkCost;
    private double limit;
    private boolean refused;
    private boolean extended;
    private boolean despitePassLimit;

    Allowance(Budget budget, double checkCost) {
        this.budget = budget;
        this.checkCost = checkCost;
    }

    Allowance renew(double work) {
        limit = budget.work() + Math.max(LEAST, work);
        refused = false;
        return this;
    }

    void raiseTo(double work) {
        limit = Math.max(limit, budget.work() + work);
    }

    /** Raises the limit, once a run, for making sure of a point that already meets the tolerance. */
    void extendToConfirm() {
        limit = extended ? limit : Math.max(limit, budget.work() + LEAST_FOR_CONFIRMING);
        extended = true;
    }

    /** Lets the work go on at a limit on passes, since judging a point that was reached is no further step. */
    Allowance despitePassLimit() {
        despitePassLimit = true;
        return this;
    }

    @Override
    public boolean allows(double work, double passes) {
        refused |= !(work >= 0 && passes >= 0 && budget.work() + work <= limit)
                || budget.exhausted()
                        .filter(status -> status != Status.PASS_LIMIT || !despitePassLimit)
                        .isPresent();
        budget.spendOnPasses(
                refused ? 0 : work, refused || despitePassLimit ? 0 : Math.min(passes, 3 * work / checkCost));
        return !refused;
    }

    @Override
    public boolean isCancelled() {
        return budget.isCancelled();
    }

    @Override
    public void factored() {
        budget.counts().addFactorization();
    }

    boolean wasExtended() {
        return extended;
    }

    boolean hasRefused() {
        return refused;
    }

    Budget budget() {
        return budget;
    }

    double checkCost() {
        return checkCost;
    }

    void exchange(Ledger ledger) {
        extended = ledger.exchange("extended", extended);
    }
}
