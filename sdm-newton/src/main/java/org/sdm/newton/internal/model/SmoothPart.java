package org.sdm.newton.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Diagonal;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** The parts of f, each in the form whose second derivatives are cheapest. */
public final class SmoothPart {
    // A Hessian by differences takes two gradients a variable, and 32 MB at this size.
    private static final int MAX_DIFFERENCED = 2000;
    // A central difference is best at the cube root of the rounding, and is then off by about its square.
    private static final double DIFFERENCE = 1e-5;
    private static final double ERROR_OF_A_DIFFERENCE = 1e-9;

    private final Diagonal diagonal;
    private final int variables;
    private final List<Quadratic> quadratics = new ArrayList<>();
    private final List<LinearModel> models = new ArrayList<>();
    private final List<SmoothFunction> others = new ArrayList<>();
    private final List<Rows> hessians = new ArrayList<>();

    SmoothPart(Problem problem) {
        diagonal = problem.diagonal();
        variables = problem.variables();
        for (Smooth part : partsOf(problem)) {
            if (part instanceof LinearModel model && !model.hasCheapGram()) {
                models.add(model);
            } else if (isOther(part)) {
                others.add((SmoothFunction) part);
            } else {
                quadratics.add(part instanceof LinearModel model ? model.gram() : (Quadratic) part);
            }
        }
        quadratics.forEach(quadratic -> hessians.add(quadratic.matrix()));
        others.forEach(function -> hessians.add(Rows.dense(new double[variables][variables])));
    }

    /** Returns whether f has a Hessian by formula, or few enough variables for one by differences. */
    static boolean isKnown(Problem problem) {
        return partsOf(problem).stream()
                .allMatch(part ->
                        part instanceof SmoothFunction && (!isOther(part) || problem.variables() <= MAX_DIFFERENCED));
    }

    private static List<Smooth> partsOf(Problem problem) {
        return problem.smooth().map(Smooth::parts).orElse(List.of());
    }

    private static boolean isOther(Smooth part) {
        return !(part instanceof LinearModel || part instanceof Quadratic);
    }

    /** Returns the parts that are summed from rows. Nothing else here counts them. */
    public List<LinearModel> models() {
        return models;
    }

    /** Returns the live Hessians of the other parts, without the diagonal one. */
    public List<Rows> hessians() {
        return hessians;
    }

    /** Returns whether those are the same at every x. */
    public boolean isQuadratic() {
        return others.isEmpty();
    }

    /** Returns whether all of f is linear. */
    public boolean isLinear() {
        return hessians.isEmpty() && models.isEmpty() && diagonal.smoothness() == 0;
    }

    /** Returns the work of {@link #expandAt}. */
    public double expansionCost() {
        return others.stream()
                .mapToDouble(function -> 2.0 * variables * (function.gradientCost(variables) + 5.0 * variables))
                .sum();
    }

    /** Brings the Hessians to x. */
    public void expandAt(double[] x) {
        for (int i = 0; i < others.size(); i++) {
            hessians.set(quadratics.size() + i, differenced(others.get(i), Arrays.copyOf(x, variables)));
        }
    }

    /** Returns the gradient at an x that may have further entries. */
    public double[] gradient(double[] x) {
        double[] point = x.length == variables ? x : Arrays.copyOf(x, variables);
        double[] gradient = new double[variables];
        for (int k = 0; k < variables; k++) {
            gradient[k] = diagonal.derivative(k, x[k]);
        }
        quadratics.forEach(quadratic -> quadratic.addGradient(point, gradient));
        others.forEach(function -> function.addGradient(point, gradient));
        return gradient;
    }

    /** Returns dᵀHd. */
    public double bend(double[] direction) {
        double bend = 0;
        for (int k = 0; k < variables; k++) {
            bend += diagonal.curvature(k) * direction[k] * direction[k];
        }
        for (Rows hessian : hessians) {
            for (int k = 0; k < variables; k++) {
                bend += direction[k] * hessian.dot(k, direction);
            }
        }
        return Math.max(0, bend);
    }

    /** Returns the size of the numbers that cancel in the gradient at x. */
    public double gradientScale(double[] x) {
        return Vectors.norm(x)
                * quadratics.stream().mapToDouble(Quadratic::smoothness).sum();
    }

    private static Rows differenced(SmoothFunction function, double[] x) {
        double typical = Vectors.norm(x) > 0 ? Vectors.norm(x) / Math.sqrt(x.length) : 1;
        double[][] matrix = new double[x.length][x.length];
        for (int k = 0; k < x.length; k++) {
            double h = DIFFERENCE * (Math.abs(x[k]) + typical);
            double[] above = gradientAt(function, x, k, h);
            double[] below = gradientAt(function, x, k, -h);
            for (int l = 0; l < x.length; l++) {
                double half = (above[l] - below[l]) / (4 * h);
                matrix[k][l] += Double.isFinite(half) ? half : 0;
                matrix[l][k] += Double.isFinite(half) ? half : 0;
            }
        }
        // The error of a difference must not turn a flat direction concave.
        IntStream.range(0, x.length)
                .forEach(k -> matrix[k][k] = Math.max(matrix[k][k], 0) * (1 + ERROR_OF_A_DIFFERENCE));
        return Rows.dense(matrix);
    }

    private static double[] gradientAt(SmoothFunction function, double[] x, int k, double shift) {
        double[] moved = x.clone();
        moved[k] += shift;
        double[] gradient = new double[x.length];
        function.addGradient(moved, gradient);
        return gradient;
    }
}
