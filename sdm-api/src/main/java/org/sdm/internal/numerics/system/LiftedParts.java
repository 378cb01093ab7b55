package org.sdm.internal.numerics.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;

/** The variables, costs, bounds and families of a lifted problem, while its width still grows. */
final class LiftedParts {
    private final Problem given;
    private final List<Terms> families = new ArrayList<>();
    private double[] costs = {};
    private double[] lower = {};
    private double[] upper = {};
    private double constant;
    private int variables;

    /** Starts with the problem's f and, if it is separable, its R. */
    LiftedParts(Problem given) {
        this.given = given;
        this.addVariables(given.variables());
    }

    int variables() {
        return variables;
    }

    /** Adds free variables without a cost, and returns the first. */
    int addVariables(int count) {
        int first = variables;
        variables = Math.addExact(variables, count);
        if (variables > costs.length) {
            int room = Math.max(variables, 2 * costs.length);
            costs = Arrays.copyOf(costs, room);
            lower = padded(lower, room, Double.NEGATIVE_INFINITY);
            upper = padded(upper, room, Double.POSITIVE_INFINITY);
        }
        return first;
    }

    /** Adds cost·(a·x − offset) to f. */
    void addCost(double cost, Rows rows, int row, double offset) {
        rows.addTo(row, cost, costs);
        constant -= cost * offset;
    }

    void addCost(double cost, int variable) {
        costs[variable] += cost;
    }

    void addConstant(double value) {
        constant += value;
    }

    void bound(int variable, double from, double to) {
        lower[variable] = Math.max(lower[variable], from);
        upper[variable] = Math.min(upper[variable], to);
    }

    /** Adds a family on the variables so far, and returns its number. */
    int add(Terms family) {
        families.add(family);
        return families.size() - 1;
    }

    /** Turns the rows on one variable into bounds, and returns the others. */
    Terms takeBoundsFrom(Constraints set) {
        int[] columns = new int[set.rows().maxNonzeros()];
        double[] values = new double[columns.length];
        IntStream.Builder others = IntStream.builder();
        for (int j = 0; j < set.size(); j++) {
            int count = set.rows().copyRow(j, columns, values);
            int[] used = IntStream.range(0, count)
                    .filter(e -> values[e] != 0)
                    .limit(2)
                    .toArray();
            if (used.length == 1) {
                double first = set.lower(j) / values[used[0]];
                double second = set.upper(j) / values[used[0]];
                bound(columns[used[0]], Math.min(first, second), Math.max(first, second));
            } else {
                others.add(j);
            }
        }
        int[] kept = others.build().toArray();
        return kept.length == set.size() ? set : Problems.select(set, kept);
    }

    Problem build() {
        Diagonal diagonal = given.diagonal();
        Problem.Builder builder = Problem.builder(variables)
                .names(k -> k < given.variables() ? given.name(k) : "s" + (k + 1 - given.variables()))
                .squaredDistance(widened(diagonal::centre), widened(diagonal::curvature))
                .linear(widened(diagonal::linear))
                .linear(Arrays.copyOf(costs, variables))
                .constant(diagonal.constant() + constant)
                .bounds(Arrays.copyOf(lower, variables), Arrays.copyOf(upper, variables));
        if (given.regularizer() instanceof Regularizer.Separable own) {
            builder.regularizer(new Regularizer.Separable(
                    own.penalty(),
                    padded(own.weights(), variables, 0),
                    padded(own.scales(), variables, 1),
                    padded(own.lower(), variables, Double.NEGATIVE_INFINITY),
                    padded(own.upper(), variables, Double.POSITIVE_INFINITY)));
        }
        for (Smooth part : given.smooth().map(Smooth::parts).orElse(List.of())) {
            builder.smooth(variables == given.variables() ? part : widened((SmoothFunction) part));
        }
        families.forEach(family -> builder.terms(family.withRows(family.rows().withColumns(variables))));
        return builder.build();
    }

    private double[] widened(IntToDoubleFunction entry) {
        return Vectors.of(variables, k -> k < given.variables() ? entry.applyAsDouble(k) : 0);
    }

    private Smooth widened(SmoothFunction function) {
        if (function instanceof LinearModel model) {
            return model.withRows(model.rows().withColumns(variables));
        }
        if (function instanceof Quadratic quadratic) {
            int[] columns = new int[given.variables()];
            double[] values = new double[columns.length];
            RowsBuilder matrix = Rows.builder();
            for (int k = 0; k < variables; k++) {
                int count = k < columns.length ? quadratic.matrix().copyRow(k, columns, values) : 0;
                matrix.addAll(columns, values, 0, count).endRow();
            }
            return Quadratic.of(matrix.build(variables), widened(quadratic::linear), quadratic.constant());
        }
        return new OfFirstVariables(function, given.variables());
    }

    private static double[] padded(double[] values, int length, double filling) {
        double[] longer = Arrays.copyOf(values, length);
        Arrays.fill(longer, values.length, length, filling);
        return longer;
    }

    private record OfFirstVariables(SmoothFunction function, int count) implements SmoothFunction {
        @Override
        public double value(double[] x) {
            return function.value(Arrays.copyOf(x, count));
        }

        @Override
        public void addGradient(double[] x, double[] gradient) {
            double[] sum = Arrays.copyOf(gradient, count);
            function.addGradient(Arrays.copyOf(x, count), sum);
            Vectors.copy(sum, gradient);
        }

        @Override
        public double smoothness() {
            return function.smoothness();
        }

        @Override
        public double gradientCost(int variables) {
            return function.gradientCost(count);
        }
    }
}
