package org.sdm.core.internal.certificate;

import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.internal.numerics.Vectors;

/**
 * The share of the gap that falls on R and on f's known curvature: how far g·(u − x) + ½ Σ q_k (u_k − x_k)² + R(u) − R(x)
 * can fall below 0, where g is the gradient of everything else.
 */
final class SeparableGap {
    /**
     * A gap that holds only if the residuals are 0.
     *
     * @param gap the gap, with at least Σ |r_k·x_k| as the residuals' share
     * @param residuals the part r of g that nothing balances
     */
    record Estimate(double gap, double[] residuals) {}

    private final Regularizer given;
    private final Diagonal diagonal;
    private final RegularizerProx regularizer;
    private final Coordinates coordinates;
    private final double[] curvature;
    private final double leastCurvature;
    private final double[] leastGradients;
    private final double[] largestGradients;
    private final int firstFree;

    SeparableGap(Problem problem, RegularizerProx regularizer) {
        this.regularizer = regularizer;
        given = problem.regularizer();
        diagonal = problem.diagonal();
        coordinates = regularizer.coordinates();
        double mu = problem.smooth().map(Smooth::strongConvexity).orElse(0.0);
        curvature = Vectors.of(problem.variables(), k -> problem.diagonal().curvature(k) + mu);
        leastCurvature = problem.strongConvexity();
        leastGradients = new double[curvature.length];
        largestGradients = new double[curvature.length];
        int found = -1;
        for (int k = curvature.length - 1; k >= 0; k--) {
            leastGradients[k] = isHeld(k, coordinates.upper(k)) ? Double.NEGATIVE_INFINITY : -coordinates.right(k);
            largestGradients[k] = isHeld(k, coordinates.lower(k)) ? Double.POSITIVE_INFINITY : -coordinates.left(k);
            found = leastGradients[k] == largestGradients[k] ? k : found;
        }
        firstFree = found;
    }

    double leastCurvature() {
        return leastCurvature;
    }

    /** Returns the least g_k for which the k-th share is known to be finite. */
    double leastGradient(int k) {
        return leastGradients[k];
    }

    /** Returns the largest such g_k. */
    double largestGradient(int k) {
        return largestGradients[k];
    }

    /** Returns the first coordinate whose gradient can have only one value, or −1. */
    int firstFree() {
        return firstFree;
    }

    private boolean isHeld(int k, double bound) {
        return curvature[k] > 0 || Double.isFinite(bound) || !regularizer.isSeparable() || !coordinates.isKinked(k);
    }

    /** Returns the gap, or +∞. An excess of g_k within {@code rounding[k]} of the finite range counts as none. */
    double exact(double[] x, double[] g, double[] rounding) {
        if (given instanceof Regularizer.Whole whole) {
            return leastCurvature > 0
                    ? whole(x, g, leastCurvature).gap()
                    : known(regularizer.value(x)
                            + whole.function().conjugate(Vectors.times(-1, g))
                            + Vectors.dot(g, x));
        }
        double sum = 0;
        for (int k = 0; k < x.length && sum < Double.POSITIVE_INFINITY; k++) {
            sum += share(k, x[k], g[k], rounding[k]);
        }
        return sum;
    }

    private double share(int k, double x, double g, double rounding) {
        if (curvature[k] > 0) {
            double u = coordinates.prox(k, x - g / curvature[k], 1 / curvature[k]);
            return fall(k, x, u, g + 0.5 * curvature[k] * (u - x));
        }
        if (!coordinates.isKinked(k)) {
            return byConjugate(k, x, g);
        }
        double allowed = Vectors.clip(g, leastGradients[k], largestGradients[k]);
        if (!(Math.abs(g - allowed) <= rounding)) {
            return Double.POSITIVE_INFINITY;
        }
        double u = -allowed > coordinates.right(k)
                ? coordinates.upper(k)
                : -allowed < coordinates.left(k)
                        ? coordinates.lower(k)
                        : Vectors.clip(coordinates.knot(k), coordinates.lower(k), coordinates.upper(k));
        return fall(k, x, u, allowed);
    }

    /** Leaving out the bounds can only raise the conjugate. */
    private double byConjugate(int k, double x, double g) {
        Regularizer.Separable separable = (Regularizer.Separable) given;
        double weight = separable.weights()[k];
        double conjugate =
                weight * separable.penalty().conjugate(-g / (weight * separable.scales()[k]));
        return known(coordinates.value(k, x) + conjugate + g * x);
    }

    private static double known(double gap) {
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.abs(gap);
    }

    /**
     * Finds a subgradient of R near −g, as the prox with the steps 1/q_k does, and returns its Fenchel–Young gap and what
     * it leaves of g. The steps only choose among true subgradients.
     */
    Estimate estimate(double[] x, double[] g, double[] inverseSteps) {
        if (!regularizer.isSeparable()) {
            return whole(x, g, Math.max(leastCurvature, Vectors.largest(inverseSteps)));
        }
        double sum = 0;
        double[] residuals = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            double q = Math.max(curvature[k], inverseSteps[k]);
            double u = coordinates.prox(k, x[k] - g[k] / q, 1 / q);
            residuals[k] = (q - curvature[k]) * (u - x[k]);
            sum += fall(k, x[k], u, g[k] + (q - 0.5 * curvature[k]) * (u - x[k]))
                    + Math.abs(residuals[k]) * wayToGo(k, x[k], residuals[k]);
        }
        return new Estimate(sum, residuals);
    }

    /**
     * Returns how far a residual is taken to move a coordinate: by its own size, or by its distance from f's centre as far as
     * the curvature allows. A point near 0 is no sign of an optimum near 0.
     */
    private double wayToGo(int k, double x, double residual) {
        double own = Math.abs(x);
        double toCentre = curvature[k] > 0
                ? Vectors.clip(Math.abs(x - diagonal.centre(k)), 0, Math.abs(residual) / (2 * curvature[k]))
                : 0;
        return toCentre > own ? toCentre : own;
    }

    private double fall(int k, double x, double u, double meanSlope) {
        return u == x ? 0 : Math.abs(meanSlope * (x - u) + coordinates.value(k, x) - coordinates.value(k, u));
    }

    private Estimate whole(double[] x, double[] g, double q) {
        double[] u = Vectors.of(x.length, k -> x[k] - g[k] / q);
        regularizer.apply(u, 1 / q);
        double fall = regularizer.value(x) - regularizer.value(u);
        double[] residuals = Vectors.of(x.length, k -> (q - leastCurvature) * (u[k] - x[k]));
        double residualShare = 0;
        for (int k = 0; k < x.length; k++) {
            fall += (g[k] + (q - 0.5 * leastCurvature) * (u[k] - x[k])) * (x[k] - u[k]);
            residualShare += Math.abs(residuals[k]) * wayToGo(k, x[k], residuals[k]);
        }
        return new Estimate(Math.abs(fall) + residualShare, residuals);
    }
}
