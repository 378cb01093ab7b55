package org.sdm.api;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;

/**
 * The terms w_j·φ(A_j x − b_j), where A_j is a block of consecutive rows. By default w_j = 1 and b_j = 0.
 *
 * <p>A step is the exact prox when a block's rows are orthogonal and equally long, as for a group of variables, and
 * otherwise one step on the block's dual.
 */
public final class BlockTerms implements Terms {
    private final Rows rows;
    private final int[] starts;
    private final Prox function;
    private final double weight;
    private final double[] weights;
    private final double @Nullable [] offsets;
    private final IntFunction<String> names;
    private final boolean disjoint;

    private BlockTerms(
            Rows rows,
            int[] starts,
            Prox function,
            double weight,
            double[] weights,
            double @Nullable [] offsets,
            IntFunction<String> names,
            boolean disjoint) {
        int covered = starts[starts.length - 1];
        Checks.require(covered == rows.size(), "the blocks have " + covered + " rows and the matrix " + rows.size());
        this.rows = rows;
        this.starts = starts;
        this.function = function;
        this.weight = weight;
        this.weights = weights;
        this.offsets = offsets;
        this.names = names;
        this.disjoint = disjoint;
    }

    /** Returns one term for each block, where the j-th block is the next {@code sizes[j]} rows. */
    public static BlockTerms of(Rows rows, int[] sizes, Prox function) {
        int[] starts = new int[sizes.length + 1];
        for (int j = 0; j < sizes.length; j++) {
            Checks.require(sizes[j] > 0, "a block needs at least one row");
            if (j == 0 || sizes[j] != sizes[j - 1]) {
                function.checkDimension(sizes[j]);
            }
            starts[j + 1] = Math.addExact(starts[j], sizes[j]);
        }
        return new BlockTerms(
                rows, starts, function, 1, Checks.filled(sizes.length, 1), null, j -> "block " + (j + 1), false);
    }

    /** Returns the single term φ(Ax). */
    public static BlockTerms of(Rows rows, Prox function) {
        return of(rows, new int[] {rows.size()}, function);
    }

    /** Returns the terms φ(x_G) for groups G of variables, which may overlap. Each keeps |G| duals. */
    public static BlockTerms groups(int variables, int[][] groups, Prox function) {
        int[] members = Arrays.stream(groups).flatMapToInt(Arrays::stream).toArray();
        int[] sizes = Arrays.stream(groups).mapToInt(group -> group.length).toArray();
        return of(Rows.selection(variables, members), sizes, function);
    }

    /** Returns the general term φ(x), which keeps a full dual vector. */
    public static BlockTerms whole(int variables, Prox function) {
        return of(Rows.selection(variables, IntStream.range(0, variables).toArray()), function);
    }

    /** Returns the terms with a factor common to all w_j. A term of weight 0 is absent, and so is its domain. */
    public BlockTerms withWeight(double weight) {
        return new BlockTerms(
                rows, starts, function, Checks.nonnegative("weight", weight), weights, offsets, names, disjoint);
    }

    /** Returns the terms with a factor of its own in each w_j. */
    public BlockTerms withWeights(double[] weights) {
        Checks.nonnegative("weights", weights, size());
        return new BlockTerms(rows, starts, function, weight, weights, offsets, names, disjoint);
    }

    /** Returns the terms with these offsets, one for each row. */
    public BlockTerms withOffsets(double[] offsets) {
        Checks.finite("offsets", offsets, rows.size());
        return new BlockTerms(rows, starts, function, weight, weights, offsets, names, disjoint);
    }

    /** Returns the terms with the names that a proof of infeasibility calls them by. */
    public BlockTerms withNames(IntFunction<String> names) {
        return new BlockTerms(rows, starts, function, weight, weights, offsets, names, disjoint);
    }

    /** Returns the terms, declared to share no variable with each other. */
    public BlockTerms disjoint() {
        return new BlockTerms(rows, starts, function, weight, weights, offsets, names, true);
    }

    @Override
    public BlockTerms withRows(Rows other) {
        return new BlockTerms(other, starts, function, weight, weights, offsets, names, disjoint);
    }

    /** Returns φ. */
    public Prox function() {
        return function;
    }

    /** Returns the first row of block j, or the number of rows for j = {@link #size()}. */
    public int start(int j) {
        return starts[j];
    }

    /** Returns w_j. */
    public double weight(int j) {
        return weight * weights[j];
    }

    /** Returns the offset of one row. */
    public double offset(int row) {
        return offsets == null ? 0 : offsets[row];
    }

    /** Returns the j-th name. */
    public String name(int j) {
        return names.apply(j);
    }

    @Override
    public int size() {
        return starts.length - 1;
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
