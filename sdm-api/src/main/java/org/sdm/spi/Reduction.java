package org.sdm.spi;

import java.util.Optional;
import org.sdm.api.Problem;

/**
 * Turns a problem into an easier one with the same optimal value. The solver takes that one's optimum back, checks it in
 * the given problem, and carries on there if it falls short. So a reduction can cost time, but cannot make a result false.
 * It is immutable and thread-safe.
 */
public interface Reduction {
    /** Returns the name that results call it by. */
    String id();

    /** Returns the reduced problem, or nothing if the reduction does not suit this one. */
    Optional<Reduced> reduce(Problem problem);

    /** A reduced problem, with the way back. */
    interface Reduced {
        /** Returns the problem, or nothing if no variable is left. */
        Optional<Problem> problem();

        /** Returns the x of the given problem that an x of the reduced one stands for. */
        double[] restore(double[] x);

        /** Does the same with the duals, for a point that is about as accurate as the tolerance. */
        PrimalDual restore(PrimalDual point, double tolerance);
    }
}
