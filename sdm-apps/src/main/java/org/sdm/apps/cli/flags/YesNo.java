package org.sdm.apps.cli.flags;

import org.jspecify.annotations.Nullable;

/** The value of a flag that overrules a detection either way. */
enum YesNo {
    YES,
    NO;

    static @Nullable Boolean toBoolean(@Nullable YesNo answer) {
        return answer == null ? null : answer == YES;
    }
}
