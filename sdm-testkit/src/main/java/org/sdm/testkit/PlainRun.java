package org.sdm.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.spi.Oracle;
import org.sdm.spi.Sweep;

/** The solver's loop on dense arrays, for a separable R and linear constraints that are drawn uniformly. */
final class PlainRun {
    // As many as the constrained problems have. The others count as having terms that are all zero.
    private static final int SAMPLED_TERMS = 3;

    final Oracle oracle;
    final PlainIterate iterate;
    final double[] duals = new double[SAMPLED_TERMS];
    private final OracleSubject subject;
    private final Problem problem;
    private final Regularizer.Separable regularizer;
    private final double[] factors;

    PlainRun(OracleSubject subject, Oracle oracle) {
        this.subject = subject;
        this.oracle = oracle;
        problem = subject.known.problem();
        regularizer = (Regularizer.Separable) problem.regularizer();
        iterate = new PlainIterate(problem.variables());
        factors = oracle.preconditioner()
                .orElse(Vectors.filled(problem.variables(), 1))
                .clone();
        subject.require(
                factors.length == problem.variables()
                        && Arrays.stream(factors).allMatch(factor -> factor > 0 && Double.isFinite(factor)),
                "a division by a curvature of 0, or an array that is filled only in begin()",
                "preconditioner() is %s, but must be %s positive, finite numbers",
                factors,
                problem.variables());
    }

    /** Starts a sweep with its own randomness, at this share of the oracle's safe step, and returns the step. */
    double begin(long seed, double share) {
        double maxStep = oracle.maxStep(SAMPLED_TERMS);
        subject.require(
                maxStep > 0 && Double.isFinite(maxStep),
                "a smoothness constant that was never set",
                "maxStep() is %s",
                maxStep);
        oracle.begin(new Sweep(share * maxStep, SAMPLED_TERMS, new SplittableRandom(seed)), iterate);
        subject.require(
                oracle.stepsPerEpoch() > 0 && Double.isFinite(oracle.stepsPerEpoch()) && oracle.epochCost() >= 0,
                "a division of whole numbers, or one by zero",
                "stepsPerEpoch() is %s and epochCost() is %s",
                oracle.stepsPerEpoch(),
                oracle.epochCost());
        return share * maxStep;
    }

    double[] estimate() {
        oracle.estimate(iterate);
        return iterate.takeEstimate();
    }

    /** Runs a sweep and returns its length. Step and length vary with the number, as they do in the solver. */
    int sweep(int number) {
        double step = begin(number, number % 4 == 3 ? 0.25 : 1);
        int length = (int) Math.ceil(oracle.stepsPerEpoch()) + number % 3;
        RandomGenerator draws = new SplittableRandom(number).split();
        for (int t = 0; t < length; t++) {
            advance(step, estimate());
            if (problem.termCount() > 0) {
                project((Constraints) problem.terms().get(0), draws.nextInt(SAMPLED_TERMS), step * SAMPLED_TERMS);
            }
        }
        return length;
    }

    /** z = prox_ηPR(x − ηP(v + y + the gradient of the diagonal part)). */
    private void advance(double step, double[] estimate) {
        double[] x = iterate.x;
        problem.terms().forEach(family -> family.rows().addTransposed(duals, estimate));
        for (int k = 0; k < x.length; k++) {
            double size = step * factors[k];
            double t = x[k] - size * (estimate[k] + problem.diagonal().derivative(k, x[k]));
            x[k] = withinBounds(
                    k,
                    regularizer.ignores(k)
                            ? t
                            : regularizer.penalty().prox(t, size * regularizer.weights()[k]));
        }
    }

    private void project(Constraints constraints, int j, double theta) {
        double[] direction = new double[factors.length];
        constraints.rows().addTo(j, 1, direction);
        Arrays.setAll(direction, k -> factors[k] * direction[k]);
        double length = theta * constraints.rows().dot(j, direction);
        double t = constraints.rows().dot(j, iterate.x) + length * duals[j];
        double next = (t - Math.min(Math.max(t, constraints.lower(j)), constraints.upper(j))) / length;
        iterate.moveTo(Vectors.plus(iterate.x, theta * (duals[j] - next), direction));
        duals[j] = next;
    }

    /** Returns the point that the solver would check. */
    double[] pointToCheck() {
        double[] point =
                oracle.pointToCheck(iterate.x.clone()).orElse(iterate.x).clone();
        subject.require(
                point.length == factors.length,
                "an array that is made only in begin() or estimate()",
                "pointToCheck() is %s, but there are %s variables",
                point,
                factors.length);
        Arrays.setAll(point, k -> withinBounds(k, point[k]));
        return point;
    }

    private double withinBounds(int k, double t) {
        return Math.min(Math.max(t, regularizer.lower()[k]), regularizer.upper()[k]);
    }
}
