package org.sdm.testkit;

import static org.sdm.testkit.Vectors.distance;
import static org.sdm.testkit.Vectors.minus;
import static org.sdm.testkit.Vectors.norm;
import static org.sdm.testkit.Vectors.plus;
import static org.sdm.testkit.Vectors.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sdm.spi.Arguments;
import org.sdm.spi.OracleProvider;

/** An oracle under test on one problem, and its checks. */
final class OracleSubject extends Subject {
    private static final int TRIALS = 2000;
    private static final double STANDARD_ERRORS = 6;
    private static final int STEPS_PER_PHASE = 4;
    private static final int MOST_STEPS = 200_000;
    private static final int NOISY_STEPS = 30_000;
    private static final double ACCURACY = 1e-8;
    private static final double NOISY_ACCURACY = 0.05;
    private static final int SWEEPS = 40;
    private static final String DIVERGENCE = "maxStep() is too large, the estimate is biased, it includes the"
            + " gradient of Problem.diagonal(), which the solver adds itself, or it is scaled by coordinate, which is the"
            + " job of preconditioner()";

    final KnownProblem known;
    private final OracleProvider provider;
    private final Arguments arguments;

    OracleSubject(OracleProvider provider, Arguments arguments, KnownProblem known) {
        super(provider.id() + " on " + known.name());
        this.provider = provider;
        this.arguments = arguments;
        this.known = known;
    }

    void unbiasedness() {
        RandomGenerator random = new SplittableRandom(1);
        List<double[]> points = Stream.generate(() -> Vectors.gaussian(known.minimizer().length, 2, random))
                .limit(2 * STEPS_PER_PHASE)
                .toList();
        List<List<double[]>> trials = Stream.generate(() -> estimates(points, random.nextLong()))
                .limit(TRIALS)
                .toList();
        for (int t = 0; t < STEPS_PER_PHASE; t++) {
            int step = t;
            requireMean(
                    trials.stream().map(trial -> trial.get(step)).toList(), points.get(STEPS_PER_PHASE + step), step);
        }
    }

    /** Every trial has the same past, for with a random one a biased memory could still be right on average. */
    private List<double[]> estimates(List<double[]> points, long seed) {
        PlainRun run = start();
        List<double[]> estimates = new ArrayList<>();
        for (int t = 0; t < points.size(); t++) {
            run.iterate.moveTo(points.get(t));
            if (t % STEPS_PER_PHASE == 0) {
                run.begin(t == 0 ? 0 : seed, 0.25);
            }
            estimates.add(run.estimate());
        }
        return estimates.subList(STEPS_PER_PHASE, points.size());
    }

    private void requireMean(List<double[]> estimates, double[] x, int step) {
        double[] mean = times(1.0 / TRIALS, estimates.stream().reduce(new double[x.length], (a, b) -> plus(a, 1, b)));
        double variance = estimates.stream()
                        .mapToDouble(estimate -> Math.pow(distance(estimate, mean), 2))
                        .sum()
                / (TRIALS - 1);
        double standardError = Math.sqrt(variance / TRIALS);
        double[] gradient = known.gradient(x);
        require(
                norm(minus(mean, gradient)) <= STANDARD_ERRORS * standardError + 1e-9 * norm(gradient),
                "a draw is not weighted by 1/probability, or the memory is updated before it is used;"
                        + " if the bias is meant, let isUnbiased() return false",
                "biased: at x = %s, step %s of a sweep, %s estimates have the mean %s ± %.2g, but the gradient is %s",
                x,
                step + 1,
                TRIALS,
                mean,
                standardError,
                gradient);
    }

    void convergence(boolean noiseFades) {
        if (noiseFades && !known.isSampled()) {
            lastIterateConverges();
        } else {
            meanIterateComesClose();
        }
    }

    private void lastIterateConverges() {
        PlainRun run = start();
        double[] x = run.pointToCheck();
        int steps = 0;
        for (int sweep = 0; steps < MOST_STEPS && error(x) > ACCURACY; sweep++) {
            steps += run.sweep(sweep);
            x = run.pointToCheck();
        }
        require(
                error(x) <= ACCURACY || !(error(run.iterate.x) <= ACCURACY),
                "the named point is not kept up to date, or its weights do not add up to 1",
                "no convergence: x has reached the minimizer %s, but pointToCheck() is %s",
                known.minimizer(),
                x);
        require(
                error(x) <= ACCURACY,
                DIVERGENCE + "; if its noise is meant to stay, as SGD's does, let noiseFades() return false",
                "no convergence: after %s steps from 0, x is %s, but the minimizer is %s",
                steps,
                x,
                known.minimizer());
    }

    private void meanIterateComesClose() {
        PlainRun run = start();
        double[] sum = new double[run.iterate.x.length];
        int counted = 0;
        for (int sweep = 0, steps = 0; steps < NOISY_STEPS; sweep++) {
            steps += run.sweep(sweep);
            if (steps > NOISY_STEPS / 2) {
                sum = plus(sum, 1, run.pointToCheck());
                counted++;
            }
        }
        double[] mean = times(1.0 / counted, sum);
        require(
                error(mean) <= NOISY_ACCURACY,
                DIVERGENCE,
                "no convergence: the later half of %s steps from 0 has the mean %s, but the minimizer is %s",
                NOISY_STEPS,
                mean,
                known.minimizer());
    }

    private double error(double[] x) {
        return distance(x, known.minimizer()) / norm(known.minimizer());
    }

    /** The runs take turns, so that anything they share shows too. */
    void repeatability() {
        PlainRun first = start();
        PlainRun second = start();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            first.sweep(sweep);
            second.sweep(sweep);
            require(
                    Arrays.equals(first.iterate.x, second.iterate.x),
                    "randomness from elsewhere than Sweep.random(), or memory in a static field or in the provider",
                    "two runs with the same seeds differ after sweep %s: x is %s and %s",
                    sweep + 1,
                    first.iterate.x,
                    second.iterate.x);
        }
    }

    void checksLeaveNoTrace() {
        PlainRun checked = start();
        PlainRun unchecked = start();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            checked.pointToCheck();
            checked.sweep(sweep);
            unchecked.sweep(sweep);
        }
        requireSameEnd(checked, unchecked, "pointToCheck() changes the oracle's memory", "checked after every sweep");
    }

    private void requireSameEnd(PlainRun run, PlainRun plain, String usualCause, String how) {
        double[] point = run.pointToCheck();
        double[] expected = plain.pointToCheck();
        require(
                Arrays.equals(run.iterate.x, plain.iterate.x) && Arrays.equals(point, expected),
                usualCause,
                "%s, a run ends with x = %s and the point to check %s, but left alone with %s and %s",
                how,
                run.iterate.x,
                point,
                plain.iterate.x,
                expected);
    }

    void restoration() {
        PlainRun unbroken = start();
        PlainRun resumed = start();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            unbroken.sweep(sweep);
            resumed.sweep(sweep);
            require(
                    Arrays.equals(unbroken.iterate.x, resumed.iterate.x),
                    "state() leaves out a table or a counter, or returns copies and not the live arrays",
                    "restored from state() between sweeps, a run has x = %s after sweep %s, but an unbroken one %s",
                    resumed.iterate.x,
                    sweep + 1,
                    unbroken.iterate.x);
            resumed = restore(resumed);
        }
        requireSameEnd(resumed, unbroken, "state() leaves out what pointToCheck() needs", "restored from state()");
    }

    private PlainRun restore(PlainRun saved) {
        PlainRun run = start();
        copyState(saved.oracle, run.oracle);
        System.arraycopy(saved.duals, 0, run.duals, 0, run.duals.length);
        run.iterate.moveTo(saved.iterate.x);
        run.iterate.setDrift(saved.iterate.drift);
        return run;
    }

    private PlainRun start() {
        return new PlainRun(this, provider.create(known.problem(), arguments));
    }
}
