package org.sdm.newton.internal.model;

import java.util.function.Supplier;
import org.sdm.internal.numerics.Meter;
import org.sdm.spi.PrimalDual;

/** Grants a method its work, and says how good its points are. */
public interface Judge extends Meter {
    /** Returns the point's error, or 0 if no better one is needed. */
    double offer(PrimalDual point);

    /** Returns whether a point that is still rough already shows that no better one is needed. */
    default boolean dismisses(Supplier<PrimalDual> rough) {
        return false;
    }

    /** Returns whether the duals have proved a conflict. */
    default boolean offerConflict(PrimalDual ray) {
        return false;
    }
}
