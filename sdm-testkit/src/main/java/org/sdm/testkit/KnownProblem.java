package org.sdm.testkit;

import static org.sdm.testkit.Vectors.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sdm.api.Constraints;
import org.sdm.api.FiniteSum;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.SampledFunction;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;

/**
 * A small problem whose minimizer is known: it is picked first, and the linear part cancels the gradient there,
 * with the slopes of the constraints or the penalty.
 *
 * @param exact the function whose gradient an oracle estimates
 */
record KnownProblem(String name, Problem problem, SmoothFunction exact, double[] minimizer) {
    private static final int ROWS = 12;
    private static final int VARIABLES = 4;
    private static final double RIDGE = 0.3;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Returns three problems for each kind of f. Rows differ in length and weight, which a wrong reweighting then shows. */
    static List<KnownProblem> all() {
        RandomGenerator random = new SplittableRandom(1);
        double[][] entries = new double[ROWS][];
        Arrays.setAll(entries, i -> gaussian(VARIABLES, 0.5 + 0.25 * (i % 3), random));
        Rows rows = Rows.dense(entries);
        double[] labels = new double[ROWS];
        Arrays.setAll(labels, i -> i % 2 == 0 ? 1 : -1);
        double[] weights = random.doubles(ROWS, 0.3 / ROWS, 2.0 / ROWS).toArray();
        LinearModel squares = LinearModel.of(rows, labels, new Squared());
        LinearModel logistic = LinearModel.of(rows, labels, new Logistic()).withWeights(weights);
        return Stream.of(
                        of("least squares", squares, squares),
                        of("weighted logistic regression", logistic, logistic),
                        of("a general finite sum", new OpaqueSum(logistic), logistic),
                        of("a quadratic", squares.gram(), squares),
                        of("a sampled function", new Sampled(squares), squares))
                .flatMap(List::stream)
                .toList();
    }

    /** Only where the gradient at the minimizer is not 0 does an estimate of the wrong length lead elsewhere. */
    private static List<KnownProblem> of(String name, Smooth smooth, SmoothFunction exact) {
        double[] minimizer = {1, -2, 0.5, 1.5};
        Problem free = planted(smooth, exact, minimizer, new double[VARIABLES]).build();

        // At the minimizer the rows give 0, 1 and 3: an equality, an inequality that binds and one that does not.
        Rows rows = Rows.dense(new double[][] {{1, 1, -1, 1}, {0, 0.5, 1, 1}, {2, 0, -1, 1}});
        double[] pull = new double[VARIABLES];
        rows.addTransposed(new double[] {-1, 2, 0}, pull);
        Problem constrained = planted(smooth, exact, minimizer, pull)
                .terms(Constraints.between(rows, new double[] {0, -INFINITY, -INFINITY}, new double[] {0, 1, 5}))
                .build();

        // 2·‖x‖₁, with the third variable on the kink and the fourth against a bound.
        double[] sparse = {1, -2, 0, 1.5};
        Problem penalized = planted(smooth, exact, sparse, new double[] {2, -2, 0.5, 2 + 2})
                .regularizer(PiecewiseLinear.kink(0, -2, 2))
                .bounds(Vectors.filled(VARIABLES, -INFINITY), new double[] {INFINITY, INFINITY, INFINITY, 1.5})
                .build();
        return List.of(
                new KnownProblem(name, free, exact, minimizer),
                new KnownProblem(name + " with constraints", constrained, exact, minimizer),
                new KnownProblem(name + " with a penalty", penalized, exact, sparse));
    }

    private static Problem.Builder planted(Smooth smooth, SmoothFunction exact, double[] minimizer, double[] slopes) {
        double[] gradient = Vectors.plus(slopes, RIDGE, minimizer);
        exact.addGradient(minimizer, gradient);
        return Problem.builder(VARIABLES).smooth(smooth).ridge(RIDGE).linear(Vectors.times(-1, gradient));
    }

    double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        exact.addGradient(x, gradient);
        return gradient;
    }

    boolean isSampled() {
        return problem.smooth().orElseThrow() instanceof SampledFunction;
    }

    private static final class Squared implements Loss {
        @Override
        public double value(double score, double target) {
            return (score - target) * (score - target) / 2;
        }

        @Override
        public double derivative(double score, double target) {
            return score - target;
        }

        @Override
        public double smoothness() {
            return 1;
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }
    }

    private static final class Logistic implements Loss {
        @Override
        public double value(double score, double target) {
            return Math.log1p(Math.exp(-target * score));
        }

        @Override
        public double derivative(double score, double target) {
            return target * (Math.tanh(target * score / 2) - 1) / 2;
        }

        @Override
        public double smoothness() {
            return 0.25;
        }
    }

    /** Hides that a sum is a linear model. */
    private record OpaqueSum(FiniteSum sum) implements FiniteSum {
        @Override
        public int size() {
            return sum.size();
        }

        @Override
        public double value(double[] x) {
            return sum.value(x);
        }

        @Override
        public void addGradient(int i, double[] x, double scale, double[] gradient) {
            sum.addGradient(i, x, scale, gradient);
        }

        @Override
        public double smoothness(int i) {
            return sum.smoothness(i);
        }
    }

    private record Sampled(FiniteSum sum) implements SampledFunction {
        @Override
        public boolean addSampleGradient(double[] x, RandomGenerator random, double[] gradient) {
            sum.addGradient(random.nextInt(sum.size()), x, 1, gradient);
            return true;
        }

        @Override
        public double smoothness() {
            double roughest = 0;
            for (int i = 0; i < sum.size(); i++) {
                roughest = Math.max(roughest, sum.smoothness(i));
            }
            return roughest;
        }
    }
}
