package org.sdm.core;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.oracles.Losses;
import org.sdm.prox.Operators;

/** Small problems, each of which one reduction suits. */
final class Samples {
    private Samples() {}

    static LinearModel model(int rows, int columns, double spread) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] data = new double[rows][columns];
        for (double[] row : data) {
            Arrays.setAll(row, k -> Math.pow(spread, k % 3) * random.nextGaussian());
        }
        return LinearModel.of(Rows.dense(data), random.doubles(rows, -1, 1).toArray(), Losses.squared());
    }

    /** Its columns differ in size. */
    static Problem badlyScaled() {
        return Problem.builder(6)
                .smooth(model(40, 6, 8))
                .ridge(0.1)
                .terms(Constraints.atMost(model(20, 6, 8).rows(), Plain.vector(20, j -> 0.05)))
                .build();
    }

    static Problem wideLasso() {
        return Problem.builder(60)
                .smooth(model(10, 60, 1))
                .regularizer(Operators.l1(0.05))
                .build();
    }

    /** With x3 fixed at 1, the best vertex of x1 + 2·x2 ≤ 4 and 3·x1 + x2 ≤ 7 is (2, 1). */
    static Problem program() {
        return Problem.builder(3)
                .linear(-1, -1, 0)
                .bounds(new double[] {0, 0, 1}, new double[] {9, 9, 1})
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 2, 1}, {3, 1, 1}}), 5, 8))
                .build();
    }

    static List<Problem> all() {
        return List.of(badlyScaled(), wideLasso(), program());
    }
}
