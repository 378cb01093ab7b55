package com.example.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sdm.spi.Arguments;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** Gives half the draws to the terms whose duals moved at their latest step, and half to all, so that none starves. */
public final class Restless extends SamplerProvider {
    /** Describes it. */
    public Restless() {
        super("restless", "favours the terms whose duals still move");
    }

    @Override
    public Sampler create(TermFacts terms, Arguments arguments) {
        return new Draws(terms.count());
    }

    private static final class Draws implements Sampler {
        private final double[] latestMoves;
        private final boolean[] favoured; // fixed for a sweep, so that period() agrees with next()
        private int[] all = {};
        private int[] moving = {};
        private RandomGenerator random = new SplittableRandom(0);

        Draws(int terms) {
            latestMoves = new double[terms];
            favoured = new boolean[terms];
        }

        @Override
        public void begin(Sweep sweep, int[] terms) {
            random = sweep.random();
            all = Arrays.copyOf(terms, sweep.sampledTerms());
            boolean anyMoves = Arrays.stream(all).anyMatch(term -> latestMoves[term] > 0);
            for (int term : all) {
                favoured[term] = latestMoves[term] > 0 || !anyMoves;
            }
            moving = Arrays.stream(all).filter(term -> favoured[term]).toArray();
        }

        @Override
        public int next() {
            int[] pool = random.nextBoolean() ? moving : all;
            return pool[random.nextInt(pool.length)];
        }

        @Override
        public double period(int term) {
            return 1 / (0.5 / all.length + (favoured[term] ? 0.5 / moving.length : 0));
        }

        @Override
        public void moved(int term, double squaredMove) {
            latestMoves[term] = squaredMove;
        }

        @Override
        public List<double[]> state() {
            return List.of(latestMoves);
        }
    }
}
