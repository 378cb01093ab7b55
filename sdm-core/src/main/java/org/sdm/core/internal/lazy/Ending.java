package org.sdm.core.internal.lazy;

import java.util.Optional;
import org.sdm.api.Accuracy;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.internal.certificate.Shortfall;

/** Why the rounds end. */
record Ending(Status status, String message) {
    static Ending asOf(Result round) {
        return new Ending(round.status(), round.message());
    }

    /** Ends with no verdict, and says what the point falls short in. */
    static Ending unfinished(Status status, String reason, Accuracy accuracy, double tolerance) {
        String shortfall = accuracy.error() <= tolerance ? "" : Shortfall.of(accuracy, tolerance);
        return new Ending(status, reason + (shortfall.isEmpty() ? "" : "; " + shortfall));
    }

    /** A round that starts at its optimum never looks at the limits, so they are checked between the rounds too. */
    static Optional<Ending> atLimit(Settings settings, Status ofRound, Progress latest) {
        Status status;
        String reason;
        if (ofRound == Status.INTERRUPTED
                || Thread.currentThread().isInterrupted()
                || settings.cancellation().getAsBoolean()) {
            status = Status.INTERRUPTED;
            reason = "the run was interrupted";
        } else if (settings.timeLimit()
                .filter(limit -> latest.seconds() >= limit.getSeconds() + 1e-9 * limit.getNano())
                .isPresent()) {
            status = Status.TIME_LIMIT;
            reason = "the time limit was reached";
        } else if (latest.passes() >= settings.maxPasses()) {
            status = Status.PASS_LIMIT;
            reason = "the pass limit was reached";
        } else {
            return Optional.empty();
        }
        return Optional.of(unfinished(status, reason, latest.accuracy(), settings.tolerance()));
    }
}
