package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;

/**
 * The demand c + Σ A_jᵀy_j ∈ −∂R on the duals, where each y_j is a slope that its summand takes. Multipliers that
 * refute it are minus a direction along which the summands' slopes at infinity add up to less than 0.
 */
final class Balance {
    private final RowsBuilder stacked = Rows.builder();
    private final DoubleStream.Builder lower = DoubleStream.builder();
    private final DoubleStream.Builder upper = DoubleStream.builder();
    private final RowSum row;

    private Balance(int variables) {
        row = new RowSum(variables);
    }

    /** Returns whether duals of 0 meet it, as when every summand is bounded below. */
    static boolean holdsAtZero(Summands summands) {
        return IntStream.range(0, summands.variables()).allMatch(k -> takes(summands.own(k), -summands.cost(k)))
                && summands.scalars().stream()
                        .allMatch(group -> IntStream.range(0, group.rows().size())
                                .allMatch(j -> takes(group.tails().apply(j), 0)))
                && summands.blocks().stream().allMatch(group -> IntStream.range(0, group.count())
                        .allMatch(j -> group.slopes().apply(j).mayHoldZero(group.size(j))));
    }

    private static boolean takes(Tails tails, double slope) {
        return tails.left() <= slope && slope <= tails.right();
    }

    /** Returns the system, whose one family has a constraint for each variable. */
    static ConvexSystem of(Summands summands) {
        Balance balance = new Balance(summands.variables());
        for (Summands.Blocks group : summands.blocks()) {
            IntStream.range(0, group.rows().size()).forEach(j -> balance.add(group.rows(), j, Tails.STEEP));
        }
        for (Summands.Scalars group : summands.scalars()) {
            IntStream.range(0, group.rows().size())
                    .forEach(j -> balance.add(group.rows(), j, group.tails().apply(j)));
        }
        // Keeps the system from having no variable at all.
        balance.add(Rows.builder().endRow().build(summands.variables()), 0, Tails.FLAT);
        int duals = balance.stacked.size();
        Rows identity = Rows.selection(duals, IntStream.range(0, duals).toArray());
        List<Membership> sets = new ArrayList<>();
        int start = 0;
        for (Summands.Blocks group : summands.blocks()) {
            for (int j = 0; j < group.count(); j++) {
                sets.add(new Membership(
                        identity,
                        start + group.start(j),
                        new double[group.size(j)],
                        group.slopes().apply(j),
                        0,
                        j));
            }
            start += group.rows().size();
        }
        Constraints sums = Constraints.between(
                balance.stacked.build(summands.variables()).transpose(),
                Vectors.of(
                        summands.variables(),
                        k -> -summands.cost(k) - summands.own(k).right()),
                Vectors.of(
                        summands.variables(),
                        k -> -summands.cost(k) - summands.own(k).left()));
        return new ConvexSystem(
                new LinearSystem(
                        List.of(sums),
                        balance.lower.build().toArray(),
                        balance.upper.build().toArray()),
                sets);
    }

    private void add(Rows rows, int j, Tails tails) {
        row.add(rows, j, 1);
        row.moveTo(stacked);
        lower.add(tails.left());
        upper.add(tails.right());
    }
}
