package org.sdm.internal.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A random matrix on a given pattern, whose diagonal dominates and so fixes the sign of each pivot. */
final class QuasiDefinite {
    final int size;
    final int[] starts;
    final int[] rows;
    final double[] values;
    final boolean[] positive;

    /** Takes pairs of distinct nodes, one after the other, and puts each in a random triangle. */
    QuasiDefinite(int size, int[] pairs) {
        Random random = new Random(size);
        this.size = size;
        starts = new int[size + 1];
        int[] ends = pairs.clone();
        for (int e = 0; e < ends.length; e += 2) {
            int flip = random.nextInt(2);
            ends[e] = pairs[e + flip];
            ends[e + 1] = pairs[e + 1 - flip];
            starts[ends[e] + 1]++;
        }
        for (int k = 0; k < size; k++) {
            starts[k + 1] += starts[k] + 1;
        }
        rows = new int[starts[size]];
        values = new double[rows.length];
        positive = new boolean[size];
        int[] next = starts.clone();
        double[] sums = new double[size];
        for (int e = 0; e < ends.length; e += 2) {
            int at = next[ends[e]]++;
            rows[at] = ends[e + 1];
            values[at] = random.nextDouble() - 0.5;
            sums[ends[e]] += Math.abs(values[at]);
            sums[ends[e + 1]] += Math.abs(values[at]);
        }
        for (int k = 0; k < size; k++) {
            positive[k] = random.nextBoolean();
            rows[next[k]] = k;
            values[next[k]] = (positive[k] ? 1 : -1) * (sums[k] + 0.1);
        }
    }

    /** Joins each point of a grid to the next along every axis. */
    static QuasiDefinite grid(int side, int dimensions) {
        int size = (int) Math.pow(side, dimensions);
        IntStream.Builder pairs = IntStream.builder();
        for (int step = 1; step < size; step *= side) {
            for (int k = 0; k < size; k++) {
                if (k / step % side < side - 1) {
                    pairs.add(k).add(k + step);
                }
            }
        }
        return new QuasiDefinite(size, pairs.build().toArray());
    }

    static QuasiDefinite band(int size, int width) {
        IntStream.Builder pairs = IntStream.builder();
        for (int k = 0; k < size; k++) {
            for (int l = Math.max(0, k - width); l < k; l++) {
                pairs.add(k).add(l);
            }
        }
        return new QuasiDefinite(size, pairs.build().toArray());
    }

    /** Has an A with so many entries in each row, and the rows and columns of the whole in a random order. */
    static QuasiDefinite saddle(int rows, int columns, int perRow) {
        Random random = new Random(perRow);
        List<Integer> names =
                new ArrayList<>(IntStream.range(0, rows + columns).boxed().toList());
        Collections.shuffle(names, random);
        int[] choice = IntStream.range(0, columns).toArray();
        IntStream.Builder pairs = IntStream.builder();
        for (int i = 0; i < rows; i++) {
            for (int e = 0; e < perRow; e++) {
                int drawn = e + random.nextInt(columns - e);
                int column = choice[drawn];
                choice[drawn] = choice[e];
                choice[e] = column;
                pairs.add(names.get(columns + i)).add(names.get(column));
            }
        }
        return new QuasiDefinite(rows + columns, pairs.build().toArray());
    }

    /** Draws pairs with repeats, in which early nodes are far more common. */
    static QuasiDefinite skewed(int size, int count, Random random) {
        IntStream.Builder pairs = IntStream.builder();
        double power = 1 + 5 * random.nextDouble();
        for (int e = 0; e < count; e++) {
            int common = (int) (size * Math.pow(random.nextDouble(), power));
            int other = random.nextInt(size);
            if (common != other) {
                pairs.add(common).add(other);
            }
        }
        return new QuasiDefinite(size, pairs.build().toArray());
    }

    SparseAnalysis analysis() {
        return SparseAnalysis.of(size, starts, rows, () -> false).orElseThrow();
    }

    double[] times(double[] x) {
        double[] product = new double[size];
        for (int k = 0; k < size; k++) {
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                product[rows[e]] += values[e] * x[k];
                product[k] += rows[e] == k ? 0 : values[e] * x[rows[e]];
            }
        }
        return product;
    }

    double[][] lowerTriangle() {
        double[][] matrix = new double[size][];
        Arrays.setAll(matrix, k -> new double[k + 1]);
        for (int k = 0; k < size; k++) {
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                matrix[Math.max(k, rows[e])][Math.min(k, rows[e])] += values[e];
            }
        }
        return matrix;
    }

    double[] planted() {
        return new Random(1).doubles(size, -1, 1).toArray();
    }
}
