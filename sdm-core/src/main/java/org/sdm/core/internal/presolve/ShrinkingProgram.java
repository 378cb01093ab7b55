package org.sdm.core.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.sdm.core.internal.presolve.LinkedMatrix.Line;
import org.sdm.internal.numerics.Vectors;

/** A program under the few changes that all of {@link Eliminations} are made of. Each change leaves a way to undo it. */
final class ShrinkingProgram {
    /** The share of its terms' sizes by which a sum may be off after a chain of stable pivots. */
    static final double ROUNDING = 1e-12;

    final LinkedMatrix matrix;
    final double[] lower;
    final double[] upper;
    final double[] costs;
    final double[] rowLower;
    final double[] rowUpper;
    final BitSet removedRows = new BitSet();
    final BitSet removedColumns = new BitSet();

    /** For each row, the sizes of what has been moved into its bounds. */
    private final double[] shifted;

    private final List<Consumer<Solution>> undoings = new ArrayList<>();
    private double constant;

    /**
     * A point of the program as it stood after some change.
     *
     * @param x the variables
     * @param duals the rows' duals β
     * @param reducedCosts d = ∇f + Aᵀβ, which is positive only on a lower bound and negative only on an upper one
     */
    record Solution(double[] x, double[] duals, double[] reducedCosts) {}

    ShrinkingProgram(Program program, int nonzeros) {
        int variables = program.problem().variables();
        matrix = new LinkedMatrix(program.rows(), variables, nonzeros);
        lower = Vectors.of(variables, program::lower);
        upper = Vectors.of(variables, program::upper);
        costs = Vectors.of(
                variables,
                k -> program.problem().diagonal().linear(k)
                        + program.quadratic()
                                .map(quadratic -> quadratic.linear(k))
                                .orElse(0.0));
        rowLower = Vectors.of(program.rows(), i -> program.familyOf(i).lower(program.inFamily(i)));
        rowUpper = Vectors.of(program.rows(), i -> program.familyOf(i).upper(program.inFamily(i)));
        shifted = new double[program.rows()];
        int[] columns = new int[variables];
        double[] values = new double[variables];
        for (int i = 0; i < program.rows(); i++) {
            for (int e = 0, count = program.familyOf(i).rows().copyRow(program.inFamily(i), columns, values);
                    e < count;
                    e++) {
                if (values[e] != 0) {
                    matrix.insert(i, columns[e], values[e]);
                }
            }
        }
    }

    /** Returns the number of rows, columns and entries. */
    long size() {
        return (long) matrix.nonzeros()
                + rowLower.length
                - removedRows.cardinality()
                + lower.length
                - removedColumns.cardinality();
    }

    /** Returns what the changes have added to the objective. */
    double constant() {
        return constant;
    }

    /** Returns how far a row's sum, whose terms have these sizes in all, may miss a bound by rounding. */
    double rounding(int row, double sizes) {
        return ROUNDING * (shifted[row] + sizes);
    }

    /** Removes a variable without curvature, at this value. */
    void fix(int k, double value) {
        Line column = matrix.columns.remove(k);
        removedColumns.set(k);
        for (int e = 0; e < column.size(); e++) {
            shift(column.indices()[e], -column.values()[e] * value);
        }
        double cost = costs[k];
        constant += cost * value;
        undoings.add(at -> {
            at.x[k] = value;
            at.reducedCosts[k] = cost + column.dot(at.duals);
        });
    }

    /** Removes a row, whose dual is then 0. */
    Line drop(int row) {
        removedRows.set(row);
        return matrix.rows.remove(row);
    }

    /** Turns a row of one entry, which the bounds can meet, into bounds. The row gets the dual of a bound that it has moved. */
    void makeBound(int row) {
        Line line = drop(row);
        int k = line.indices()[0];
        double entry = line.values()[0];
        double from = (entry > 0 ? rowLower : rowUpper)[row] / entry;
        double to = (entry > 0 ? rowUpper : rowLower)[row] / entry;
        boolean raises = from > lower[k];
        boolean lowers = to < upper[k];
        lower[k] = Vectors.clip(from, lower[k], upper[k]);
        upper[k] = Vectors.clip(to, lower[k], upper[k]);
        undoings.add(at -> {
            if (at.reducedCosts[k] > 0 ? raises : lowers) {
                at.duals[row] = -at.reducedCosts[k] / entry;
                at.reducedCosts[k] = 0;
            }
        });
    }

    /**
     * Removes a row that holds only with every variable on a bound, and those variables. The side is 1 if the row's least
     * value is its upper bound, and −1 the other way round. Its dual is the smallest that holds each variable there.
     */
    void force(int row, int side) {
        Line line = drop(row);
        undoings.add(at -> {
            double size = 0;
            for (int e = 0; e < line.size(); e++) {
                size = Math.max(size, -side * at.reducedCosts[line.indices()[e]] / line.values()[e]);
            }
            at.duals[row] = side * size;
            line.addTo(side * size, at.reducedCosts);
        });
        for (int e = 0; e < line.size(); e++) {
            int k = line.indices()[e];
            fix(k, side * line.values()[e] > 0 ? lower[k] : upper[k]);
        }
    }

    /**
     * Removes a variable without curvature by an equation a·x = b that has this pivot for it. Multiples of the equation
     * clear it from the other rows and the costs. The equation stays, as the range that the variable's bounds leave.
     */
    void substitute(int k, int row, double pivot) {
        Line column = matrix.columns.remove(k);
        removedColumns.set(k);
        Line rest = matrix.rows.copy(row);
        double value = rowLower[row];
        for (int c = 0; c < column.size(); c++) {
            int other = column.indices()[c];
            double factor = -column.values()[c] / pivot;
            if (other != row) {
                for (int e = 0; e < rest.size(); e++) {
                    matrix.add(other, rest.indices()[e], factor * rest.values()[e]);
                }
                shift(other, factor * value);
                shifted[other] += Math.abs(factor) * shifted[row];
            }
        }
        double cost = costs[k];
        for (int e = 0; e < rest.size(); e++) {
            int j = rest.indices()[e];
            double change = -cost / pivot * rest.values()[e];
            costs[j] = Math.abs(costs[j] + change) <= ROUNDING * Math.abs(change) ? 0 : costs[j] + change;
        }
        constant += cost / pivot * value;
        rowLower[row] = value - pivot * (pivot > 0 ? upper[k] : lower[k]);
        rowUpper[row] = value - pivot * (pivot > 0 ? lower[k] : upper[k]);
        shifted[row] += Math.abs(value);
        undoings.add(at -> {
            at.x[k] = (value - rest.dot(at.x)) / pivot;
            at.reducedCosts[k] = pivot * at.duals[row];
            at.duals[row] = 0;
            at.duals[row] = (at.reducedCosts[k] - cost - column.dot(at.duals)) / pivot;
        });
    }

    private void shift(int row, double amount) {
        rowLower[row] += amount;
        rowUpper[row] += amount;
        shifted[row] += Math.abs(amount);
    }

    /** Returns what turns a solution of the program as it is now into one of the first. It keeps no hold on the matrix. */
    Consumer<Solution> undoing() {
        List<Consumer<Solution>> steps = List.copyOf(undoings);
        return at -> {
            for (int i = steps.size() - 1; i >= 0; i--) {
                steps.get(i).accept(at);
            }
        };
    }
}
