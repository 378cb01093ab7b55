package org.sdm.core.internal.rounds;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All rows of data at one point, with scores in doubled precision, in a form that fits on the driver.
 *
 * @param value their share of the objective
 * @param rounding how far the rounding of x alone can lift that above its least value
 * @param excess Σ ℓ(s) + ℓ*(β) − β·s, for the duals β that the Newton step from the focus's origin has predicted
 * @param picks the rows that are sent as they are
 * @param expansion what stands for the rows under a smooth loss, unless they are sent
 * @param pools what stands for the other rows under a kink
 */
record Digest(
        double value,
        double rounding,
        double excess,
        List<Picks> picks,
        @Nullable Expansion expansion,
        @Nullable Pools pools)
        implements Serializable {
    static final Digest NONE = new Digest(0, 0, 0, List.of(), null, null);

    Digest plus(Digest other) {
        return new Digest(
                value + other.value,
                rounding + other.rounding,
                excess + other.excess,
                Stream.concat(picks.stream(), other.picks.stream())
                        .sorted(Comparator.comparingInt(Picks::shard))
                        .toList(),
                Reply.joined(expansion, other.expansion, Expansion::plus),
                Reply.joined(pools, other.pools, Pools::plus));
    }
}
