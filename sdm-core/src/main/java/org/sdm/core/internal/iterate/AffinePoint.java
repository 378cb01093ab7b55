package org.sdm.core.internal.iterate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * x = a·stored + b·pull, for R = 0 and one curvature q on all but a few coordinates. A step changes just the two
 * numbers: a ← (1 − ηq)·a and b ← (1 − ηq)·b − η. The few others, such as an intercept, are stepped one by one.
 */
final class AffinePoint extends Point {
    private static final int MAX_EXCEPTIONS = 4;
    // Far above underflow: stored grows as 1/a.
    private static final double SMALLEST_FACTOR = 1e-100;

    private final double common;
    private final int[] exceptions;
    private double a = 1;
    private double b;
    private double inverseA = 1;

    AffinePoint(Problem problem, RegularizerProx regularizer) {
        super(problem, regularizer, null);
        common = commonCurvature(problem);
        exceptions = exceptions(problem).toArray();
    }

    static boolean fits(Problem problem, RegularizerProx regularizer) {
        return regularizer.isZero() && exceptions(problem).count() <= MAX_EXCEPTIONS;
    }

    /** If the exceptions are few, they are a minority of the first coordinates too, whose median is then common. */
    private static double commonCurvature(Problem problem) {
        double[] first =
                Vectors.of(Math.min(problem.variables(), 2 * MAX_EXCEPTIONS + 1), problem.diagonal()::curvature);
        Arrays.sort(first);
        return first[first.length / 2];
    }

    private static IntStream exceptions(Problem problem) {
        double common = commonCurvature(problem);
        return IntStream.range(0, problem.variables())
                .filter(k -> problem.diagonal().curvature(k) != common);
    }

    @Override
    public void advance() {
        double keep = 1 - step * common;
        if (!(Math.abs(a * keep) >= SMALLEST_FACTOR)) {
            advanceEveryCoordinate();
        } else {
            double nextInverse = 1 / (a * keep);
            for (int k : exceptions) {
                stored[k] += step * (common - curvature[k]) * (a * stored[k] + b * pull[k]) * nextInverse;
            }
            a *= keep;
            b = b * keep - step;
            inverseA = nextInverse;
        }
        applyAdded();
    }

    private void advanceEveryCoordinate() {
        settle();
        for (int k = 0; k < stored.length; k++) {
            stored[k] -= step * (curvature[k] * stored[k] + pull[k]);
        }
    }

    @Override
    public double dot(Rows rows, int row) {
        return rows.dotPair(row, a, stored, b, pull);
    }

    @Override
    public void move(Rows rows, int row, double alongX, double alongY) {
        rows.addToPair(row, (alongX - b * alongY) * inverseA, stored, alongY, pull);
    }

    @Override
    public double advanceCost() {
        double stepsBetweenFolds = Math.log(SMALLEST_FACTOR) / Math.log(Math.abs(1 - step * common));
        return stepsBetweenFolds > 0 || step * common == 1 ? stored.length / (1 + stepsBetweenFolds) : 0;
    }

    @Override
    void settle() {
        if (a != 1 || b != 0) {
            for (int k = 0; k < stored.length; k++) {
                stored[k] = a * stored[k] + b * pull[k];
            }
            a = 1;
            b = 0;
            inverseA = 1;
        }
    }
}
