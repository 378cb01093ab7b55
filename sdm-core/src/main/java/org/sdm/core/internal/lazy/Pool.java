package org.sdm.core.internal.lazy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Generated;
import org.sdm.api.TermSource;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.internal.numerics.Vectors;

/** The cuts of one source that the relaxation holds, with their duals and the rounds that each has been idle for. */
final class Pool {
    private final TermSource source;
    private Rows rows;
    private double[] upper = {};
    private double[] duals = {};
    private double[] idleRounds = {};

    /** Starts with those earlier cuts that an equal source made, since another's may cut the optimum off. */
    Pool(TermSource source, int variables, List<Generated> earlier) {
        this.source = source;
        rows = Rows.builder().build(variables);
        for (Generated given : earlier) {
            if (given.source().equals(source)) {
                rows = given.cuts().rows();
                upper = Vectors.of(rows.size(), given.cuts()::upper);
                duals = given.duals();
                idleRounds = new double[rows.size()];
            }
        }
    }

    Generated generated() {
        return new Generated(
                source,
                Constraints.atMost(rows, upper).withNames(j -> source.name() + " (cut " + (j + 1) + ")"),
                duals);
    }

    void setDuals(double[] latest) {
        duals = latest;
    }

    Harvest ask(double[] x, double negligible) {
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        long[] known = new long[rows.size()];
        Arrays.setAll(known, j -> Cut.key(columns, values, rows.copyRow(j, columns, values), upper[j]));
        Arrays.sort(known);
        return Harvest.of(source, x, known, negligible);
    }

    /** Counts a round for each cut that x meets and whose pull on x is a negligible share of the strongest. */
    void age(double[] x, double share) {
        double[] pulls = Vectors.of(rows.size(), j -> Math.abs(duals[j]) * Math.sqrt(rows.squaredNorm(j)));
        double faint = share * Vectors.largest(pulls);
        Arrays.setAll(idleRounds, j -> pulls[j] <= faint && rows.dot(j, x) <= upper[j] ? idleRounds[j] + 1 : 0);
    }

    /** Adds cuts with zero duals, and drops those that have been idle longest until only so many idle ones are left. */
    void renew(List<Cut> found, long idleRoom) {
        BitSet dropped = new BitSet();
        IntStream.range(0, rows.size())
                .filter(j -> idleRounds[j] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(j -> idleRounds[j]).thenComparingInt(j -> -j))
                .skip(idleRoom)
                .forEach(dropped::set);
        int[] kept =
                IntStream.range(0, rows.size()).filter(j -> !dropped.get(j)).toArray();
        Set<Long> seen = new HashSet<>();
        List<Cut> added = found.stream().filter(cut -> seen.add(cut.key())).toList();

        RowsBuilder builder = Rows.builder();
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int j : kept) {
            builder.addAll(columns, values, 0, rows.copyRow(j, columns, values)).endRow();
        }
        added.forEach(cut -> builder.addAll(cut.columns(), cut.values(), 0, cut.columns().length)
                .endRow());
        rows = builder.build(rows.columns());
        upper = joined(upper, kept, j -> added.get(j).upper());
        duals = joined(duals, kept, j -> 0);
        idleRounds = joined(idleRounds, kept, j -> 0);
    }

    private double[] joined(double[] old, int[] kept, IntToDoubleFunction ofAdded) {
        return Vectors.of(rows.size(), j -> j < kept.length ? old[kept[j]] : ofAdded.applyAsDouble(j - kept.length));
    }

    void exchange(Ledger ledger) {
        upper = ledger.exchangeAnyLength("upper", upper);
        duals = ledger.exchangeAnyLength("duals", duals);
        idleRounds = ledger.exchangeAnyLength("idle", idleRounds);
        double[] entries = ledger.exchangeAnyLength("rows", flattened());
        if (ledger.isRestoring()) {
            RowsBuilder builder = Rows.builder();
            for (int at = 0; at < entries.length; builder.endRow()) {
                for (int left = (int) entries[at++]; left > 0; left--, at += 2) {
                    builder.add((int) entries[at], entries[at + 1]);
                }
            }
            rows = builder.build(rows.columns());
        }
    }

    /** Each row is its number of entries, and then a column and a value for each. */
    private double[] flattened() {
        DoubleStream.Builder entries = DoubleStream.builder();
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int j = 0; j < rows.size(); j++) {
            int count = rows.copyRow(j, columns, values);
            entries.add(count);
            for (int e = 0; e < count; e++) {
                entries.add(columns[e]).add(values[e]);
            }
        }
        return entries.build().toArray();
    }
}
