package org.sdm.newton.internal.sifting;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A working set among numbered candidates. It only grows, so the rounds end. */
final class Members {
    private final BitSet members = new BitSet();
    private final int count;

    /** Starts with those that cannot be left out. */
    Members(int count, IntPredicate needed) {
        this.count = count;
        for (int i = 0; i < count; i++) {
            if (needed.test(i)) {
                members.set(i);
            }
        }
    }

    boolean has(int i) {
        return members.get(i);
    }

    int size() {
        return members.cardinality();
    }

    int missing() {
        return count - size();
    }

    int[] list() {
        return members.stream().toArray();
    }

    /**
     * Takes in up to {@code most} of those whose score is above the floor, and returns how many it took. Neighbours are
     * often nearly alike, so it takes the worst of each of that many runs, and not the worst of all.
     */
    int takeIn(double[] scores, double floor, int most) {
        int[] wanting = IntStream.range(0, count)
                .filter(i -> scores[i] > floor && !members.get(i))
                .toArray();
        int runs = Math.min(most, wanting.length);
        for (int run = 0; run < runs; run++) {
            int from = (int) ((long) run * wanting.length / runs);
            int worst = wanting[from];
            for (int i = from + 1; i < (run + 1L) * wanting.length / runs; i++) {
                worst = scores[wanting[i]] > scores[worst] ? wanting[i] : worst;
            }
            members.set(worst);
        }
        return runs;
    }
}
