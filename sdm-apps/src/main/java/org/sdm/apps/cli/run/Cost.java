package org.sdm.apps.cli.run;

import java.util.Locale;
import org.sdm.api.Progress;

/** A measure of how much a run has spent. */
public enum Cost {
    GRADIENTS,
    PROXES,
    SECONDS,
    PASSES;

    /** Returns the name in a flag and on an axis. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns what a whole task has spent. */
    public double of(Outcome outcome) {
        return switch (this) {
            case GRADIENTS -> (double) outcome.work().gradients();
            case PROXES -> (double) outcome.work().proxes();
            case SECONDS -> outcome.seconds();
            case PASSES -> outcome.passes();
        };
    }

    double at(Progress check) {
        return switch (this) {
            case GRADIENTS -> (double) check.work().gradients();
            case PROXES -> (double) check.work().proxes();
            case SECONDS -> check.seconds();
            case PASSES -> check.passes();
        };
    }
}
