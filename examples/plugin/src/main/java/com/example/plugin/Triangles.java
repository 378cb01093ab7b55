package com.example.plugin;

import org.sdm.api.Cuts;
import org.sdm.api.TermSource;

/**
 * The triangle inequalities x_ij ≤ x_ik + x_kj on the distances between some points, of which there are n(n − 1)(n − 2)/2.
 *
 * @param points n
 */
public record Triangles(int points) implements TermSource {
    private static final double[] SIGNS = {1, -1, -1};

    /** Returns the variable that holds the distance between two different points. */
    public static int pair(int i, int j) {
        return i < j ? pair(j, i) : i * (i - 1) / 2 + j;
    }

    /** Offers only the shortest detour for each pair, which spreads the cuts over all the variables. */
    @Override
    public void separate(double[] x, Cuts cuts) {
        double[][] distance = new double[points][points];
        for (int i = 0; i < points; i++) {
            for (int j = 0; j < points; j++) {
                distance[i][j] = i == j ? Double.POSITIVE_INFINITY : x[pair(i, j)];
            }
        }
        for (int i = 0; i < points; i++) {
            for (int j = 0; j < i; j++) {
                int via = -1;
                double shortest = distance[i][j];
                for (int k = 0; k < points; k++) {
                    if (distance[i][k] + distance[j][k] < shortest) {
                        shortest = distance[i][k] + distance[j][k];
                        via = k;
                    }
                }
                if (via >= 0) {
                    cuts.atMost(new int[] {pair(i, j), pair(i, via), pair(via, j)}, SIGNS, 0);
                }
            }
        }
    }

    @Override
    public String name() {
        return "the triangle inequalities";
    }
}
