package org.sdm.core.internal.rounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;
import org.sdm.internal.numerics.Vectors;

/**
 * Some of a shard's rows.
 *
 * @param places the rows, in increasing order
 * @param chances the probability with which each was drawn
 * @param wanted how many rows the shard would like to send
 */
record Draw(int[] places, double[] chances, int wanted) {
    /** Takes the rows with the largest keys for certain, and none with the key −∞. */
    static Draw largest(double[] keys, int count, int wanted) {
        int[] places = top(keys, count);
        return new Draw(places, Vectors.of(places.length, i -> 1), wanted);
    }

    /**
     * Priority sampling: takes the rows with the largest weight / u, for uniform u. With τ the next such priority, a row
     * counts as drawn with probability min(1, weight / τ), which makes every weighted sum unbiased.
     */
    static Draw inProportion(double[] weights, int count, RandomGenerator random) {
        double[] keys = Vectors.of(
                weights.length,
                row -> weights[row] > 0 ? weights[row] / (1 - random.nextDouble()) : Double.NEGATIVE_INFINITY);
        int[] more = top(keys, count + 1);
        int last = more.length <= count
                ? -1
                : Arrays.stream(more)
                        .reduce((a, b) -> keys[b] <= keys[a] ? b : a)
                        .orElseThrow();
        double threshold = last < 0 ? 0 : keys[last];
        int[] places = Arrays.stream(more).filter(row -> row != last).toArray();
        double[] chances =
                Vectors.of(places.length, i -> weights[places[i]] >= threshold ? 1 : weights[places[i]] / threshold);
        return new Draw(places, chances, (int)
                Arrays.stream(chances).filter(chance -> chance == 1).count());
    }

    private static int[] top(double[] keys, int count) {
        PriorityQueue<Integer> kept = new PriorityQueue<>(Comparator.comparingDouble(row -> keys[row]));
        double least = count == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (int row = 0; row < keys.length; row++) {
            if (keys[row] > least) {
                kept.add(row);
                if (kept.size() > count) {
                    kept.remove();
                    least = keys[kept.element()];
                }
            }
        }
        return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
}
