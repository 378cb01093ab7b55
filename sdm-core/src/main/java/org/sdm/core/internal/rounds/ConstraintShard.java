package org.sdm.core.internal.rounds;

import java.util.Arrays;
import org.sdm.api.Constraints;
import org.sdm.core.internal.checkpoint.Fingerprint;
import org.sdm.core.internal.terms.Tally;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/** Linear constraints. It sends those that have a dual, and then the most violated or nearly active ones. */
final class ConstraintShard extends Shard {
    static final int LOWER = 0;
    static final int UPPER = 1;

    // Past this share of the quota, constraints with a dual compete for their places, so that new ones get in.
    private static final double SHARE_FOR_BINDING = 0.75;

    private final Constraints constraints;
    private final TermSet measured;

    ConstraintShard(int index, Constraints constraints) {
        super(index, constraints.rows());
        this.constraints = constraints;
        measured = TermSet.of(constraints);
    }

    @Override
    Survey survey(boolean hashed) {
        return Survey.of(index, rows, j -> 1, 0, hashed ? Fingerprint.of(index, constraints) : 0);
    }

    @Override
    Picks measure(Probe probe, double[] scores, Tally tally) {
        double[] duals = new double[scores.length];
        probe.constraints().duals().writeTo(index, duals);
        measured.measure(new PrimalDual(probe.x(), new double[][] {duals}), tally);
        int quota = probe.constraints().quotas()[index];
        boolean roomy = Arrays.stream(duals).filter(dual -> dual != 0).count() <= SHARE_FOR_BINDING * quota;
        double[] keys = Vectors.of(scores.length, j -> {
            double above = scores[j] - constraints.upper(j);
            double below = constraints.lower(j) - scores[j];
            double error = duals[j] == 0 ? Math.max(above, below) : Math.abs(duals[j] > 0 ? above : below);
            return duals[j] != 0 && roomy
                    ? Double.POSITIVE_INFINITY
                    : Vectors.ratio(error, Math.sqrt(measured.family(0).squaredNorm(j)));
        });
        Draw draw = Draw.largest(
                keys, quota, (int) Arrays.stream(keys).filter(key -> key > 0).count());
        return pack(
                draw,
                duals,
                Arrays.stream(draw.places()).mapToObj(constraints::name).toList(),
                constraints::lower,
                constraints::upper);
    }
}
