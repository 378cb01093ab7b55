package org.sdm.spi;

import org.sdm.api.Problem;

/** Provides a {@link StopRule}. */
public abstract class StopProvider extends Plugin {
    /** Describes the stop rule. */
    protected StopProvider(String id, String summary, Parameter... parameters) {
        super(id, summary, parameters);
    }

    /** Returns a stop rule for one run on this problem, which may be a reduced form of the user's. */
    public abstract StopRule create(Problem problem, Arguments arguments);

    @Override
    public final String kind() {
        return "stop";
    }
}
