package org.sdm.oracles.internal.sampling;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sdm.spi.Arguments;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/**
 * Draws every term once a pass, in a fresh random order. When the terms outgrow the cache, short runs of neighbours
 * are shuffled first and then the terms within each window, so that a cache line is fetched once, not once a term.
 */
public final class ShuffledSampler implements Sampler {
    private static final int RUN = 32;
    private static final int WINDOW = 4096;
    // From one shuffle to the next a term waits t periods with E[t²] ≤ 7/6, which allows up to 12/7.
    private static final double RELAXATION = 1.5;
    private RandomGenerator random = new SplittableRandom(0);
    private int[] terms = {};
    private int count;
    private int position;

    @Override
    public void begin(Sweep sweep, int[] terms) {
        this.terms = terms;
        random = sweep.random();
        count = sweep.sampledTerms();
        position = count;
    }

    @Override
    public int next() {
        if (position == count) {
            shuffle();
            position = 0;
        }
        return terms[position++];
    }

    @Override
    public double period(int term) {
        return count;
    }

    @Override
    public double relaxation() {
        return RELAXATION;
    }

    private void shuffle() {
        int runs = count > 4 * WINDOW ? count / RUN : 0;
        for (int run = runs - 1; run > 0; run--) {
            int other = random.nextInt(run + 1);
            for (int i = 0; i < RUN; i++) {
                swap(run * RUN + i, other * RUN + i);
            }
        }
        int window = runs > 0 ? WINDOW : count;
        for (int start = 0; start < count; start += window) {
            for (int i = Math.min(window, count - start) - 1; i > 0; i--) {
                swap(start + i, start + random.nextInt(i + 1));
            }
        }
    }

    private void swap(int first, int second) {
        int term = terms[first];
        terms[first] = terms[second];
        terms[second] = term;
    }

    /** Provides {@code shuffled}. */
    public static final class Provider extends SamplerProvider {
        /** Describes it. */
        public Provider() {
            super("shuffled", "every term once a pass, in a fresh order; outside the paper's theory");
        }

        @Override
        public Sampler create(TermFacts terms, Arguments arguments) {
            return new ShuffledSampler();
        }
    }
}
