package org.sdm.apps.internal.io.pieces;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.matrix.RowWeights;

/** The counts and means over a table's usable rows, from which its categories and the fills for its gaps follow. */
final class TableTally implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A cell that a message may point at; {@code column} counts those that have a role. */
    record Spot(String file, int line, int column, String text) implements Serializable {}

    /** The values of one column, or of one category. Running means cannot overflow. */
    static final class Mass implements Serializable {
        private static final long serialVersionUID = 1L;

        long count;
        double weight;
        double mean;
        double weightedMean;

        void add(long moreCount, double moreWeight, double moreMean, double moreWeightedMean) {
            count += moreCount;
            weight += moreWeight;
            mean = blend(mean, moreMean, moreCount == 0 ? 0 : (double) moreCount / count);
            weightedMean = blend(weightedMean, moreWeightedMean, moreWeight == 0 ? 0 : moreWeight / weight);
        }

        void add(Mass other) {
            add(other.count, other.weight, other.mean, other.weightedMean);
        }

        private static double blend(double old, double added, double share) {
            return old == added ? old : (1 - share) * old + share * added;
        }
    }

    final Mass[] columns;
    final ArrayList<TreeMap<String, Mass>> categories = new ArrayList<>();
    final TreeMap<Double, Double> targets = new TreeMap<>();
    final ArrayList<String> notes = new ArrayList<>();
    final ArrayList<String> warnings = new ArrayList<>();
    long dropped;
    long filled;

    @Nullable
    Spot firstDropped;

    @Nullable
    Spot firstTarget;

    TableTally(int features) {
        columns = new Mass[features + 1];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = new Mass();
            categories.add(new TreeMap<>());
        }
    }

    static SplitInput.Found<TableTally> of(RowValues.Plan plan, Piece piece) {
        TableTally tally = new TableTally(plan.features());
        RowValues values = new RowValues(plan);
        SplitInput.Found<PieceRows.Rest> found = plan.source().read(piece, row -> {
            int gap = values.read(row);
            if (gap < 0) {
                tally.add(values, piece.file(), row.line());
            } else if (tally.dropped++ == 0) {
                tally.firstDropped = new Spot(piece.file(), row.line(), gap, "");
            }
        });
        tally.notes.addAll(found.value().notes());
        tally.warnings.addAll(found.value().warnings());
        return new SplitInput.Found<>(tally, found.lastLine(), found.repaired());
    }

    /** The totals of the target, which no usable row lacks. */
    Mass usable() {
        return columns[columns.length - 1];
    }

    private void add(RowValues values, String file, int line) {
        int target = columns.length - 1;
        double weight = values.weight();
        RowWeights.refuseNegative(file, line, weight);
        if (firstTarget == null) {
            firstTarget = new Spot(file, line, target, String.valueOf(values.category(target)));
        }
        for (int k = 0; k < columns.length; k++) {
            String category = values.category(k);
            if (values.isMissing(k)) {
                filled++;
                continue;
            }
            columns[k].add(1, weight, values.number(k), values.number(k));
            if (category != null) {
                massOf(k, category).add(1, weight, 0, 0);
            }
        }
        SplitTarget.count(targets, values.number(target), weight);
    }

    /** One category past the limit is enough to have the column refused. */
    private Mass massOf(int column, String category) {
        Map<String, Mass> known = categories.get(column);
        return known.size() > InputLimits.LEVELS ? new Mass() : known.computeIfAbsent(category, text -> new Mass());
    }

    void addAll(TableTally later) {
        for (int k = 0; k < columns.length; k++) {
            columns[k].add(later.columns[k]);
            for (Map.Entry<String, Mass> category : later.categories.get(k).entrySet()) {
                massOf(k, category.getKey()).add(category.getValue());
            }
        }
        later.targets.forEach((value, weight) -> SplitTarget.count(targets, value, weight));
        notes.addAll(later.notes);
        warnings.addAll(later.warnings);
        dropped += later.dropped;
        filled += later.filled;
        firstDropped = firstDropped == null ? later.firstDropped : firstDropped;
        firstTarget = firstTarget == null ? later.firstTarget : firstTarget;
    }
}
