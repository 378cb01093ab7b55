package org.sdm.spi;

/** Provides a {@link Finisher}. */
public abstract class FinisherProvider extends Plugin {
    /** Describes the finisher. */
    protected FinisherProvider(String id, String summary, Parameter... parameters) {
        super(id, summary, parameters);
    }

    /** Returns a finisher for one run. */
    public abstract Finisher create(Arguments arguments);

    @Override
    public final String kind() {
        return "finisher";
    }
}
