package org.sdm.spi;

import org.sdm.api.Problem;

/** Provides a {@link RestartRule}. */
public abstract class RestartProvider extends Plugin {
    /** Describes the restart rule. */
    protected RestartProvider(String id, String summary, Parameter... parameters) {
        super(id, summary, parameters);
    }

    /** Returns a restart rule for one run on this problem, which may be a reduced form of the user's. */
    public abstract RestartRule create(Problem problem, Arguments arguments);

    @Override
    public final String kind() {
        return "restart";
    }
}
