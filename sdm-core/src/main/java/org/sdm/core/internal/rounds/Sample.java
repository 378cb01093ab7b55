package org.sdm.core.internal.rounds;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;

/** The picks of all shards of one kind, as one matrix. */
final class Sample {
    final Rows rows;
    final long[] ids;
    final double[] duals;
    final double[] chances;
    private final List<Picks> picks;

    Sample(List<Picks> picks, int variables) {
        this.picks = picks;
        RowsBuilder builder = Rows.builder();
        picks.forEach(part -> part.entries().addTo(builder, variables));
        rows = builder.build(variables);
        ids = picks.stream()
                .flatMapToLong(part -> Arrays.stream(part.places()).mapToLong(row -> SparseDuals.id(part.shard(), row)))
                .toArray();
        duals = joined(Picks::duals);
        chances = joined(Picks::chances);
    }

    /** Returns one of the {@linkplain Picks#numbers numbers} for every row. */
    double[] numbers(int which) {
        return joined(part -> part.numbers()[which]);
    }

    /** Returns the values, each divided by its row's chance, so that a row stands for those that were not picked. */
    double[] inflated(double[] values) {
        return Vectors.of(values.length, i -> values[i] / chances[i]);
    }

    /** Returns the rows of data, if there are any, under their loss. */
    Optional<LinearModel> under(Loss loss) {
        return ids.length == 0
                ? Optional.empty()
                : Optional.of(LinearModel.of(rows, numbers(LossShard.TARGET), loss)
                        .withWeights(inflated(numbers(LossShard.WEIGHT))));
    }

    /** Returns the rows of data, if there are any, under their function with a kink. */
    Optional<RowTerms> under(ScalarProx function) {
        return ids.length == 0
                ? Optional.empty()
                : Optional.of(RowTerms.of(rows, function)
                        .withWeights(inflated(numbers(KinkShard.WEIGHT)))
                        .withScales(numbers(KinkShard.SCALE))
                        .withOffsets(numbers(KinkShard.OFFSET)));
    }

    /** Returns the rows of constraints, if there are any. */
    Optional<Constraints> asConstraints() {
        List<String> names =
                picks.stream().flatMap(part -> part.names().stream()).toList();
        return ids.length == 0
                ? Optional.empty()
                : Optional.of(Constraints.between(rows, numbers(ConstraintShard.LOWER), numbers(ConstraintShard.UPPER))
                        .withNames(names::get));
    }

    /** Returns the duals of all of the shards' constraints, given those of a problem that has these after the driver's own terms. */
    SparseDuals dualsIn(Outline outline, List<double[]> byFamily, SparseDuals others) {
        if (ids.length == 0) {
            return others;
        }
        double[] solved = byFamily.get(outline.local().terms().size());
        return others.with(ids, Vectors.of(solved.length, i -> solved[i] == 0 ? Double.NaN : solved[i]));
    }

    private double[] joined(Function<Picks, double[]> field) {
        return picks.stream().map(field).flatMapToDouble(Arrays::stream).toArray();
    }
}
