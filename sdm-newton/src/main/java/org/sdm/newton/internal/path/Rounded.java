package org.sdm.newton.internal.path;

/**
 * A part of the problem with its corners rounded off, so that its duals answer a move smoothly: Δβ = W·Δt + pull. All
 * vectors have an entry for every place.
 */
interface Rounded {
    /** Returns the number of complementary pairs, each of whose products is μ on the path. */
    default int pairs() {
        return 0;
    }

    /** Says where the part would like its arguments, and how much, as a multiple of 1 / unit. */
    void suggest(double[] targets, double[] weights);

    /** Adds the sizes that its slacks and duals would have at these arguments and duals. */
    default void survey(double[] arguments, double[] duals, Spread spread) {}

    /** Starts well inside, near these arguments and duals. */
    default void start(double[] arguments, double[] duals, Spread spread) {}

    /** Adds the duals, and W with the softness {@code give}·unit in series. */
    void linearize(double[] arguments, double[] units, double give, double[] duals, double[] stiffness);

    /** Adds the pull towards the products μ. With a share of 1 it allows for the products of the latest moves. */
    default void addPull(double mu, double share, double[] pulls) {}

    /** Works out its own moves, given Δt and Δβ. */
    void follow(double[] moves, double[] dualMoves, Reach reach);

    /** Returns the sum of the products after steps of these lengths. */
    default double slack(double primal, double dual) {
        return 0;
    }

    /** Returns whether the model holds well enough over this length, where the pairs' products add up to this slack. */
    default boolean trusts(double length, double slack) {
        return true;
    }

    /** Takes the steps. */
    default void move(double primal, double dual) {}

    /** Puts all arguments and duals exactly where they are heading, or only those that a penalty drops. */
    default void snap(boolean all, double[] units, double[] arguments, double[] duals) {}

    /**
     * Starts on the path at μ, near a point that is almost optimal. Each slack and its dual keep their difference, in the
     * units given (after Chen, Goulart and Jones, 2025).
     */
    default void startNear(double[] arguments, double[] duals, double[] units, double mu) {}
}
