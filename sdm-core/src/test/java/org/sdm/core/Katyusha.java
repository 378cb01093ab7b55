package org.sdm.core;

import static org.sdm.core.Plain.plus;
import static org.sdm.core.Plain.sum;
import static org.sdm.core.Plain.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sdm.api.FiniteSum;
import org.sdm.api.Problem;
import org.sdm.spi.Iterate;
import org.sdm.spi.Oracle;
import org.sdm.spi.Sweep;

/**
 * Loopless Katyusha, with the loop's iterate as its z. The gradient is estimated at u = θ·z + ½·w + (½ − θ)·y, then
 * y ← u + θ·(z⁺ − z), and with probability 1/n the snapshot w moves to y. y is the point to check.
 */
final class Katyusha implements Oracle {
    private final FiniteSum sum;
    private final double theta;
    private final double maxStep;
    /** y − θ·z, which is known before the step is taken. */
    private final double[] rest;

    private final double[] snapshot;
    private final double[] snapshotGradient;
    private final double[] steps = {0};
    private final double[] z;
    private final double[] coupled;
    private final double[] estimate;
    private RandomGenerator random = new SplittableRandom(0);

    Katyusha(Problem problem) {
        sum = (FiniteSum) problem.smooth().orElseThrow();
        double roughest = Plain.largest(vector(sum.size(), sum::smoothness));
        double mu = problem.strongConvexity();
        theta = mu > 0 ? Math.min(0.5, Math.sqrt(sum.size() * mu / (3 * roughest))) : 0.5;
        maxStep = 1 / (3 * theta * roughest + problem.diagonal().smoothness());
        rest = new double[problem.variables()];
        snapshot = rest.clone();
        snapshotGradient = rest.clone();
        z = rest.clone();
        coupled = rest.clone();
        estimate = rest.clone();
    }

    @Override
    public void begin(Sweep sweep, Iterate x) {
        random = sweep.random();
    }

    @Override
    public void estimate(Iterate x) {
        x.read(z);
        boolean first = steps[0]++ == 0;
        boolean renews = first || random.nextInt(sum.size()) == 0;
        for (int k = 0; k < z.length; k++) {
            double y = first ? z[k] : rest[k] + theta * z[k];
            snapshot[k] = renews ? y : snapshot[k];
            rest[k] = 0.5 * snapshot[k] + (0.5 - theta) * y;
            coupled[k] = rest[k] + theta * z[k];
        }
        if (renews) {
            Arrays.fill(snapshotGradient, 0);
            sum.addGradient(snapshot, snapshotGradient);
        }
        int i = random.nextInt(sum.size());
        System.arraycopy(snapshotGradient, 0, estimate, 0, z.length);
        sum.addGradient(i, coupled, 1, estimate);
        sum.addGradient(i, snapshot, -1, estimate);
        x.setDrift(estimate);
    }

    @Override
    public Optional<double[]> pointToCheck(double[] x) {
        return steps[0] == 0 ? Optional.empty() : Optional.of(plus(rest, theta, x));
    }

    @Override
    public double maxStep(int sampledTerms) {
        return maxStep;
    }

    @Override
    public double stepsPerEpoch() {
        return sum.size();
    }

    @Override
    public boolean worksByRows() {
        return false;
    }

    @Override
    public double epochCost() {
        return 3 * sum.gradientCost(z.length);
    }

    @Override
    public List<double[]> state() {
        return List.of(rest, snapshot, snapshotGradient, steps);
    }
}
