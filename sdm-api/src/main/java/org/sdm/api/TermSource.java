package org.sdm.api;

/**
 * A family of linear constraints that is too large to list, given by a separation oracle. The solver works on the few that
 * the source has found broken, and calls a point optimal only once the source finds none broken there.
 *
 * <p>A source is part of the problem, so the solver must trust it. It is immutable and thread-safe, and equal sources
 * describe the same set.
 *
 * @see ConvexConstraint
 */
public interface TermSource {
    /**
     * Offers constraints that x breaks, which must include one that is broken the most. The solver keeps the worst of
     * them, up to about one for each variable. It is safe to offer constraints that x meets.
     *
     * @param x a point of R's domain in the user's variables, which must not be changed
     */
    void separate(double[] x, Cuts cuts);

    /** Returns what messages call these constraints. */
    default String name() {
        return "the generated constraints";
    }
}
