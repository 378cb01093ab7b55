package org.sdm.core.internal.verdict;

import org.sdm.internal.numerics.Meter;
import org.sdm.spi.Finisher;

/**
 * What a search may use.
 *
 * @param meter grants its work
 * @param granted about how much that is
 * @param finisher decides large linear systems
 */
public record Means(Meter meter, double granted, Finisher finisher) implements Meter {
    @Override
    public boolean allows(double work, double passes) {
        return meter.allows(work, passes);
    }

    @Override
    public boolean isCancelled() {
        return meter.isCancelled();
    }

    @Override
    public void factored() {
        meter.factored();
    }
}
