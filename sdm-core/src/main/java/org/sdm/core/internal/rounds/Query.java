package org.sdm.core.internal.rounds;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a round asks of every shard. It is serializable only to travel between equal versions of SDM. */
public final class Query implements Serializable {
    private static final long serialVersionUID = 1;

    /** Whether a survey should hash the rows, for a checkpoint. */
    final boolean hashed;

    /** The point to measure, or null to ask for a survey. */
    final @Nullable Probe probe;

    /** What to condense the data for, or null if that is not asked. */
    final @Nullable Focus focus;

    Query(boolean hashed, @Nullable Probe probe, @Nullable Focus focus) {
        this.hashed = hashed;
        this.probe = probe;
        this.focus = focus;
    }
}
