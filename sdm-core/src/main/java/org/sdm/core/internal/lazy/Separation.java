package org.sdm.core.internal.lazy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.Problem;
import org.sdm.api.TermSource;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.internal.numerics.Vectors;

/**
 * What all sources find at a point, or along a ray.
 *
 * @param cuts the new cuts of each source
 * @param violation the worst violation at the point
 * @param worst the source that has it
 * @param askings at how many points the sources were asked
 */
record Separation(List<List<Cut>> cuts, double violation, int worst, int askings) {
    // A ray is followed until it is 10¹² times as long as its start, which rounding has then all but erased.
    private static final double STRIDE = 4;
    private static final int STRIDES = 20;

    static Separation at(double[] x, List<Pool> pools, double negligible) {
        List<Harvest> harvests =
                pools.stream().map(pool -> pool.ask(x, negligible)).toList();
        int worst = 0;
        for (int s = 1; s < harvests.size(); s++) {
            worst = harvests.get(s).violation() > harvests.get(worst).violation() ? s : worst;
        }
        return new Separation(
                harvests.stream().map(Harvest::cuts).toList(),
                harvests.get(worst).violation(),
                worst,
                1);
    }

    /** Adds to the cuts at a ray's start those of the nearest point further out at which one of them blocks the ray. */
    static Separation along(
            double[] x, double[] direction, List<Pool> pools, double negligible, RegularizerProx domain) {
        Separation start = at(x, pools, negligible);
        Separation far = start;
        double length = (1 + Vectors.largest(x)) / Vectors.largest(direction);
        int strides = 0;
        for (; strides <= STRIDES && !far.blocks(direction) && Double.isFinite(far.violation); strides++) {
            double[] point = x.clone();
            Vectors.addTo(point, length * Math.pow(STRIDE, strides), direction);
            domain.enterDomain(point);
            far = at(point, pools, negligible);
        }
        List<List<Cut>> further = far.blocks(direction) ? far.cuts : start.cuts;
        List<List<Cut>> both = IntStream.range(0, pools.size())
                .mapToObj(s -> Stream.concat(start.cuts.get(s).stream(), further.get(s).stream())
                        .toList())
                .toList();
        return new Separation(both, start.violation, start.worst, 1 + strides);
    }

    /** Hashes what the sources find at fixed points, rounded, so that a checkpoint's cuts never meet another source. */
    static long fingerprint(Problem problem) {
        RegularizerProx domain = new RegularizerProx(problem);
        long hash = problem.sources().size();
        for (double scale : new double[] {1, 1e3, 1e6}) {
            double[] probe = new SplittableRandom(1)
                    .doubles(problem.variables(), -scale, scale)
                    .toArray();
            domain.enterDomain(probe);
            for (TermSource source : problem.sources()) {
                Harvest harvest = Harvest.of(source, probe, new long[0], 0);
                hash = Cut.mix(hash, (float) harvest.violation());
                for (Cut cut : harvest.cuts()) {
                    hash += Cut.mix(Arrays.hashCode(cut.columns()), (float) cut.upper());
                }
            }
        }
        return hash;
    }

    private boolean blocks(double[] direction) {
        return cuts.stream().flatMap(List::stream).anyMatch(cut -> cut.blocks(direction));
    }

    boolean hasCuts() {
        return cuts.stream().anyMatch(found -> !found.isEmpty());
    }
}
