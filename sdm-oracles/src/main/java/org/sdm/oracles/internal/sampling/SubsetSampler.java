package org.sdm.oracles.internal.sampling;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sdm.spi.Sampler;
import org.sdm.spi.Sweep;

/**
 * Draws τ different terms for each step, or all if there are fewer, with every such set equally likely. Each term has
 * the share p_j = 1/m of the draws.
 */
final class SubsetSampler implements Sampler {
    private final int wanted;
    private RandomGenerator random = new SplittableRandom(0);
    private int[] terms = {};
    private int count;
    private int drawn;

    SubsetSampler(int wanted) {
        this.wanted = wanted;
    }

    @Override
    public void begin(Sweep sweep, int[] terms) {
        this.terms = terms;
        random = sweep.random();
        count = sweep.sampledTerms();
        drawn = 0;
    }

    @Override
    public int termsPerStep() {
        return Math.min(wanted, count);
    }

    /** A step's draws gather at the front, as in a shuffle that stops early. */
    @Override
    public int next() {
        int slot = drawn + random.nextInt(count - drawn);
        int term = terms[slot];
        terms[slot] = terms[drawn];
        terms[drawn] = term;
        drawn = (drawn + 1) % termsPerStep();
        return term;
    }

    @Override
    public double period(int term) {
        return count;
    }
}
