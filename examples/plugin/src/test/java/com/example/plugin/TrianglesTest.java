package com.example.plugin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Solver;
import org.sdm.testkit.TermSourceContract;

class TrianglesTest extends TermSourceContract {
    @Override
    protected List<Case> cases() {
        double[] equidistant = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
        return List.of(new Case("5 points", new Triangles(5), equidistant, x -> worstTriangle(x, 5)));
    }

    /** Takes another number of points from the system property {@code points}. */
    @Test
    void findsTheNearestMetric() {
        int points = Integer.getInteger("points", 30);
        double[] given =
                new SplittableRandom(1).doubles(points * (points - 1L) / 2).toArray();
        Problem problem = Problem.builder(given.length)
                .squaredDistance(given)
                .source(new Triangles(points))
                .build();

        Result result = Solver.create().solve(problem);

        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(worstTriangle(result.x(), points) <= 1e-6);
    }

    /** The distances (4, 1, 0) break one inequality by 3, and each moves by a third of that. */
    @Test
    void repairsOneTriangleWithTheOtherPlugins() {
        Problem problem = Problem.builder(3)
                .squaredDistance(4, 1, 0)
                .source(new Triangles(3))
                .build();
        Settings settings = Settings.defaults().withRestart("doubling").withFinisher("tight-rows");

        assertArrayEquals(
                new double[] {3, 2, 1}, Solver.create().solve(problem, settings).x(), 1e-5);
    }

    private static double worstTriangle(double[] x, int points) {
        double worst = 0;
        for (int i = 0; i < points; i++) {
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    double a = x[Triangles.pair(i, j)];
                    double b = x[Triangles.pair(i, k)];
                    double c = x[Triangles.pair(j, k)];
                    worst = Math.max(worst, 2 * Math.max(a, Math.max(b, c)) - (a + b + c));
                }
            }
        }
        return worst;
    }
}
