package org.sdm.api;

/**
 * The cuts of one source that a run ended with. With them in the source's place, the result's duals prove its gap.
 *
 * @param source where they come from
 * @param cuts the constraints a_j·x ≤ upper_j
 * @param duals one number for each cut
 */
public record Generated(TermSource source, Constraints cuts, double[] duals) {
    /** Requires a dual for each cut. */
    public Generated {
        Checks.length("the duals of the cuts", duals, cuts.size());
    }
}
