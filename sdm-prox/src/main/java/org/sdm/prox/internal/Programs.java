package org.sdm.prox.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/** The pieces that the operators' {@linkplain Prox#asProgram programs} share. */
public final class Programs {
    private Programs() {}

    /** Returns the program of one family, on all of its columns. */
    public static Optional<Problem> of(Terms family) {
        return Optional.of(
                Problem.builder(family.rows().columns()).terms(family).build());
    }

    /** Returns the program of φ = 0. */
    public static Optional<Problem> zero(int dimension) {
        return Optional.of(Problem.builder(dimension).build());
    }

    /** Returns the rows factor·t_i. */
    public static Rows diagonal(int dimension, double factor) {
        RowsBuilder rows = Rows.builder();
        IntStream.range(0, dimension).forEach(k -> rows.add(k, factor).endRow());
        return rows.build(dimension);
    }

    /** Starts a program with one more variable s, the level, at this cost. */
    public static Problem.Builder withLevel(int dimension, double cost) {
        double[] costs = new double[dimension + 1];
        costs[dimension] = cost;
        return Problem.builder(dimension + 1).linear(costs);
    }

    /** Returns the rows t_i + factor·s, for one level s. */
    public static Rows plusLevel(int dimension, double factor) {
        return diagonal(dimension, 1).withConstantColumn(factor);
    }

    /** Returns the rows t_i + factor·s_i, for an s as long as t. */
    public static Rows plusOwn(int dimension, double factor) {
        RowsBuilder rows = Rows.builder();
        IntStream.range(0, dimension)
                .forEach(k -> rows.add(k, 1).add(dimension + k, factor).endRow());
        return rows.build(2 * dimension);
    }

    /** Returns the term f(s), for an s as long as t. */
    public static BlockTerms onOwn(int dimension, Prox f) {
        return BlockTerms.of(
                Rows.selection(
                        2 * dimension, IntStream.range(dimension, 2 * dimension).toArray()),
                f);
    }

    /** Returns the program of min over s of f(s) + g(t − s). */
    public static Optional<Problem> convolution(int dimension, Prox f, Prox g) {
        return Optional.of(Problem.builder(2 * dimension)
                .terms(onOwn(dimension, f))
                .terms(BlockTerms.of(plusOwn(dimension, -1), g))
                .build());
    }

    /** Starts a program with |t_i| ≤ s_i, for an s as long as t. */
    public static Problem.Builder withSizes(int dimension) {
        return Problem.builder(2 * dimension)
                .terms(Constraints.atMost(plusOwn(dimension, -1), new double[dimension]))
                .terms(Constraints.atLeast(plusOwn(dimension, 1), new double[dimension]));
    }
}
