package org.sdm.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Reduction;

/** What the reductions leave of a program, and the way back from its solution. */
final class ReducedProgram implements Reduction.Reduced {
    private final Findings findings;
    private final Program program;
    private final int[] free;
    private final List<int[]> keptFamilies;
    private final Optional<Problem> problem;

    ReducedProgram(Findings findings) {
        this.findings = findings;
        program = findings.program();
        free = findings.freeVariables();
        keptFamilies = IntStream.range(0, program.families().size())
                .mapToObj(findings::keptRows)
                .filter(rows -> rows.length > 0)
                .toList();
        problem = onFreeVariables();
    }

    @Override
    public Optional<Problem> problem() {
        return problem;
    }

    /** Its objective has the original's values. */
    private Optional<Problem> onFreeVariables() {
        if (free.length == 0) {
            return Optional.empty();
        }
        Problem.Builder builder = Problems.diagonalOn(program.problem(), free)
                .bounds(
                        Vectors.of(free.length, i -> findings.boundsOf(free[i]).lower()),
                        Vectors.of(free.length, i -> findings.boundsOf(free[i]).upper()));
        double[] x = findings.fixedPoint();
        Diagonal diagonal = program.problem().diagonal();
        for (int k : findings.fixingOrder()) {
            double away = x[k] - diagonal.centre(k);
            builder.constant(0.5 * diagonal.curvature(k) * away * away + diagonal.linear(k) * x[k]);
        }
        program.quadratic().ifPresent(quadratic -> addOnFreeVariables(quadratic, x, builder));
        FreeRow row = findings.newRow();
        keptFamilies.forEach(rows -> builder.terms(constraints(rows, row)));
        return Optional.of(builder.build());
    }

    private void addOnFreeVariables(Quadratic quadratic, double[] fixedPoint, Problem.Builder builder) {
        double[] gradient = new double[fixedPoint.length];
        quadratic.addGradient(fixedPoint, gradient);
        builder.linear(Vectors.of(free.length, i -> gradient[free[i]])).constant(quadratic.value(fixedPoint));
        Rows matrix = onFreeVariables(quadratic.matrix(), free);
        if (matrix.nonzeros() > 0) {
            builder.smooth(Quadratic.of(matrix));
        }
    }

    private Constraints constraints(int[] rows, FreeRow row) {
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            row.read(rows[i]);
            Interval bounds = findings.merged(rows[i]).orElseGet(() -> new Interval(row.lower(), row.upper()));
            lower[i] = bounds.lower();
            upper[i] = bounds.upper();
        }
        Constraints family = program.familyOf(rows[0]);
        int[] inFamily = Arrays.stream(rows).map(program::inFamily).toArray();
        Constraints kept = Constraints.between(onFreeVariables(family.rows(), inFamily), lower, upper);
        return family.isDisjoint() ? kept.disjoint() : kept;
    }

    private Rows onFreeVariables(Rows matrix, int[] rows) {
        if (free.length == matrix.columns()) {
            return rows.length == matrix.size() ? matrix : matrix.select(rows);
        }
        int[] columns = new int[matrix.maxNonzeros()];
        double[] values = new double[columns.length];
        RowsBuilder builder = Rows.builder();
        for (int row : rows) {
            int count = matrix.copyRow(row, columns, values);
            for (int e = 0; e < count; e++) {
                int place = Arrays.binarySearch(free, columns[e]);
                if (place >= 0) {
                    builder.add(place, values[e]);
                }
            }
            builder.endRow();
        }
        return builder.build(free.length);
    }

    /** Returns the original's x and duals. A variable within the tolerance of a bound counts as on it. */
    @Override
    public PrimalDual restore(PrimalDual point, double tolerance) {
        double[] x = restore(point.x());
        double[] duals = new double[program.rows()];
        double[] costs = Vectors.of(x.length, k -> program.problem().diagonal().derivative(k, x[k]));
        program.quadratic().ifPresent(quadratic -> quadratic.addGradient(x, costs));
        for (int f = 0; f < keptFamilies.size(); f++) {
            int[] rows = keptFamilies.get(f);
            for (int i = 0; i < rows.length; i++) {
                double dual = point.duals()[f][i];
                Interval.Source owner = findings.merged(rows[i])
                        .flatMap(bounds -> bounds.owner(dual))
                        .orElse(new Interval.Source(rows[i], 1));
                give(dual, owner, duals, costs);
            }
        }
        // A singleton's dual changes the reduced costs of the variables fixed before it, so those come later.
        List<Integer> order = new ArrayList<>(findings.fixingOrder());
        Arrays.stream(free).forEach(order::add);
        for (int i = order.size() - 1; i >= 0; i--) {
            int k = order.get(i);
            double dual = -costs[k];
            Interval bounds = findings.boundsOf(k);
            double bound = dual > 0 ? bounds.upper() : bounds.lower();
            if (Math.abs(x[k] - bound) <= tolerance * (1 + Math.abs(bound))) {
                bounds.owner(dual).ifPresent(owner -> give(dual, owner, duals, costs));
            }
        }
        return new PrimalDual(
                x,
                IntStream.range(0, program.families().size())
                        .mapToObj(f -> Arrays.copyOfRange(duals, program.start(f), program.start(f + 1)))
                        .toArray(double[][]::new));
    }

    private void give(double dual, Interval.Source owner, double[] duals, double[] costs) {
        int row = owner.row();
        duals[row] = dual / owner.factor();
        program.familyOf(row).rows().addTo(program.inFamily(row), duals[row], costs);
    }

    @Override
    public double[] restore(double[] reducedX) {
        double[] x = findings.fixedPoint();
        for (int i = 0; i < free.length; i++) {
            x[free[i]] = reducedX[i];
        }
        return x;
    }
}
