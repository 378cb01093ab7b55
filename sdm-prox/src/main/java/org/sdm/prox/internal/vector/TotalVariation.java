package org.sdm.prox.internal.vector;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.L1;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = weight·Σ |x_{k+1} − x_k|. φ* is 0 where y sums to 0 and no partial sum exceeds the weight in size.
 *
 * <p>The prox is exact and takes O(n), by dynamic programming. With λ = step·weight, the least cost of u₁, …, u_k has
 * the derivative D_k(u) = u − x_k + clip(D_{k−1}(u), −λ, λ) in u_k. Going back, u_k is u_{k+1} clipped to the interval
 * on which |D_k| ≤ λ.
 */
public final class TotalVariation implements Prox {
    private final double weight;

    /** Takes a weight of at least 0. */
    public TotalVariation(double weight) {
        this.weight = Require.nonnegative("weight", weight);
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int k = 1; k < x.length; k++) {
            sum += Math.abs(x[k] - x[k - 1]);
        }
        return weight * sum;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        double bound = step * weight;
        int n = x.length;
        if (bound == 0 || n < 2) {
            Vectors.copy(x, out);
            return;
        }
        double mean = Arrays.stream(x).sum() / n;
        if (largestPartialSum(x, mean) <= bound) {
            // Settled apart, since a bound far above the data would drown them in rounding.
            Arrays.fill(out, mean);
            return;
        }
        double[] lower = new double[n - 1];
        double[] upper = new double[n - 1];
        Derivative derivative = new Derivative(n);
        for (int k = 0; k < n - 1; k++) {
            double tail = k == 0 ? 0 : bound;
            lower[k] = derivative.clipBelow(-x[k] - tail, -bound);
            upper[k] = derivative.clipAbove(-x[k] + tail, bound);
        }
        out[n - 1] = derivative.clipBelow(-x[n - 1] - bound, 0);
        for (int k = n - 2; k >= 0; k--) {
            out[k] = Math.min(Math.max(out[k + 1], lower[k]), upper[k]);
        }
    }

    private static double largestPartialSum(double[] x, double centre) {
        double sum = 0;
        double largest = 0;
        for (double t : x) {
            sum += t - centre;
            largest = Math.max(largest, Math.abs(sum));
        }
        return largest;
    }

    @Override
    public double conjugate(double[] y) {
        return Rounding.explains(Math.abs(Arrays.stream(y).sum()), weight + Vectors.sumAbs(y))
                ? Rounding.indicator(largestPartialSum(y, 0), weight)
                : Double.POSITIVE_INFINITY;
    }

    /** D_k as a queue of knots, each with the changes of slope and intercept across it. Both tails have slope 1. */
    private static final class Derivative {
        private final double[] knots;
        private final double[] slopes;
        private final double[] intercepts;
        private int first;
        private int end;

        Derivative(int n) {
            knots = new double[2 * n];
            slopes = new double[2 * n];
            intercepts = new double[2 * n];
            first = n;
            end = n;
        }

        /** Flattens what lies below the level and returns where that ends, given the left tail's intercept. */
        double clipBelow(double tail, double level) {
            double slope = 1;
            double intercept = tail;
            while (first < end && slope * knots[first] + intercept < level) {
                slope += slopes[first];
                intercept += intercepts[first];
                first++;
            }
            return put(--first, (level - intercept) / slope, slope, intercept - level);
        }

        /** The same from the right. It never passes the knot that {@link #clipBelow} has just made. */
        double clipAbove(double tail, double level) {
            double slope = 1;
            double intercept = tail;
            while (end > first + 1 && slope * knots[end - 1] + intercept > level) {
                end--;
                slope -= slopes[end];
                intercept -= intercepts[end];
            }
            return put(end++, (level - intercept) / slope, -slope, level - intercept);
        }

        private double put(int place, double knot, double slope, double intercept) {
            knots[place] = knot;
            slopes[place] = slope;
            intercepts[place] = intercept;
            return knot;
        }
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        RowsBuilder differences = Rows.builder();
        IntStream.range(1, dimension)
                .forEach(k -> differences.add(k - 1, -1).add(k, 1).endRow());
        return Programs.of(RowTerms.of(differences.build(dimension), L1.of(weight)));
    }

    /** Provides {@code total-variation}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("total-variation", "weight·Σ |x_{k+1} − x_k|", L2Norm.WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            return new TotalVariation(arguments.number("weight"));
        }
    }
}
