package org.sdm.api;

import java.util.List;
import java.util.function.LongConsumer;

/** A convex function with a Lipschitz gradient: a {@link SmoothFunction}, or one that can only be sampled. */
public interface Smooth {
    /** Returns the Lipschitz constant L of the gradient, or an estimate that is not much below it. */
    double smoothness();

    /** Returns a μ ≥ 0 such that f − (μ/2)‖x‖² is convex. */
    default double strongConvexity() {
        return 0;
    }

    /**
     * Returns this function with a meter, which is told the number of summands whenever a gradient is taken. Oracles are
     * given this view. Override it to keep your own type there.
     */
    default Smooth counting(LongConsumer meter) {
        return Counted.of(this, meter);
    }

    /** Returns the functions that this one is the sum of, which by default is itself alone. */
    default List<Smooth> parts() {
        return List.of(this);
    }
}
