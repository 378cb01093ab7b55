package org.sdm.spi;

import org.sdm.api.Problem;

/** Provides a {@link Screen}. */
public abstract class ScreenProvider extends Plugin {
    /** Describes the screen. */
    protected ScreenProvider(String id, String summary, Parameter... parameters) {
        super(id, summary, parameters);
    }

    /** Returns a screen for one run on this problem, which may be a reduced form of the user's. */
    public abstract Screen create(Problem problem, Arguments arguments);

    @Override
    public final String kind() {
        return "screen";
    }
}
