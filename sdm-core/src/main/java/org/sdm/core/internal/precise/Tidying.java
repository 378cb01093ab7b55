package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.core.internal.certificate.VariableBounds;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.math.LongVector;
import org.sdm.core.internal.math.Rounding;
import org.sdm.internal.numerics.Vectors;

/** Makes a point's zeros and bounds exact. It gets there along the basis, so that the other variables make up for it. */
final class Tidying {
    // A coordinate that a move has cancelled to this share of itself is meant to be 0.
    private static final double CANCELLED = 1e-12;
    // A direction may disturb a variable that another has set, but only by as much as it mends.
    private static final int SWEEPS = 2;

    private final List<Piece> pieces;
    private final Frame frame;
    private final RegularizerProx regularizer;
    private final VariableBounds bounds;

    Tidying(Problem problem, List<Piece> pieces, Frame frame) {
        this.pieces = pieces;
        this.frame = frame;
        regularizer = new RegularizerProx(problem);
        bounds = new VariableBounds(problem, regularizer.coordinates());
    }

    /** Returns x tidied, given where it came from. It leaves a zero inexact where that would cost more than is allowed. */
    LongVector of(LongVector x, double[] before, double allowed) {
        double[] high = x.high();
        double[] pinned = Vectors.of(
                high.length,
                k -> high[k] != 0 && Math.abs(high[k]) <= CANCELLED * Math.abs(before[k]) ? 0 : Double.NaN);
        pieces.forEach(piece -> piece.pin(pinned));
        Arrays.setAll(
                pinned,
                k -> frame.metric().diagonal[k] * Math.pow(pinned[k] - high[k], 2) <= allowed ? pinned[k] : Double.NaN);
        double[] inside = inDomain(Vectors.of(high.length, k -> Double.isNaN(pinned[k]) ? high[k] : pinned[k]));
        Arrays.setAll(pinned, k -> inside[k] == high[k] ? pinned[k] : inside[k]);
        LongVector tidy = x.copy();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            frame.basis()
                    .move(
                            tidy,
                            Vectors.of(
                                    high.length,
                                    k -> Double.isNaN(pinned[k]) ? 0 : pinned[k] - tidy.high()[k] - tidy.low()[k]));
        }
        IntStream.range(0, high.length).filter(k -> !Double.isNaN(pinned[k])).forEach(k -> tidy.set(k, pinned[k]));
        double[] last = inDomain(tidy.high());
        IntStream.range(0, high.length).filter(k -> last[k] != tidy.high()[k]).forEach(k -> tidy.set(k, last[k]));
        return tidy;
    }

    /** A projection that only rounds would spoil the small entries of a point that is as far inside as doubles can say. */
    private double[] inDomain(double[] x) {
        double[] inside = x.clone();
        regularizer.enterDomain(inside);
        double[] moved = Vectors.of(x.length, k -> inside[k] == x[k] ? 0 : x[k]);
        if (!regularizer.isSeparable() && Vectors.distance(inside, x) <= Rounding.OF_A_SUM * Vectors.norm(moved)) {
            Vectors.copy(x, inside);
        }
        bounds.enforce(inside);
        return inside;
    }
}
