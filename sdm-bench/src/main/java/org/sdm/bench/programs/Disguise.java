package org.sdm.bench.programs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/**
 * A random order and random units for a program's rows or columns: the new i-th is the old order[i]-th times
 * factors[i]. The factors are powers of two, so nothing is rounded and the optimum stays as it is.
 */
final class Disguise {
    /** Units then differ by up to 4096, as grams do from a few kilograms. */
    private static final int LARGEST_EXPONENT = 6;

    private final int[] order;
    private final int[] places;
    private final double[] factors;

    private Disguise(int size, Random random) {
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(shuffled, random);
        order = shuffled.stream().mapToInt(Integer::intValue).toArray();
        places = new int[size];
        factors = new double[size];
        for (int i = 0; i < size; i++) {
            places[order[i]] = i;
            factors[i] = Math.scalb(1.0, random.nextInt(2 * LARGEST_EXPONENT + 1) - LARGEST_EXPONENT);
        }
    }

    /** Returns the linear or quadratic program in the seed's disguise, or as it is if there is no seed. */
    static Problem of(Problem program, OptionalLong seed) {
        if (seed.isEmpty()) {
            return program;
        }
        Random random = new Random(seed.getAsLong());
        Disguise columns = new Disguise(program.variables(), random);
        Diagonal diagonal = program.diagonal();
        Regularizer.Separable bounds = (Regularizer.Separable) program.regularizer();
        Problem.Builder builder = Problem.builder(program.variables())
                .squaredDistance(columns.scaled(diagonal::centre, -1), columns.scaled(diagonal::curvature, 2))
                .linear(columns.scaled(diagonal::linear, 1))
                .constant(diagonal.constant())
                .bounds(columns.scaled(k -> bounds.lower()[k], -1), columns.scaled(k -> bounds.upper()[k], -1));
        program.smooth()
                .map(Quadratic.class::cast)
                .ifPresent(quadratic -> builder.smooth(Quadratic.of(
                        columns.matrix(quadratic.matrix(), columns),
                        columns.scaled(quadratic::linear, 1),
                        quadratic.constant())));
        for (Terms terms : program.terms()) {
            Constraints family = (Constraints) terms;
            Disguise rows = new Disguise(family.size(), random);
            builder.terms(Constraints.between(
                    rows.matrix(family.rows(), columns), rows.scaled(family::lower, 1), rows.scaled(family::upper, 1)));
        }
        return builder.build();
    }

    private double[] scaled(IntToDoubleFunction old, int power) {
        return IntStream.range(0, order.length)
                .mapToDouble(i -> old.applyAsDouble(order[i]) * Math.pow(factors[i], power))
                .toArray();
    }

    private Rows matrix(Rows old, Disguise columns) {
        RowsBuilder matrix = Rows.builder();
        int[] indices = new int[old.maxNonzeros()];
        double[] values = new double[indices.length];
        for (int i = 0; i < order.length; i++) {
            int count = old.copyRow(order[i], indices, values);
            for (int entry = 0; entry < count; entry++) {
                int k = columns.places[indices[entry]];
                matrix.add(k, factors[i] * values[entry] * columns.factors[k]);
            }
            matrix.endRow();
        }
        return matrix.build(old.columns());
    }
}
