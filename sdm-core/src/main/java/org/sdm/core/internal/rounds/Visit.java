package org.sdm.core.internal.rounds;

import org.sdm.core.internal.certificate.Measurement;
import org.sdm.core.internal.terms.Tally;
import org.sdm.spi.PrimalDual;

/**
 * A point that the shards have measured.
 *
 * @param point x, and the duals of the driver's own terms
 * @param probe what the shards were asked
 * @param reply their answer
 * @param measurement the check over all terms
 */
record Visit(PrimalDual point, Probe probe, Reply reply, Measurement measurement) {
    double objective() {
        return measurement.accuracy().objective();
    }

    double error() {
        return measurement.error();
    }

    /** Returns the largest violation of the shards' constraints, in the stricter of its two measures. */
    double violationInShards() {
        Tally tally = reply.constraints.tally();
        return tally == null ? 0 : Math.max(tally.infeasibility, tally.strictInfeasibility);
    }

    /** Feasible points compare by objective, since far from the optimum the gap of a good one can exceed that of 0. */
    boolean isAtLeastAsGoodAs(Visit other, double tolerance) {
        boolean feasible = measurement.accuracy().infeasibility() <= tolerance
                && other.measurement.accuracy().infeasibility() <= tolerance;
        return feasible ? objective() <= other.objective() : error() <= other.error();
    }
}
