package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.FiniteSum;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.SampledFunction;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/** Parts of problems. */
public final class Problems {
    private Problems() {}

    /** Starts a problem with the same f, R and names, but neither terms nor their sources. */
    public static Problem.Builder withoutTerms(Problem problem) {
        Problem.Builder builder = diagonalOn(
                        problem, IntStream.range(0, problem.variables()).toArray())
                .regularizer(problem.regularizer());
        problem.smooth().ifPresent(builder::smooth);
        return builder;
    }

    /** Starts a problem in some of the variables, with their names and their share of f's diagonal part. */
    public static Problem.Builder diagonalOn(Problem problem, int[] variables) {
        Diagonal diagonal = problem.diagonal();
        return Problem.builder(variables.length)
                .names(k -> problem.name(variables[k]))
                .squaredDistance(pick(variables, diagonal::centre), pick(variables, diagonal::curvature))
                .linear(pick(variables, diagonal::linear))
                .constant(diagonal.constant());
    }

    /** Returns whether f's diagonal part leaves most variables without curvature. */
    public static boolean isMostlyFlat(Problem problem) {
        return 2
                        * IntStream.range(0, problem.variables())
                                .filter(k -> problem.diagonal().curvature(k) > 0)
                                .count()
                < problem.variables();
    }

    /** Returns the constant of f's diagonal part and of its quadratics. */
    public static double constant(Problem problem) {
        double constant = problem.diagonal().constant();
        for (Smooth part : problem.smooth().map(Smooth::parts).orElse(List.of())) {
            constant += part instanceof Quadratic quadratic ? quadratic.constant() : 0;
        }
        return constant;
    }

    /** Returns R's penalty, without its bounds, as one term for each variable. */
    public static RowTerms penaltyAsTerms(Regularizer.Separable regularizer) {
        return RowTerms.of(new IdentityRows(regularizer.weights().length), regularizer.penalty())
                .withWeights(regularizer.weights())
                .withScales(regularizer.scales());
    }

    /** Returns R's share on some of the variables. */
    public static Regularizer select(Regularizer.Separable regularizer, int[] variables) {
        return new Regularizer.Separable(
                regularizer.penalty(),
                pick(variables, k -> regularizer.weights()[k]),
                pick(variables, k -> regularizer.scales()[k]),
                pick(variables, k -> regularizer.lower()[k]),
                pick(variables, k -> regularizer.upper()[k]));
    }

    /** Returns the first row of a term, or the number of rows after the last. */
    public static int firstRow(Terms family, int j) {
        return family instanceof BlockTerms blocks ? blocks.start(j) : j;
    }

    /** Returns the rows of these terms. */
    public static int[] rowsOf(Terms family, int[] terms) {
        if (!(family instanceof BlockTerms blocks)) {
            return terms;
        }
        int[] rows = new int
                [Arrays.stream(terms)
                        .map(j -> blocks.start(j + 1) - blocks.start(j))
                        .sum()];
        int count = 0;
        for (int j : terms) {
            for (int row = blocks.start(j); row < blocks.start(j + 1); row++) {
                rows[count++] = row;
            }
        }
        return rows;
    }

    /** Returns some of a family's terms. */
    public static Terms select(Terms family, int[] terms) {
        int[] rows = rowsOf(family, terms);
        Rows selected = family.rows().select(rows);
        if (family instanceof Constraints constraints) {
            return Constraints.between(selected, pick(rows, constraints::lower), pick(rows, constraints::upper))
                    .withNames(j -> constraints.name(rows[j]));
        }
        if (family instanceof BlockTerms blocks) {
            int[] sizes = Arrays.stream(terms)
                    .map(j -> blocks.start(j + 1) - blocks.start(j))
                    .toArray();
            return BlockTerms.of(selected, sizes, blocks.function())
                    .withWeights(pick(terms, blocks::weight))
                    .withOffsets(pick(rows, blocks::offset));
        }
        RowTerms given = (RowTerms) family;
        return RowTerms.of(selected, given.function())
                .withWeights(pick(rows, given::weight))
                .withScales(pick(rows, given::scale))
                .withOffsets(pick(rows, given::offset));
    }

    /** Returns the matrix without its empty columns, in time that does not depend on their number. */
    public static Rows withoutEmptyColumns(Rows rows) {
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        IntStream.Builder all = IntStream.builder();
        for (int row = 0; row < rows.size(); row++) {
            Arrays.stream(columns, 0, rows.copyRow(row, columns, values)).forEach(all);
        }
        int[] used = all.build().sorted().distinct().toArray();
        RowsBuilder narrow = Rows.builder();
        for (int row = 0; row < rows.size(); row++) {
            for (int e = 0, count = rows.copyRow(row, columns, values); e < count; e++) {
                narrow.add(Arrays.binarySearch(used, columns[e]), values[e]);
            }
            narrow.endRow();
        }
        return narrow.build(used.length);
    }

    private static double[] pick(int[] indices, IntToDoubleFunction entry) {
        double[] picked = new double[indices.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = entry.applyAsDouble(indices[i]);
        }
        return picked;
    }

    /** Returns whether a part of f can only be sampled. */
    public static boolean isSampled(Problem problem) {
        return problem.smooth().map(Smooth::parts).orElse(List.of()).stream()
                .anyMatch(SampledFunction.class::isInstance);
    }

    /** Returns the problem with an f whose gradients go to the meter. */
    public static Problem counting(Problem problem, LongConsumer meter) {
        if (problem.smooth().isEmpty()) {
            return problem;
        }
        Problem.Builder builder = diagonalOn(
                        problem, IntStream.range(0, problem.variables()).toArray())
                .regularizer(problem.regularizer())
                .smooth(problem.smooth().get().counting(meter));
        problem.terms().forEach(builder::terms);
        return builder.build();
    }

    /** Returns how many gradients of single summands a full gradient of f is. */
    public static long summands(Problem problem) {
        return problem.smooth().map(Smooth::parts).orElse(List.of()).stream()
                .mapToLong(part -> part instanceof FiniteSum sum ? sum.size() : part instanceof SmoothFunction ? 1 : 0)
                .sum();
    }

    /** Returns the problem, or refuses one with a term source on behalf of what would drop it. */
    public static Problem requireListed(Problem problem, String user) {
        if (!problem.sources().isEmpty()) {
            throw new IllegalArgumentException(user + " needs every term listed, so it cannot take a term source");
        }
        return problem;
    }
}
