package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;

/** The rows behind some cuts, factored by columns. Each cut's rows are scaled to give its multipliers the length 1. */
final class RowsInvolved {
    // Constraints with less than this share of the weight are taken to have no part in the conflict.
    private static final double FAINT = 1e-4;
    // A column with less than this outside the span of the others depends on them.
    private static final double DEPENDENT = 1e-14;
    // Less than this of the multipliers is rounding.
    private static final double LEFT_OVER = 1e-6;

    private final List<Cut> cuts;
    private final double[] multipliers;
    private final Basis basis = new Basis();
    private double flatness = 1;

    private RowsInvolved(List<Cut> cuts, int height, RowSum scratch) {
        this.cuts = cuts;
        multipliers = new double[height];
        double[][] columns = new double[scratch.sum.length][height];
        int row = 0;
        for (Cut cut : cuts) {
            double length = Vectors.norm(cut.normal());
            for (int i = 0; i < cut.normal().length; i++) {
                multipliers[row] = cut.normal()[i] / length;
                scratch.add(cut.rows(), cut.start() + i, length);
                for (int k : scratch.support()) {
                    columns[k][row] = scratch.sum[k];
                }
                scratch.clear();
                row++;
            }
        }
        for (double[] column : columns) {
            Basis.Split split = basis.split(column);
            double rest = Vectors.ratio(Vectors.norm(split.rest()), Vectors.norm(column));
            if (rest > DEPENDENT) {
                basis.add(split);
                flatness = Math.min(flatness, rest);
            }
        }
    }

    /** Takes cuts times their multipliers, and returns nothing if the work is not granted. */
    static Optional<RowsInvolved> in(List<Cut> cuts, double[] units, Meter meter) {
        Map<List<Object>, Cut> merged = new LinkedHashMap<>();
        cuts.forEach(cut ->
                merged.merge(List.of(cut.source(), cut.index(), cut.start(), cut.normal().length), cut, Cut::plus));
        RowSum scratch = new RowSum(units.length);
        List<Plane> planes = merged.values().stream()
                .map(cut -> new Plane(cut, units, scratch))
                .toList();
        double largest = planes.stream().mapToDouble(Plane::weight).max().orElse(0);
        List<Cut> kept = planes.stream()
                .filter(plane -> plane.weight() > FAINT * largest)
                .map(plane -> plane.cut)
                .toList();
        int height = kept.stream().mapToInt(cut -> cut.normal().length).sum();
        double entries = (double) height * units.length;
        return entries <= Basis.MOST_ENTRIES && meter.allows(4 * entries * Math.min(height, units.length), 0)
                ? Optional.of(new RowsInvolved(kept, height, scratch))
                : Optional.empty();
    }

    /** Returns the least share of a column that lies outside the span of those before it, rounding aside. */
    double flatness() {
        return flatness;
    }

    /**
     * Projects the multipliers on Σ A_jᵀβ_j = 0, and returns each set's unit β_j by the set's number. A cone that only
     * runs alongside another set is refuted by that one normal, which the faces at ever further points merely approach.
     */
    Map<Integer, double[]> cancellingNormals() {
        double[] cancelling = basis.split(multipliers).rest();
        Map<Integer, double[]> normals = new TreeMap<>();
        int row = 0;
        for (Cut cut : cuts) {
            double[] normal = Arrays.copyOfRange(cancelling, row, row + cut.normal().length);
            row += normal.length;
            if (cut.source() == Cut.Source.SET && Vectors.norm(normal) > LEFT_OVER) {
                normals.put(cut.index(), Far.times(1 / Vectors.norm(normal), normal));
            }
        }
        return normals;
    }
}
