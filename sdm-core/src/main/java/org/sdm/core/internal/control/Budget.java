package org.sdm.core.internal.control;

import java.util.Optional;
import java.util.function.Supplier;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.core.internal.checkpoint.Ledger;

/** Counts a run's work, and tells when a limit is reached. Only stopping ever depends on the clock. */
final class Budget {
    // With no limit set, a run ends once the last three quarters of its work have not halved the error. It first gets
    // this many checks' worth, which is seconds for a small problem, or this much work if that is less.
    private static final double STALLED_SHARE = 0.75;
    private static final double CHECKS_BEFORE_STALLING = 1e5;
    private static final double WORK_BEFORE_STALLING = 2e10;

    private final Settings settings;
    private final Counts counts;
    private final long summands;
    private final long startNanos;
    private final double secondsAllowed;
    private boolean cancelled;
    private double work;
    private double passes;
    private double errorAtProgress = Double.POSITIVE_INFINITY;
    private double workAtProgress;
    private double leastWork = WORK_BEFORE_STALLING;
    private boolean lastAttempt;

    Budget(Settings settings, Counts counts, long summands, long startNanos) {
        this.counts = counts;
        this.summands = summands;
        this.settings = settings;
        this.startNanos = startNanos;
        secondsAllowed = settings.timeLimit()
                .map(limit -> limit.getSeconds() + 1e-9 * limit.getNano())
                .orElse(Double.POSITIVE_INFINITY);
    }

    void expectChecksOf(double cost) {
        leastWork = Math.min(WORK_BEFORE_STALLING, CHECKS_BEFORE_STALLING * cost);
    }

    /** Does something that a stall does not stop. */
    <T> T despiteStall(Supplier<T> attempt) {
        lastAttempt = true;
        try {
            return attempt.get();
        } finally {
            lastAttempt = false;
        }
    }

    void spend(double multiplyAdds, double shareOfPass) {
        work += multiplyAdds;
        passes += shareOfPass;
    }

    /** Spends work that takes a full gradient in each of its passes, as all but the steps do. */
    void spendOnPasses(double multiplyAdds, double shareOfPass) {
        spend(multiplyAdds, shareOfPass);
        counts.addGradients(shareOfPass * summands);
    }

    Counts counts() {
        return counts;
    }

    Work counted() {
        return counts.with(work);
    }

    /** Returns whether the run has been cancelled or is out of time. */
    boolean isCancelled() {
        return exhausted().filter(status -> status != Status.PASS_LIMIT).isPresent();
    }

    void reached(double error) {
        if (error < 0.5 * errorAtProgress) {
            errorAtProgress = error;
            workAtProgress = work;
        }
    }

    double work() {
        return work;
    }

    double passes() {
        return passes;
    }

    double passesLeft() {
        return settings.maxPasses() - passes;
    }

    double seconds() {
        return 1e-9 * (System.nanoTime() - startNanos);
    }

    /** Returns the status to end on, if a limit is reached. */
    Optional<Status> exhausted() {
        cancelled = cancelled
                || Thread.currentThread().isInterrupted()
                || settings.cancellation().getAsBoolean();
        if (cancelled) {
            return Optional.of(Status.INTERRUPTED);
        }
        if (secondsAllowed < Double.POSITIVE_INFINITY && seconds() >= secondsAllowed) {
            return Optional.of(Status.TIME_LIMIT);
        }
        return passesLeft() <= 1e-9 || hasStalled() ? Optional.of(Status.PASS_LIMIT) : Optional.empty();
    }

    String explain(Status status) {
        if (status == Status.PASS_LIMIT) {
            return hasStalled()
                    ? "progress has stalled (set a time or pass limit to run for longer)"
                    : "the pass limit was reached";
        }
        return status == Status.TIME_LIMIT ? "the time limit was reached" : "the run was interrupted";
    }

    boolean isUnlimited() {
        return secondsAllowed == Double.POSITIVE_INFINITY && settings.maxPasses() == Double.POSITIVE_INFINITY;
    }

    boolean hasStalled() {
        return isUnlimited() && !lastAttempt && work > leastWork && work - workAtProgress > STALLED_SHARE * work;
    }

    void exchange(Ledger ledger) {
        counts.exchange(ledger.part("counts"));
        work = ledger.exchange("work", work);
        passes = ledger.exchange("passes", passes);
        errorAtProgress = ledger.exchange("error-at-progress", errorAtProgress);
        workAtProgress = ledger.exchange("work-at-progress", workAtProgress);
    }
}
