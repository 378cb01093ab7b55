package org.sdm.prox.internal.vector;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.set.MonotoneCone;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = Σ w_i·(the i-th largest |x_k|), the SLOPE penalty. The prox is the isotonic regression of the sorted sizes
 * less step·w, cut off at 0. φ* is 0 where, for every i, the i largest |y_k| sum to at most w₁ + … + w_i.
 */
public final class SortedL1 implements Prox {
    private static final Prox ISOTONIC = new MonotoneCone();

    // The program grows with the square of the length. Beyond this, thousands of steps cost less than building it.
    private static final long MOST_ROWS = 100_000;

    private final double[] weights;

    /** Takes one weight for each variable, at least 0 and not increasing. */
    public SortedL1(double[] weights) {
        this.weights = Require.finite("weights", weights);
        for (int i = 0; i < weights.length; i++) {
            Require.that(
                    weights[i] >= (i + 1 < weights.length ? weights[i + 1] : 0),
                    "weights must be at least 0 and must not increase");
        }
    }

    private static int[] byFallingSize(double[] x) {
        return IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(x[k])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    @Override
    public double value(double[] x) {
        int[] order = byFallingSize(x);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> weights[i] * Math.abs(x[order[i]]))
                .sum();
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        int[] order = byFallingSize(x);
        // Negated, since the cone holds rising sequences.
        double[] negated = new double[x.length];
        Arrays.setAll(negated, i -> step * weights[i] - Math.abs(x[order[i]]));
        ISOTONIC.projectToDomain(negated, negated);
        for (int i = 0; i < x.length; i++) {
            out[order[i]] = negated[i] >= 0 ? 0 : Math.copySign(negated[i], x[order[i]]);
        }
    }

    @Override
    public double conjugate(double[] y) {
        int[] order = byFallingSize(y);
        double used = 0;
        double allowed = 0;
        for (int i = 0; i < y.length; i++) {
            used += Math.abs(y[order[i]]);
            allowed += weights[i];
            if (!Rounding.explains(used - allowed, allowed)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimension(dimension, weights.length);
    }

    /** Σ (w_i − w_{i+1})·(the sum of the i largest |t_k|), which has a row for each variable and each distinct weight. */
    @Override
    public Optional<Problem> asProgram(int dimension) {
        int[] drops =
                IntStream.range(0, dimension).filter(i -> dropAfter(i) > 0).toArray();
        if ((long) drops.length * dimension > MOST_ROWS) {
            return Optional.empty();
        }
        if (drops.length == 0) {
            return Programs.zero(dimension);
        }
        Problem.Builder program = Programs.withSizes(dimension);
        for (int i : drops) {
            program.terms(Programs.onOwn(dimension, new SumOfLargest(i + 1, dropAfter(i))));
        }
        return Optional.of(program.build());
    }

    private double dropAfter(int i) {
        return weights[i] - (i + 1 < weights.length ? weights[i + 1] : 0);
    }

    /** Provides {@code sorted-l1}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "sorted-l1",
                    "Σ weights_i·(the i-th largest |x_k|)",
                    Parameter.required(
                            "weights", Parameter.Type.VECTOR, "one for each variable, at least 0 and not increasing"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new SortedL1(arguments.vector("weights"));
        }
    }
}
