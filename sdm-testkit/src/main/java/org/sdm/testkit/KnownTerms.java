package org.sdm.testkit;

import java.util.Arrays;
import org.sdm.spi.TermFacts;

/**
 * The problem ½‖x − p‖² + Σ (c/2)·max(0, a_j·x − b_j)², and the method's state on it. The minimizer and its duals are
 * picked first, and b and p follow from them.
 */
final class KnownTerms implements TermFacts {
    static final double[] MINIMIZER = {1, -2, 0.5};

    private static final double CURVATURE = 4;
    private static final double[][] ROWS = {
        {1, 0, 0}, {-1, 1, 0}, {0, 2, 1}, {0.5, 0, -0.5}, {1, 1, 1}, {0, -1, 0}, {-2, 0, 1}, {0, 0.3, 0.4}
    };
    // Where one is negative, it is the term's slack and its dual is 0. The second and sixth terms are slack at p.
    private static final double[] PLANTED = {4, 0.5, 1, 0.5, -1, 0.25, -20, -20};

    private final double[] target;
    private final double[] bounds = new double[ROWS.length];
    private final double[] duals = new double[ROWS.length];
    double[] x;

    KnownTerms() {
        Arrays.setAll(bounds, j -> Vectors.dot(ROWS[j], MINIMIZER) - PLANTED[j] / CURVATURE);
        double[] point = MINIMIZER;
        for (int j = 0; j < ROWS.length; j++) {
            point = Vectors.plus(point, Math.max(0, PLANTED[j]), ROWS[j]);
        }
        target = point;
        x = point;
    }

    /** Goes back to the start. */
    void reset() {
        x = target;
        Arrays.fill(duals, 0);
    }

    /** Takes the step z = x − η(x − p + y), and returns z. */
    double[] advance(double eta) {
        double[] pull = Vectors.minus(x, target);
        for (int j = 0; j < ROWS.length; j++) {
            pull = Vectors.plus(pull, duals[j], ROWS[j]);
        }
        x = Vectors.plus(x, -eta, pull);
        return x;
    }

    /** Steps on a term from z, gives x this share of the move, and returns ‖a_j‖²·Δβ_j². */
    double step(int j, double[] z, double theta, double share) {
        double squaredNorm = Vectors.dot(ROWS[j], ROWS[j]);
        double sigma = 1 / (theta * squaredNorm);
        double next = Math.max(0, (duals[j] + sigma * (Vectors.dot(ROWS[j], z) - bounds[j])) / (1 + sigma / CURVATURE));
        double change = next - duals[j];
        duals[j] = next;
        x = Vectors.plus(x, -share * theta * change, ROWS[j]);
        return squaredNorm * change * change;
    }

    @Override
    public int count() {
        return ROWS.length;
    }

    @Override
    public double norm(int term) {
        return Vectors.norm(ROWS[term]);
    }

    @Override
    public double smoothness(int term) {
        return CURVATURE * Vectors.dot(ROWS[term], ROWS[term]);
    }
}
