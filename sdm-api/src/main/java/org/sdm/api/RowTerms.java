package org.sdm.api;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;

/** The terms w_j·φ(s_j·a_j·x − b_j), one for each row. By default w_j = s_j = 1 and b_j = 0. */
public final class RowTerms implements Terms {
    private final Rows rows;
    private final ScalarProx function;
    private final double weight;
    private final double @Nullable [] weights;
    private final double @Nullable [] scales;
    private final double @Nullable [] offsets;
    private final IntFunction<String> names;
    private final boolean disjoint;

    private RowTerms(
            Rows rows,
            ScalarProx function,
            double weight,
            double @Nullable [] weights,
            double @Nullable [] scales,
            double @Nullable [] offsets,
            IntFunction<String> names,
            boolean disjoint) {
        this.rows = rows;
        this.function = function;
        this.weight = weight;
        this.weights = weights;
        this.scales = scales;
        this.offsets = offsets;
        this.names = names;
        this.disjoint = disjoint;
    }

    /** Returns the terms φ(a_j·x). */
    public static RowTerms of(Rows rows, ScalarProx function) {
        return new RowTerms(rows, function, 1, null, null, null, j -> "the domain of term " + (j + 1), false);
    }

    /** Returns the terms with a factor common to all w_j. A term of weight 0 is absent, and so is its domain. */
    public RowTerms withWeight(double weight) {
        return new RowTerms(
                rows, function, Checks.nonnegative("weight", weight), weights, scales, offsets, names, disjoint);
    }

    /** Returns the terms with a factor of its own in each w_j. */
    public RowTerms withWeights(double[] weights) {
        Checks.nonnegative("weights", weights, size());
        return new RowTerms(rows, function, weight, weights, scales, offsets, names, disjoint);
    }

    /** Returns the terms with these nonzero s_j, such as the labels ±1 of a classifier. */
    public RowTerms withScales(double[] scales) {
        for (double scale : Checks.finite("scales", scales, size())) {
            Checks.require(scale != 0, "scales must not be 0");
        }
        return new RowTerms(rows, function, weight, weights, scales, offsets, names, disjoint);
    }

    /** Returns the terms with these b_j. */
    public RowTerms withOffsets(double[] offsets) {
        Checks.finite("offsets", offsets, size());
        return new RowTerms(rows, function, weight, weights, scales, offsets, names, disjoint);
    }

    /** Returns the terms with the names that a proof of infeasibility calls them by. */
    public RowTerms withNames(IntFunction<String> names) {
        return new RowTerms(rows, function, weight, weights, scales, offsets, names, disjoint);
    }

    /** Returns the terms, declared to share no variable with each other. */
    public RowTerms disjoint() {
        return new RowTerms(rows, function, weight, weights, scales, offsets, names, true);
    }

    @Override
    public RowTerms withRows(Rows other) {
        Checks.require(other.size() == size(), "the matrix has " + other.size() + " rows, not " + size());
        return new RowTerms(other, function, weight, weights, scales, offsets, names, disjoint);
    }

    /** Returns φ. */
    public ScalarProx function() {
        return function;
    }

    /** Returns w_j. */
    public double weight(int j) {
        return weights == null ? weight : weight * weights[j];
    }

    /** Returns s_j. */
    public double scale(int j) {
        return scales == null ? 1 : scales[j];
    }

    /** Returns b_j. */
    public double offset(int j) {
        return offsets == null ? 0 : offsets[j];
    }

    /** Returns the j-th name. */
    public String name(int j) {
        return names.apply(j);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Rows rows() {
        return rows;
    }

    @Override
    public boolean isDisjoint() {
        return disjoint;
    }
}
