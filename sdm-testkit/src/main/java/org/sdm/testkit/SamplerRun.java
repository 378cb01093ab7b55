package org.sdm.testkit;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sdm.spi.Sampler;
import org.sdm.spi.Sweep;

/** The solver's loop around a sampler, which checks and tallies each draw. */
final class SamplerRun {
    final KnownTerms terms = new KnownTerms();

    /** For each term, the sum of the periods stated at its draws, and that of their squares. */
    final double[] periods = new double[terms.count()];

    final double[] squaredPeriods = new double[terms.count()];
    long draws;
    Sampler sampler;

    private final SamplerSubject subject;

    SamplerRun(SamplerSubject subject) {
        this.subject = subject;
        sampler = subject.create();
    }

    /** Runs a sweep over all terms. */
    void sweep(int number) {
        sweep(number, IntStream.range(0, terms.count()).boxed().toList());
    }

    /** Runs a sweep of one to three passes, at θ = 1 for uniform draws. */
    void sweep(int number, List<Integer> sampled) {
        int count = sampled.size();
        double eta = 1.0 / count;
        // As in the solver, the array may be longer than the set.
        int[] listed = IntStream.range(0, terms.count())
                .map(i -> i < count ? sampled.get(i) : -1)
                .toArray();
        sampler.begin(new Sweep(eta, count, new SplittableRandom(number)), listed);
        int perStep = sampler.termsPerStep();
        subject.require(
                perStep >= 1 && perStep <= count,
                "it is not capped at Sweep.sampledTerms(), which shrinks with the working set",
                "termsPerStep() is %s while %s terms are sampled",
                perStep,
                count);
        int steps = (1 + number % 3) * ((count + perStep - 1) / perStep);
        for (int t = 0; t < steps; t++) {
            double[] z = terms.advance(eta);
            BitSet drawn = new BitSet();
            for (int i = 0; i < perStep; i++) {
                int j = draw(sampled, drawn);
                double moved = terms.step(j, z, eta * period(j), 1.0 / perStep);
                if (Double.isFinite(moved)) {
                    sampler.moved(j, moved);
                }
            }
        }
    }

    private int draw(List<Integer> sampled, BitSet drawn) {
        int j = sampler.next();
        subject.require(
                sampled.contains(j),
                "a place in the array is returned for the term in it, or the array is read beyond Sweep.sampledTerms()",
                "next() is %s, but the terms being sampled are %s",
                j,
                sampled);
        subject.require(!drawn.get(j), "draws with replacement", "term %s is drawn twice in one step", j);
        drawn.set(j);
        draws++;
        return j;
    }

    private double period(int j) {
        double period = sampler.period(j);
        subject.require(
                period > 0 && Double.isFinite(period),
                "weights that have fallen to 0 with the movements; mix in a uniform share",
                "period(%s) is %s",
                j,
                period);
        periods[j] += period;
        squaredPeriods[j] += period * period;
        return period;
    }
}
