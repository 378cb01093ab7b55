package org.sdm.prox.internal.vector;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.Exponential;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = log Σ exp(x_k), with φ*(y) = Σ y_k·log y_k on the simplex. The prox is x − step·p, where
 * log p_k + step·p_k = x_k + a, and Newton's method finds the a for which Σ p_k = 1.
 */
public final class LogSumExp implements Prox {
    private static final ScalarProx EXP = new Exponential();
    private static final int MAX_ROUNDS = 100;

    private static double top(double[] x) {
        return Arrays.stream(x).max().orElseThrow();
    }

    @Override
    public double value(double[] x) {
        int best = 0;
        for (int k = 1; k < x.length; k++) {
            best = x[k] > x[best] ? k : best;
        }
        double others = 0;
        for (int k = 0; k < x.length; k++) {
            others += k == best ? 0 : Math.exp(x[k] - x[best]);
        }
        return x[best] + Math.log1p(others);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        double top = top(x);
        double[] shares = new double[x.length];
        // Here the largest share is 1. The sum is convex and rising in the level, so Newton's steps fall to the root.
        double level = step;
        double sum = 1;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double slope = 0;
            sum = 0;
            for (int k = 0; k < x.length; k++) {
                shares[k] = Math.exp(EXP.prox(x[k] - top + level, step));
                sum += shares[k];
                slope += shares[k] / (1 + step * shares[k]);
            }
            double next = level - (sum - 1) / slope;
            if (!(next < level) || sum - 1 <= Math.ulp(1.0)) {
                break;
            }
            level = next;
        }
        Vectors.copy(x, out);
        Vectors.addTo(-step / sum, shares, out);
    }

    @Override
    public double conjugate(double[] y) {
        double sum = 0;
        double entropy = 0;
        for (double share : y) {
            if (!Rounding.explains(-share, 1)) {
                return Double.POSITIVE_INFINITY;
            }
            sum += share;
            entropy += share > 0 ? share * Math.log(share) : 0;
        }
        return Rounding.explains(Math.abs(sum - 1), 1) ? entropy : Double.POSITIVE_INFINITY;
    }

    @Override
    public double smoothness() {
        return 0.5;
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimensionAtLeast(dimension, 1);
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return Optional.of(new Differentiable(this, LogSumExp::softmax, 0));
    }

    private static double[] softmax(double[] x) {
        double top = top(x);
        double[] powers = Arrays.stream(x).map(t -> Math.exp(t - top)).toArray();
        return Algebra.times(1 / Vectors.sumAbs(powers), powers);
    }

    /** The least s − 1 + Σ exp(t_i − s). */
    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Optional.of(Programs.withLevel(dimension, 1)
                .constant(-1)
                .terms(RowTerms.of(Programs.plusLevel(dimension, -1), EXP))
                .build());
    }

    /** Provides {@code log-sum-exp}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("log-sum-exp", "log Σ exp(x_k)");
        }

        @Override
        public Prox create(Arguments arguments) {
            return new LogSumExp();
        }
    }
}
