package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.SmoothFunction;
import org.sdm.internal.numerics.Vectors;

/**
 * The slopes that a smooth f takes, known from its gradients alone. The limit of ∇f(t·d) is the slope that lies
 * furthest along d, and the pairwise Frank–Wolfe method mixes such slopes to approach y, until it sees a face in between.
 */
record Gradients(SmoothFunction function) implements ConvexSet {
    // The walk is slow only for a y near the edge, where a face would prove little.
    private static final int STEPS = 100;
    // Nearly every run asks whether f is bounded below, and must not pay many gradients for the answer.
    private static final int STEPS_FOR_A_GLANCE = 6;
    // With this share of the way left, y counts as reached.
    private static final double REACHED = 1e-7;
    // A face must lie at least this share of the remaining way short of y.
    private static final double DEEP_ENOUGH = 0.1;

    @Override
    public Optional<Face> faceAgainst(double[] y) {
        return faceAgainst(y, STEPS);
    }

    @Override
    public boolean mayHoldZero(int size) {
        return faceAgainst(new double[size], STEPS_FOR_A_GLANCE).isEmpty();
    }

    private Optional<Face> faceAgainst(double[] y, int steps) {
        List<double[]> slopes = new ArrayList<>(List.of(gradient(new double[y.length])));
        double[] shares = new double[steps + 1];
        shares[0] = 1;
        double[] d = difference(y, slopes.get(0));
        double reached = REACHED * Vectors.norm(d);
        while (slopes.size() <= steps && Vectors.norm(d) > reached) {
            double[] furthest = furthestAlong(d).orElse(null);
            if (furthest == null) {
                break;
            }
            if (Vectors.dot(d, difference(y, furthest)) > DEEP_ENOUGH * Vectors.dot(d, d)) {
                return faceAlong(d, 1);
            }
            int hindmost = IntStream.range(0, slopes.size())
                    .filter(i -> shares[i] > 0)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Vectors.dot(d, slopes.get(i))))
                    .orElseThrow();
            double[] stride = difference(furthest, slopes.get(hindmost));
            double share =
                    Math.min(shares[hindmost], Vectors.ratio(Vectors.dot(d, stride), Vectors.dot(stride, stride)));
            shares[hindmost] -= share;
            shares[slopes.size()] = share;
            slopes.add(furthest);
            Vectors.addTo(d, -share, stride);
        }
        return Optional.empty();
    }

    private static double[] difference(double[] a, double[] b) {
        return Vectors.of(a.length, i -> a[i] - b[i]);
    }

    @Override
    public Optional<Face> faceAlong(double[] axis, double size) {
        double slope = Far.slope(t -> function.value(Far.times(t, axis)));
        return furthestAlong(axis)
                .filter(furthest -> Double.isFinite(slope))
                .map(furthest -> Face.touching(axis, Math.max(slope, Vectors.dot(axis, furthest)), furthest));
    }

    /** Returns lim ∇f(t·d), if there is one. */
    Optional<double[]> furthestAlong(double[] d) {
        return Far.limit(t -> gradient(Far.times(t, d)), 0);
    }

    /** Returns the limits along the positive axes that are not 0, if all exist. */
    Optional<List<double[]>> furthestAlongAxes(int size) {
        List<double[]> slopes = IntStream.range(0, size)
                .mapToObj(axis -> furthestAlong(Vectors.of(size, i -> i == axis ? 1 : 0)))
                .flatMap(Optional::stream)
                .toList();
        return slopes.size() < size
                ? Optional.empty()
                : Optional.of(
                        slopes.stream().filter(slope -> Vectors.norm(slope) > 0).toList());
    }

    /** Returns ∇f(z). */
    double[] gradient(double[] z) {
        double[] gradient = new double[z.length];
        function.addGradient(z, gradient);
        return gradient;
    }
}
