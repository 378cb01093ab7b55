package org.sdm.core.internal.presolve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.internal.presolve.LinkedMatrix.Line;
import org.sdm.core.internal.presolve.ShrinkingProgram.Solution;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Reduction;

/** What is left of a {@link ShrinkingProgram}, as a problem with the same objective values, and the way back. */
final class ShrunkProgram implements Reduction.Reduced {
    private final Program program;
    private final int[] variables;
    private final int[] rows;
    private final Consumer<Solution> undoing;
    private final Optional<Problem> problem;

    ShrunkProgram(Program program, ShrinkingProgram shrunk) {
        this.program = program;
        variables = IntStream.range(0, shrunk.lower.length)
                .filter(k -> !shrunk.removedColumns.get(k))
                .toArray();
        rows = IntStream.range(0, program.rows())
                .filter(i -> !shrunk.removedRows.get(i))
                .toArray();
        undoing = shrunk.undoing();
        problem = variables.length == 0 ? Optional.empty() : Optional.of(build(shrunk));
    }

    private Problem build(ShrinkingProgram shrunk) {
        Problem given = program.problem();
        int[] places = new int[given.variables()];
        Arrays.fill(places, -1);
        IntStream.range(0, variables.length).forEach(i -> places[variables[i]] = i);
        Problem.Builder builder = Problem.builder(variables.length)
                .names(k -> given.name(variables[k]))
                .squaredDistance(
                        pick(variables, given.diagonal()::centre), pick(variables, given.diagonal()::curvature))
                .linear(pick(variables, k -> shrunk.costs[k]))
                .constant(Problems.constant(given) + shrunk.constant())
                .bounds(pick(variables, k -> shrunk.lower[k]), pick(variables, k -> shrunk.upper[k]));
        program.quadratic()
                .map(quadratic -> quadratic.matrix().select(variables).moveColumns(places, variables.length))
                .ifPresent(matrix -> builder.smooth(Quadratic.of(matrix)));
        RowsBuilder matrix = Rows.builder();
        for (int row : rows) {
            Line line = shrunk.matrix.rows.copy(row);
            for (int e = 0; e < line.size(); e++) {
                matrix.add(places[line.indices()[e]], line.values()[e]);
            }
            matrix.endRow();
        }
        if (rows.length > 0) {
            builder.terms(Constraints.between(
                    matrix.build(variables.length),
                    pick(rows, i -> shrunk.rowLower[i]),
                    pick(rows, i -> shrunk.rowUpper[i])));
        }
        return builder.build();
    }

    private static double[] pick(int[] indices, IntToDoubleFunction entry) {
        return Vectors.of(indices.length, i -> entry.applyAsDouble(indices[i]));
    }

    @Override
    public Optional<Problem> problem() {
        return problem;
    }

    @Override
    public double[] restore(double[] x) {
        return undone(x, new double[rows.length], new double[x.length]).x();
    }

    @Override
    public PrimalDual restore(PrimalDual point, double tolerance) {
        double[] x = point.x();
        double[] duals = point.duals().length > 0 ? point.duals()[0] : new double[rows.length];
        double[] reducedCosts = new double[x.length];
        problem.ifPresent(left -> {
            Arrays.setAll(reducedCosts, k -> left.diagonal().derivative(k, x[k]));
            left.smooth().ifPresent(quadratic -> ((Quadratic) quadratic).addGradient(x, reducedCosts));
            left.terms().forEach(family -> family.rows().addTransposed(duals, reducedCosts));
        });
        Solution whole = undone(x, duals, reducedCosts);
        return new PrimalDual(
                whole.x(),
                IntStream.range(0, program.families().size())
                        .mapToObj(f -> Arrays.copyOfRange(whole.duals(), program.start(f), program.start(f + 1)))
                        .toArray(double[][]::new));
    }

    private Solution undone(double[] x, double[] duals, double[] reducedCosts) {
        int width = program.problem().variables();
        Solution whole = new Solution(
                spread(x, variables, width),
                spread(duals, rows, program.rows()),
                spread(reducedCosts, variables, width));
        undoing.accept(whole);
        Arrays.setAll(whole.x(), k -> Vectors.clip(whole.x()[k], program.lower(k), program.upper(k)));
        // Rounding can leave a dual of 0 on the side where its row has no bound.
        Arrays.setAll(whole.duals(), i -> {
            Constraints family = program.familyOf(i);
            double dual = whole.duals()[i];
            return Double.isFinite(dual > 0 ? family.upper(program.inFamily(i)) : family.lower(program.inFamily(i)))
                    ? dual
                    : 0;
        });
        return whole;
    }

    private static double[] spread(double[] values, int[] places, int length) {
        double[] spread = new double[length];
        IntStream.range(0, places.length).forEach(i -> spread[places[i]] = values[i]);
        return spread;
    }
}
