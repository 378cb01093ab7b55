package org.sdm.newton.internal.spline;

import java.util.Arrays;
import org.sdm.internal.numerics.Spacing;

/**
 * The duals of a {@link SplineFit}, by point, which are m-fold sums of its weighted residuals. Rounding in them grows like
 * the m-th power of the distance, so they are anchored at the knots, where the fit knows them.
 */
final class SplineDuals {
    // A dual that is off by this share of its bounds' distance adds as small a share to the gap.
    private static final double MOST_DRIFT = 1e-8;

    final double[] byPoint;

    private final PenalizedSeries series;
    private final SplineFit fit;
    private final int m;
    private final double[] state = new double[Spacing.MOST_DIFFERENCES];
    private final double[] sums = new double[Spacing.MOST_DIFFERENCES];

    SplineDuals(PenalizedSeries series, SplineFit fit) {
        this.series = series;
        this.fit = fit;
        m = series.differences;
        byPoint = new double[series.points];
    }

    /** Starts anew at each knot, which is enough to tell where the duals break their bounds. */
    void sumByPiece(Knots knots) {
        for (int piece = 0; piece <= knots.count; piece++) {
            int from = knots.start(piece);
            int to = knots.end(piece, series.points);
            if (to - from > 1) {
                fit.sumsBefore(piece, sums);
                fit.stateBefore(piece, state);
                sumResiduals(from, to);
            }
        }
    }

    /**
     * Leaves no seams, whose m-th differences would count in full against the gap. The sums run on through the knots, and
     * each long piece is bent to end at its anchor, by the least change of its residuals.
     */
    void sumSmoothly(Knots knots) {
        double[] anchor = new double[m];
        Arrays.fill(sums, 0);
        for (int piece = 0; piece <= knots.count; piece++) {
            int from = knots.start(piece);
            int to = knots.end(piece, series.points);
            fit.stateBefore(piece, state);
            sumResiduals(from, to);
            fit.sumsBefore(piece + 1, anchor);
            boolean last = piece == knots.count;
            boolean bends = to - from >= m && (last || 2.0 * (to - from) * (knots.count + 1) >= series.points);
            if (bends) {
                bend(from, to, anchor);
            }
            if (bends || !last && hasDrifted(to, anchor)) {
                System.arraycopy(anchor, 0, sums, 0, m);
            }
        }
    }

    private boolean hasDrifted(int knot, double[] anchor) {
        return Math.abs(anchor[m - 1] - sums[m - 1]) > MOST_DRIFT * (series.upper[knot] - series.lower[knot]);
    }

    /** The change is summed on its own, since it is far below the rounding of the values. */
    private void bend(int from, int to, double[] anchor) {
        double[] excess = new double[m];
        for (int a = 0; a < m; a++) {
            excess[a] = sums[a] - anchor[a];
        }
        fit.polynomialWithSums(from, to, excess, state);
        Arrays.fill(sums, 0);
        for (int i = from; i < to; i++) {
            byPoint[i] -= sums[m - 1];
            double one = series.spacing.meanGap(i, 1);
            double two = series.spacing.meanGap(i, 2);
            double three = series.spacing.meanGap(i, 3);
            state[2] += three * state[3];
            state[1] += two * state[2];
            state[0] += one * state[1];
            sums[3] -= three * sums[2];
            sums[2] -= two * sums[1];
            sums[1] -= one * sums[0];
            sums[0] -= series.weights[i] * state[0];
        }
    }

    /** A round's one pass over all points, so it keeps the state and the sums in registers. */
    private void sumResiduals(int from, int to) {
        double[] weights = series.weights;
        double[] targets = series.targets;
        double[] duals = byPoint;
        Spacing spacing = series.spacing;
        int times = m;
        double value = state[0];
        double slope = state[1];
        double bend = state[2];
        double twist = state[3];
        double once = sums[0];
        double twice = sums[1];
        double thrice = sums[2];
        double fourTimes = sums[3];
        for (int i = from; i < to; i++) {
            duals[i] = -(times == 1 ? once : times == 2 ? twice : times == 3 ? thrice : fourTimes);
            double one = spacing.meanGap(i, 1);
            double two = spacing.meanGap(i, 2);
            double three = spacing.meanGap(i, 3);
            bend += three * twist;
            slope += two * bend;
            value += one * slope;
            fourTimes -= three * thrice;
            thrice -= two * twice;
            twice -= one * once;
            once -= weights[i] * (value - targets[i]);
        }
        sums[0] = once;
        sums[1] = twice;
        sums[2] = thrice;
        sums[3] = fourTimes;
    }
}
