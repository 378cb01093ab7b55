package org.sdm.oracles.internal.sampling;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** Draws terms independently, with p_j = 1/m. */
public final class UniformSampler implements Sampler {
    private RandomGenerator random = new SplittableRandom(0);
    private int[] terms = {};
    private int count;

    @Override
    public void begin(Sweep sweep, int[] terms) {
        this.terms = terms;
        random = sweep.random();
        count = sweep.sampledTerms();
    }

    @Override
    public int next() {
        return terms[random.nextInt(count)];
    }

    @Override
    public double period(int term) {
        return count;
    }

    /** Provides {@code uniform}. */
    public static final class Provider extends SamplerProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "uniform",
                    "independent draws with p = 1/m, as in the paper",
                    Parameter.optional(
                            "terms", Parameter.Type.INTEGER, "how many different terms each step takes; by default 1"));
        }

        @Override
        public Sampler create(TermFacts terms, Arguments arguments) {
            int perStep = arguments.has("terms") ? arguments.integer("terms") : 1;
            if (perStep < 1) {
                throw new IllegalArgumentException("sampling 'uniform': 'terms' must be at least 1, not " + perStep);
            }
            return perStep == 1 ? new UniformSampler() : new SubsetSampler(perStep);
        }
    }
}
