package org.sdm.apps.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A problem as a sum of functions of Ax − b, which can be written as a problem file and evaluated by plain formulas
 * on exactly computed arguments.
 */
record Statement(int variables, List<Part> parts, double constant, double[] start) {
    /** How a part is written. */
    enum Form {
        LOSS,
        SMOOTH,
        LEAST_SQUARES,
        TERM,
        BOUNDS
    }

    /** A function of one block of arguments: its value, or for a set how far outside they lie. */
    record Function(String type, Form form, int blockSize, boolean isSet, ToDoubleFunction<double[]> formula) {}

    /** Σ weights_j·φ(block j of Ax − b). A classifier's labels are part of its rows. */
    record Part(Function function, double[][] rows, double[] offsets, double[] weights) {
        int blockSize() {
            return function.blockSize() == 0 ? rows.length : function.blockSize();
        }

        /** Returns whether the rows are those of the identity, on the first variables. */
        boolean picksVariables() {
            return IntStream.range(0, rows.length)
                    .allMatch(i -> offsets[i] == 0
                            && i < rows[i].length
                            && IntStream.range(0, rows[i].length).allMatch(k -> rows[i][k] == (i == k ? 1 : 0)));
        }

        double[] values(double[] x) {
            double[] arguments = IntStream.range(0, rows.length)
                    .mapToDouble(i -> IntStream.range(0, x.length)
                            .mapToObj(k -> new BigDecimal(rows[i][k]).multiply(new BigDecimal(x[k])))
                            .reduce(new BigDecimal(-offsets[i]), BigDecimal::add)
                            .doubleValue())
                    .toArray();
            return IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j]
                            * function.formula()
                                    .applyAsDouble(
                                            Arrays.copyOfRange(arguments, j * blockSize(), (j + 1) * blockSize())))
                    .toArray();
        }
    }

    /** Returns the objective without its constant. */
    double value(double[] x) {
        return values(x, false).sum();
    }

    double violation(double[] x) {
        return values(x, true).max().orElse(0);
    }

    private DoubleStream values(double[] x, boolean sets) {
        return parts.stream()
                .filter(part -> part.function().isSet() == sets)
                .flatMapToDouble(part -> Arrays.stream(part.values(x)));
    }

    /** Returns how much the objective changes in all as the variables, one by one, move by two units in their last place. */
    double resolution(double[] x) {
        double here = value(x);
        return IntStream.range(0, x.length)
                .mapToDouble(k -> DoubleStream.of(-2, 2)
                        .map(units -> {
                            double[] moved = x.clone();
                            moved[k] += units * Math.ulp(x[k]);
                            return Math.abs(value(moved) - here);
                        })
                        .max()
                        .orElseThrow())
                .sum();
    }

    /** The first part that acts on the variables themselves becomes the regularizer. */
    String asProblemFile() {
        List<String> smooth = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        String regularizer = "";
        for (Part part : parts) {
            Function function = part.function();
            String on = "on: [1.." + part.rows().length + "]";
            String matrix = "matrix: " + Arrays.deepToString(part.rows());
            String offsets = Arrays.toString(part.offsets());
            String entry = "{function: " + function.type() + ", weight: " + Arrays.toString(part.weights())
                    + (function.blockSize() > 1 ? ", blocks: " + function.blockSize() : "") + ", "
                    + (part.picksVariables() ? on : matrix + ", offset: " + offsets) + "}";
            switch (function.form()) {
                case LOSS -> smooth.add(loss(part));
                case LEAST_SQUARES ->
                    smooth.add("{type: least-squares, " + matrix + ", b: " + offsets + ", weight: " + part.weights()[0]
                            + "}");
                case SMOOTH -> smooth.add(entry);
                case BOUNDS -> terms.add("{" + matrix + ", " + function.type() + ": " + offsets + "}");
                case TERM -> {
                    if (regularizer.isEmpty() && part.picksVariables()) {
                        regularizer = "regularizer: " + entry + "\n";
                    } else {
                        terms.add(entry);
                    }
                }
            }
        }
        if (constant != 0) {
            smooth.add("{function: {type: linear, slope: 1}, matrix: [" + Arrays.toString(new double[variables])
                    + "], offset: " + -constant + "}");
        }
        return "variables: " + variables + "\nsmooth: " + smooth + "\nterms: " + terms + "\n" + regularizer
                + (start.length > 0 ? "start: " + Arrays.toString(start) + "\n" : "");
    }

    /** A classifier's rows get their labels back, which the sign of the intercept's entry tells. */
    private static String loss(Part part) {
        boolean classifies = Disguise.CLASSIFIERS.contains(part.function().type());
        double[][] rows = part.rows();
        double[] labels = Arrays.stream(rows)
                .mapToDouble(row -> Math.signum(row[row.length - 1]))
                .toArray();
        double[][] plain = IntStream.range(0, rows.length)
                .mapToObj(i ->
                        Arrays.stream(rows[i]).map(entry -> entry * labels[i]).toArray())
                .toArray(double[][]::new);
        return "{loss: " + part.function().type() + ", matrix: " + Arrays.deepToString(plain) + ", targets: "
                + Arrays.toString(classifies ? labels : part.offsets()) + ", weight: "
                + Arrays.toString(Arrays.stream(part.weights())
                        .map(weight -> weight * rows.length)
                        .toArray()) + "}";
    }
}
