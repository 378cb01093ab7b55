package org.sdm.api;

import java.util.stream.IntStream;

/**
 * The constraint g(x) ≤ bound, for a convex g that is known by its value and a subgradient s. Its cut at a point p is
 * g(p) + s·(x − p) ≤ bound, and its violation is (g(p) − bound) / (1 + |bound|).
 *
 * @param name what messages call it
 * @param function g
 * @param bound the most that g may be
 */
public record ConvexConstraint(String name, Function function, double bound) implements TermSource {
    /** A convex function that is finite on R's domain. It is immutable and thread-safe. */
    public interface Function {
        /** Returns g(x), and writes a subgradient at x into an array of zeros. */
        double evaluate(double[] x, double[] subgradient);
    }

    /** Requires a finite bound. */
    public ConvexConstraint {
        Checks.require(Double.isFinite(bound), "the bound of " + name + " is " + bound);
    }

    @Override
    public void separate(double[] x, Cuts cuts) {
        double[] subgradient = new double[x.length];
        double value = function.evaluate(x, subgradient);
        if (value <= bound) {
            return;
        }
        double upper = bound - value;
        double size = Math.abs(bound) + Math.abs(value);
        for (int k = 0; k < x.length; k++) {
            upper += subgradient[k] * x[k];
            size += Math.abs(subgradient[k] * x[k]);
        }
        // Far from the set the sum cancels, and its rounding must not cut feasible points off.
        double rounding = Math.sqrt(x.length + 2.0) * Math.ulp(size);
        cuts.atMost(
                IntStream.range(0, x.length).toArray(),
                subgradient,
                upper + rounding,
                (value - bound) / (1 + Math.abs(bound)));
    }
}
