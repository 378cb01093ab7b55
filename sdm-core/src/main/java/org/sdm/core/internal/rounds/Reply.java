package org.sdm.core.internal.rounds;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdm.core.internal.terms.Tally;
import org.sdm.internal.numerics.Vectors;

/** What one or more shards answer. It is serializable only to travel between equal versions of SDM. */
public final class Reply implements Serializable {
    private static final long serialVersionUID = 1;

    final Part data;
    final Part constraints;
    final Digest digest;

    Reply(Part data, Part constraints, Digest digest) {
        this.digest = digest;
        this.data = data;
        this.constraints = constraints;
    }

    /** Returns the answer of no shard at all. */
    public static Reply empty() {
        return new Reply(Part.NONE, Part.NONE, Digest.NONE);
    }

    /** Returns the answer of both sets of shards, and changes neither. */
    public Reply plus(Reply other) {
        return new Reply(data.plus(other.data), constraints.plus(other.constraints), digest.plus(other.digest));
    }

    /** Joins two answers, either of which may be missing. */
    static <T> @Nullable T joined(@Nullable T one, @Nullable T other, BinaryOperator<T> join) {
        return one == null ? other : other == null ? one : join.apply(one, other);
    }

    /**
     * The answer of the shards of one kind.
     *
     * @param survey what they hold, if that was asked
     * @param tally their share of the certificate, if a point was given
     * @param picks the rows that each has picked there
     */
    record Part(@Nullable Survey survey, @Nullable Tally tally, List<Picks> picks) implements Serializable {
        static final Part NONE = new Part(null, null, List.of());

        Part plus(Part other) {
            return new Part(
                    joined(survey, other.survey, Survey::plus),
                    joined(tally, other.tally, Tally::plus),
                    Stream.concat(picks.stream(), other.picks.stream())
                            .sorted(Comparator.comparingInt(Picks::shard))
                            .toList());
        }

        /** Returns Σ β·a. */
        double[] dualSum(int variables) {
            return tally == null
                    ? new double[variables]
                    : Vectors.of(variables, k -> tally.positive.sum[k] + tally.negative.sum[k]);
        }

        /** Returns the rows' share of the objective. */
        double value() {
            return tally == null ? 0 : tally.value + tally.loss;
        }
    }
}
