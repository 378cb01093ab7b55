package org.sdm.testkit;

import static org.sdm.testkit.Vectors.distance;
import static org.sdm.testkit.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;

/**
 * Takes the prox of an operator's {@linkplain Prox#asProgram program}: the least P(t, s) + ‖t − x‖² / (2·step). It uses
 * ADMM, in which each term has a copy z of its arguments and takes its own prox there.
 */
final class ProgramProx {
    /** The error of a result, relative to the sizes involved. */
    static final double ACCURACY = 1e-5;

    // An iterate that moves this little is within the accuracy, at any rate that ends within the rounds.
    private static final double AT_REST = 1e-10;
    private static final int MAX_ROUNDS = 3000;

    private final Problem program;
    private final int dimension;
    private final List<Term> terms = new ArrayList<>();
    private final double[][] inverse;

    /**
     * A prox.
     *
     * @param t the point
     * @param value the program's value there
     */
    record Found(double[] t, double value) {}

    /** The term weight·φ(Av − offsets), whose copy has the penalty stiffness / step. */
    private record Term(double[][] rows, double[] offsets, Prox function, double weight, double stiffness) {}

    /** Takes a program whose f is linear and whose R is only bounds. */
    ProgramProx(Problem program, int dimension) {
        this.program = program;
        this.dimension = dimension;
        Regularizer.Separable bounds = (Regularizer.Separable) program.regularizer();
        int width = program.variables();
        int[] bounded =
                IntStream.range(0, width).filter(k -> !bounds.ignores(k)).toArray();
        add(Constraints.between(
                Rows.selection(width, bounded),
                Arrays.stream(bounded).mapToDouble(k -> bounds.lower()[k]).toArray(),
                Arrays.stream(bounded).mapToDouble(k -> bounds.upper()[k]).toArray()));
        program.terms().forEach(this::add);
        double[][] matrix = new double[width][width];
        IntStream.range(0, width).forEach(k -> matrix[k][k] = 1);
        for (Term term : terms) {
            for (double[] row : term.rows) {
                Arrays.setAll(matrix, k -> Vectors.plus(matrix[k], term.stiffness * row[k], row));
            }
        }
        inverse = inverted(matrix);
    }

    private void add(Terms family) {
        for (int j = 0; j < family.size(); j++) {
            if (family instanceof Constraints set) {
                add(family, j, j + 1, 1, row -> 0, new Interval(set.lower(j), set.upper(j)), 1);
            } else if (family instanceof RowTerms rows) {
                add(family, j, j + 1, rows.scale(j), rows::offset, rows.function(), rows.weight(j));
            } else if (family instanceof BlockTerms blocks) {
                add(
                        family,
                        blocks.start(j),
                        blocks.start(j + 1),
                        1,
                        blocks::offset,
                        blocks.function(),
                        blocks.weight(j));
            }
        }
    }

    private void add(
            Terms family, int from, int to, double scale, IntToDoubleFunction offset, Prox function, double weight) {
        double[][] rows = new double[to - from][program.variables()];
        IntStream.range(from, to).forEach(row -> family.rows().addTo(row, scale, rows[row - from]));
        double squared =
                Arrays.stream(rows).mapToDouble(row -> dot(row, row)).average().orElseThrow();
        if (weight > 0) {
            double[] offsets = IntStream.range(from, to).mapToDouble(offset).toArray();
            terms.add(new Term(rows, offsets, function, weight, squared > 0 ? 1 / squared : 1));
        }
    }

    /** Inverts a positive definite matrix in place, by Gauss and Jordan. */
    private static double[][] inverted(double[][] matrix) {
        for (int k = 0; k < matrix.length; k++) {
            double pivot = matrix[k][k];
            matrix[k][k] = 1;
            matrix[k] = Vectors.times(1 / pivot, matrix[k]);
            for (int i = 0; i < matrix.length; i++) {
                if (i != k) {
                    double factor = matrix[i][k];
                    matrix[i][k] = 0;
                    matrix[i] = Vectors.plus(matrix[i], -factor, matrix[k]);
                }
            }
        }
        return matrix;
    }

    /** Returns the prox, or nothing if the iteration does not come to rest on the scale of this size. */
    Optional<Found> at(double[] x, double step, double size) {
        double[] v = Arrays.copyOf(x, program.variables());
        double[][] copies =
                terms.stream().map(term -> new double[term.rows.length]).toArray(double[][]::new);
        double[][] duals =
                terms.stream().map(term -> new double[term.rows.length]).toArray(double[][]::new);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            // The s are pulled towards their last values, which keeps the matrix definite and moves no optimum.
            double[] target = v.clone();
            System.arraycopy(x, 0, target, 0, dimension);
            Arrays.setAll(target, k -> target[k] - step * program.diagonal().linear(k));
            double moved = 0;
            for (int j = 0; j < copies.length; j++) {
                moved += update(terms.get(j), v, step, copies[j], duals[j], target);
            }
            double[] next =
                    Arrays.stream(inverse).mapToDouble(row -> dot(row, target)).toArray();
            moved += distance(next, v);
            v = next;
            if (moved <= AT_REST * size) {
                double value = program.diagonal().value(v);
                for (int j = 0; j < copies.length; j++) {
                    value += terms.get(j).weight * terms.get(j).function.value(copies[j]);
                }
                return Optional.of(new Found(Arrays.copyOf(v, dimension), value));
            }
        }
        return Optional.empty();
    }

    /** Moves a term's copy and dual, adds its pull to the target, and returns how far the dual moved. */
    private static double update(Term term, double[] v, double step, double[] copy, double[] dual, double[] target) {
        double[] pushed = new double[copy.length];
        Arrays.setAll(pushed, i -> dot(term.rows[i], v) - term.offsets[i] + dual[i]);
        term.function.prox(pushed.clone(), step * term.weight / term.stiffness, copy);
        double[] next = Vectors.minus(pushed, copy);
        double moved = Math.sqrt(term.stiffness) * distance(next, dual);
        for (int i = 0; i < copy.length; i++) {
            dual[i] = next[i];
            for (int k = 0; k < target.length; k++) {
                target[k] += term.stiffness * (copy[i] + term.offsets[i] - dual[i]) * term.rows[i][k];
            }
        }
        return moved;
    }

    private record Interval(double lower, double upper) implements ScalarProx {
        @Override
        public double value(double t) {
            return 0;
        }

        @Override
        public double prox(double t, double step) {
            return Math.min(Math.max(t, lower), upper);
        }
    }
}
