package org.sdm.core.internal.verdict;

import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.internal.numerics.Vectors;

/**
 * The sum r·x ≤ Σ β·bound of a system's constraints and cuts, with r = Σ β·a. It refutes the system if no x within the
 * variables' bounds meets it. Each sum is judged by the size of its own terms, so units do not matter.
 */
final class Combination {
    // Some tens of roundings, and well below the 6e-13 that tells two millisecond timestamps apart.
    static final double CANCELLED = 1e-14;
    // A slighter conflict may come from data that was written with few digits.
    private static final double MARGIN = 1e-9;
    // Large offsets make a plain conflict look slight. It counts if it is beyond rounding and this large in its rows.
    private static final double MARGIN_BESIDE_OFFSETS = 4 * CANCELLED;
    static final double PLAIN_VIOLATION = 1e-2;
    // Multipliers that cancel this well are worth refining.
    static final double NEARLY_CANCELLED = 1e-4;
    static final double FAINT = 0.1;

    private final LinearSystem system;
    private final double[] sum;
    private final double[] size;
    private double margin;
    private double sizeOfBounds;
    private double sizeOfMultipliers;

    Combination(LinearSystem system, double[][] multipliers) {
        this(system, new Refutation(multipliers, List.of()));
    }

    Combination(LinearSystem system, Refutation refutation) {
        this.system = system;
        RowSum rows = new RowSum(system.lower().length);
        sum = rows.sum;
        size = rows.size;
        for (int f = 0; f < system.families().size(); f++) {
            Constraints family = system.families().get(f);
            for (int j = 0; j < family.size(); j++) {
                double beta = refutation.multipliers()[f][j];
                if (beta != 0) {
                    addToMargin(-beta * (beta > 0 ? family.upper(j) : family.lower(j)));
                    rows.add(family.rows(), j, beta);
                    sizeOfMultipliers += Math.abs(beta);
                }
            }
        }
        for (Cut cut : refutation.cuts()) {
            margin -= cut.bound();
            sizeOfBounds += cut.sizeOfBound();
            rows.add(cut.rows(), cut.start(), cut.normal());
            sizeOfMultipliers += Vectors.norm(cut.normal());
        }
        for (int k = 0; k < sum.length; k++) {
            addToMargin(Double.isFinite(bound(k)) ? sum[k] * bound(k) : 0);
        }
    }

    private void addToMargin(double part) {
        margin += part;
        sizeOfBounds += Math.abs(part);
    }

    /** Returns the x_k at which r_k·x_k is least. */
    double bound(int k) {
        return sum[k] == 0 ? 0 : sum[k] > 0 ? system.lower()[k] : system.upper()[k];
    }

    /** Returns r_k. */
    double sum(int k) {
        return sum[k];
    }

    /** Returns Σ |β·a_k|. */
    double size(int k) {
        return size[k];
    }

    /** Returns whether the proof leans on a bound of this variable. */
    boolean usesBound(int k) {
        return Math.abs(sum[k]) > CANCELLED * size[k];
    }

    /** Returns whether the proof leans on some bound so faintly that it can probably do without. */
    boolean leansFaintly() {
        return IntStream.range(0, sum.length).anyMatch(k -> usesBound(k) && mustCancel(k, FAINT));
    }

    /** Returns whether r_k has to be made 0, because its sign is wrong or it is below this share of its terms. */
    boolean mustCancel(int k, double share) {
        return !Double.isFinite(bound(k)) || Math.abs(sum[k]) <= share * size[k];
    }

    /** Returns whether this is a proof, by a margin that rounding at points the size of x cannot explain. */
    boolean refutes(double[] x) {
        return leftOver() <= CANCELLED && clearsRounding(x);
    }

    /** Returns whether what is left of r cannot undo the margin at points this many times larger than the bounds. */
    boolean outlasts(double reach) {
        return margin > reach * Math.max(leftOver(), Math.ulp(1.0)) * sizeOfBounds;
    }

    /** Returns the largest share of its terms that is left of an r_k that should be 0. */
    private double leftOver() {
        return IntStream.range(0, sum.length)
                .filter(k -> !Double.isFinite(bound(k)))
                .mapToDouble(k -> Math.abs(sum[k]) / size[k])
                .max()
                .orElse(0);
    }

    /** Returns whether small changes to the multipliers might make this a proof. */
    boolean isPromising(double[] x) {
        double[] left = Vectors.of(sum.length, k -> Double.isFinite(bound(k)) ? 0 : sum[k]);
        return clearsRounding(x) && Vectors.norm(left) <= NEARLY_CANCELLED * Vectors.norm(size);
    }

    private boolean clearsRounding(double[] x) {
        double terms = sizeOfBounds + Vectors.dot(size, Vectors.of(x.length, k -> Math.abs(x[k])));
        return margin > MARGIN * terms
                || margin > MARGIN_BESIDE_OFFSETS * terms && margin > PLAIN_VIOLATION * sizeOfMultipliers;
    }
}
