package org.sdm.apps.cli.flags;

import java.util.function.Supplier;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.console.NumberText;

/** Checks of flags' values, whose messages name the flag. */
public final class FlagChecks {
    private FlagChecks() {}

    public static double positive(String flag, double value) {
        if (!(value > 0)) {
            throw new InputException(flag + " is " + NumberText.exact(value) + "; it must be positive");
        }
        return value;
    }

    public static double nonnegative(String flag, double value) {
        if (!(value >= 0)) {
            throw new InputException(flag + " is " + NumberText.exact(value) + "; it must be at least 0");
        }
        return value;
    }

    /** Runs a library call, and blames its refusal on this flag or file. */
    public static <T> T checked(String source, Supplier<T> use) {
        try {
            return use.get();
        } catch (IllegalArgumentException refusal) {
            throw new InputException(source + ": " + refusal.getMessage());
        }
    }
}
