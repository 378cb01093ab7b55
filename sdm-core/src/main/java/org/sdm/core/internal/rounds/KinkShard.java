package org.sdm.core.internal.rounds;

import java.util.Arrays;
import java.util.List;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.core.internal.checkpoint.Fingerprint;
import org.sdm.core.internal.math.FastRandom;
import org.sdm.core.internal.math.Sum;
import org.sdm.core.internal.terms.Tally;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/**
 * Rows under a function with one kink. A row's dual is its slope unless the driver has set it. Rows near their kink are
 * drawn for certain, and the others less often the farther they are, so that they stand for the curvature of the sum.
 */
final class KinkShard extends Shard {
    static final int WEIGHT = 0;
    static final int SCALE = 1;
    static final int OFFSET = 2;

    private static final double NEAREST = 1e-30;

    private final RowTerms terms;
    private final PiecewiseLinear kink;
    private final TermSet measured;

    KinkShard(int index, RowTerms terms) {
        super(index, terms.rows());
        this.terms = terms;
        kink = kinkOf(terms.function());
        measured = TermSet.of(terms);
    }

    static PiecewiseLinear kinkOf(ScalarProx function) {
        return function.pieces()
                .filter(pieces -> pieces.knots() == 1 && Double.isFinite(pieces.slope(1) - pieces.slope(0)))
                .orElseThrow(() -> new IllegalArgumentException(
                        "rows on other machines need a smooth loss, or a function with one kink and finite slopes"));
    }

    /** Returns the dual that a row has at this a·x if the driver has not set it. */
    static double slope(RowTerms terms, PiecewiseLinear kink, int j, double score) {
        return terms.weight(j) * terms.scale(j) * kink.slope(beyond(terms, kink, j, score) > 0 ? 1 : 0);
    }

    private static double beyond(RowTerms terms, PiecewiseLinear kink, int j, double score) {
        return terms.scale(j) * score - terms.offset(j) - kink.knot(0);
    }

    @Override
    Survey survey(boolean hashed) {
        return Survey.of(
                index,
                rows,
                j -> terms.weight(j) * terms.scale(j) * terms.scale(j),
                measured.valueAtOrigin(),
                hashed ? Fingerprint.of(index, terms) : 0);
    }

    @Override
    Picks measure(Probe probe, double[] scores, Tally tally) {
        double[] reference = probe.reference();
        double[] duals = Vectors.of(
                scores.length, j -> slope(terms, kink, j, reference == null ? scores[j] : rows.dot(j, reference)));
        probe.data().duals().writeTo(index, duals);
        measured.measure(new PrimalDual(probe.x(), new double[][] {duals}), tally);
        for (int j = 0; j < duals.length; j++) {
            tally.squaredSlopes += Vectors.ratio(Math.pow(duals[j] / terms.scale(j), 2), terms.weight(j));
        }
        Draw draw = reference == null ? sample(probe, scores, duals) : worst(probe, scores, duals);
        return pack(draw, duals, List.of(), terms::weight, terms::scale, terms::offset);
    }

    /** Sends the rows that are nearest to their kink, and pools the others. */
    @Override
    Digest digest(double[] x, Focus focus) {
        double[] errors = scoreErrors(x);
        double[] beyond = new double[rows.size()];
        double steepest = Math.max(Math.abs(kink.slope(0)), Math.abs(kink.slope(1)));
        Sum score = new Sum();
        Sum argument = new Sum();
        Sum value = new Sum();
        double rounding = 0;
        int crossed = 0;
        for (int j = 0; j < beyond.length; j++) {
            score.clear().add(rows, j, x);
            argument.clear()
                    .add(terms.scale(j), score.value())
                    .add(terms.scale(j), score.remainder())
                    .add(-terms.offset(j));
            value.add(terms.weight(j), kink.value(argument.value()));
            beyond[j] = argument.add(-kink.knot(0)).value();
            rounding += terms.weight(j) * steepest * Math.abs(terms.scale(j)) * errors[j];
            crossed += beyond[j] * beyond(terms, kink, j, rows.dot(j, focus.origin())) <= 0 ? 1 : 0;
        }
        double[] keys =
                Vectors.of(beyond.length, j -> terms.weight(j) == 0 ? Double.NEGATIVE_INFINITY : -Math.abs(beyond[j]));
        Draw draw = Draw.largest(keys, focus.quotas()[index], crossed);
        Picks picks = pack(draw, new double[beyond.length], List.of(), terms::weight, terms::scale, terms::offset);
        return new Digest(value.value(), rounding, 0, List.of(picks), null, Pools.of(terms, beyond, draw.places()));
    }

    private Draw sample(Probe probe, double[] scores, double[] duals) {
        double[] leverages = leverages(probe);
        return Draw.inProportion(
                Vectors.of(scores.length, j -> {
                    double distance = duals[j] == slope(terms, kink, j, scores[j])
                            ? Math.abs(beyond(terms, kink, j, scores[j]))
                            : 0;
                    double nearness = Math.abs(terms.scale(j)) * Math.sqrt(leverages[j]) / Math.max(distance, NEAREST);
                    return terms.weight(j) * nearness * Math.sqrt(nearness);
                }),
                probe.data().quotas()[index],
                new FastRandom(probe.seed(), index));
    }

    /** Takes the rows with the largest Fenchel–Young gaps, and then those nearest to their kink. */
    private Draw worst(Probe probe, double[] scores, double[] duals) {
        double[] keys = Vectors.of(scores.length, j -> {
            double beyond = beyond(terms, kink, j, scores[j]);
            double gap = (slope(terms, kink, j, scores[j]) - duals[j]) / terms.scale(j) * beyond;
            return terms.weight(j) == 0 ? Double.NEGATIVE_INFINITY : gap > 0 ? gap : -Math.abs(beyond);
        });
        return Draw.largest(keys, probe.data().quotas()[index], (int)
                Arrays.stream(keys).filter(key -> key > 0).count());
    }
}
