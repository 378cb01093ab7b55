package org.sdm.newton.internal.sifting;

import java.util.Arrays;
import org.sdm.internal.numerics.Vectors;

/**
 * A working set among numbered candidates. A candidate's score is above 0 if it is wanted, and the further below 0 the less
 * it matters. The set only grows, so the rounds end.
 */
final class Members {
    private final boolean[] members;
    private int size;
    private int lasting;

    /** Starts with those that cannot be left out. */
    Members(boolean[] optional) {
        members = new boolean[optional.length];
        for (int i = 0; i < optional.length; i++) {
            members[i] = !optional[i];
            lasting += optional[i] ? 0 : 1;
        }
        size = lasting;
    }

    boolean has(int i) {
        return members[i];
    }

    int size() {
        return size;
    }

    /** Returns how many of the members could have been left out. */
    int chosen() {
        return size - lasting;
    }

    int missing() {
        return members.length - size;
    }

    int[] list() {
        int[] list = new int[size];
        for (int i = 0, count = 0; count < size; i++) {
            if (members[i]) {
                list[count++] = i;
            }
        }
        return list;
    }

    /** Returns the largest score of those that are left out. */
    double worst(double[] scores) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < members.length; i++) {
            worst = scores[i] > worst && !members[i] ? scores[i] : worst;
        }
        return worst;
    }

    /**
     * Takes in up to {@code most} of those whose score is above the floor, and returns how many it took. Neighbours are
     * often nearly alike, so it takes the worst of each of that many runs, and not the worst of all.
     */
    int takeInSpread(double[] scores, double floor, int most) {
        int[] wanting = wanting(scores, floor);
        int runs = Math.min(most, wanting.length);
        for (int run = 0; run < runs; run++) {
            int from = (int) ((long) run * wanting.length / runs);
            int to = (int) ((run + 1L) * wanting.length / runs);
            int worst = wanting[from];
            for (int i = from + 1; i < to; i++) {
                worst = scores[wanting[i]] > scores[worst] ? wanting[i] : worst;
            }
            members[worst] = true;
        }
        size += runs;
        return runs;
    }

    /** Does the same with about the worst of all. */
    int takeInWorst(double[] scores, double floor, int most) {
        if (most <= 0) {
            return 0;
        }
        int[] wanting = wanting(scores, floor);
        return takeInSpread(
                scores, wanting.length <= most ? floor : Math.nextDown(ranked(scores, wanting, most)), most);
    }

    /** Takes in all, if it has more than this share of those that could be left out. */
    void completeBeyond(double share) {
        if (chosen() > share * (members.length - lasting)) {
            Arrays.fill(members, true);
            size = members.length;
        }
    }

    private int[] wanting(double[] scores, double floor) {
        int[] wanting = new int[missing()];
        int count = 0;
        for (int i = 0; i < members.length; i++) {
            if (scores[i] > floor && !members[i]) {
                wanting[count++] = i;
            }
        }
        return Arrays.copyOf(wanting, count);
    }

    /** Returns about the score that has this rank from the top, by a sample in which that rank is some dozens. */
    private static double ranked(double[] scores, int[] among, int rank) {
        int stride = 1 + rank / 64;
        double[] sample = Vectors.of(among.length / stride, i -> scores[among[i * stride]]);
        Arrays.sort(sample);
        return sample[Math.max(0, sample.length - Math.max(1, rank / stride))];
    }
}
