package org.sdm.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sdm.spi.Arguments;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;

/** A sampler under test, and its checks. */
final class SamplerSubject extends Subject {
    // Some 80,000 draws, which show an error of 6% in a uniform period.
    private static final int MANY_SWEEPS = 5000;
    private static final int SWEEPS = 60;
    // Later nothing moves, and an adaptive sampler would only show its uniform part.
    private static final int SWEEPS_IN_MOTION = 10;
    private static final double STANDARD_ERRORS = 6;
    // A term that is hardly ever drawn has a standard error that would excuse anything.
    private static final double LARGEST_ERROR = 0.5;
    private static final double ACCURACY = 1e-8;
    private static final List<List<Integer>> SETS =
            List.of(List.of(0, 1, 2, 3, 4, 5, 6, 7), List.of(1, 2, 4, 5, 7), List.of(2, 6), List.of(3));
    private static final String STARVING =
            "a term is hardly ever drawn, as after its dual has stood still; mix in a uniform share";

    private final SamplerProvider provider;
    private final Arguments arguments;

    SamplerSubject(SamplerProvider provider, Arguments arguments) {
        super(provider.id());
        this.provider = provider;
        this.arguments = arguments;
    }

    Sampler create() {
        return provider.create(new KnownTerms(), arguments);
    }

    void membership() {
        SamplerRun run = new SamplerRun(this);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            run.sweep(sweep, SETS.get(sweep % SETS.size()));
        }
    }

    /** At each draw, period(j) if j is drawn and 0 if not has the mean 1, whatever came before. */
    void periods() {
        for (List<Integer> sampled : SETS) {
            SamplerRun run = new SamplerRun(this);
            for (int sweep = 0; sweep < MANY_SWEEPS; sweep++) {
                if (sweep % SWEEPS_IN_MOTION == 0) {
                    run.terms.reset();
                }
                run.sweep(sweep, sampled);
            }
            for (int j : sampled) {
                double mean = run.periods[j] / run.draws;
                double standardError = Math.sqrt(run.squaredPeriods[j]) / run.draws;
                require(
                        Math.abs(mean - 1) <= Math.min(STANDARD_ERRORS * standardError, LARGEST_ERROR),
                        "period() is not 1/p_j for the p_j that next() used, counted in draws among the terms being"
                                + " sampled, or " + STARVING,
                        "wrong period: among the terms %s, the periods of term %s add up to %.3g times the %s draws",
                        sampled,
                        j,
                        mean,
                        run.draws);
            }
        }
    }

    void convergence() {
        SamplerRun run = new SamplerRun(this);
        for (int sweep = 0; sweep < MANY_SWEEPS && error(run) > ACCURACY; sweep++) {
            run.sweep(sweep);
        }
        require(
                error(run) <= ACCURACY,
                STARVING + ". Or the probabilities swing too widely",
                "no convergence: after %s draws x is %s, but the minimizer is %s",
                run.draws,
                run.terms.x,
                KnownTerms.MINIMIZER);
    }

    private static double error(SamplerRun run) {
        return Vectors.distance(run.terms.x, KnownTerms.MINIMIZER) / Vectors.norm(KnownTerms.MINIMIZER);
    }

    void repeatability() {
        compare(
                UnaryOperator.identity(),
                "two runs with the same seeds",
                "randomness from elsewhere than Sweep.random(), or memory in a static field or in the provider");
    }

    void restoration() {
        compare(
                saved -> {
                    Sampler fresh = create();
                    copyState(saved, fresh);
                    return fresh;
                },
                "an unbroken run and one restored from state() between sweeps",
                "state() leaves out what moved() has recorded or a counter, or returns copies and not the live arrays");
    }

    /** The runs take turns, so that anything they share shows too. */
    private void compare(UnaryOperator<Sampler> betweenSweeps, String runs, String usualCause) {
        SamplerRun first = new SamplerRun(this);
        SamplerRun second = new SamplerRun(this);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            List<Integer> sampled = SETS.get(sweep / 5 % 2);
            first.sweep(sweep, sampled);
            second.sweep(sweep, sampled);
            require(
                    Arrays.equals(first.terms.x, second.terms.x),
                    usualCause,
                    "%s differ after sweep %s: x is %s and %s",
                    runs,
                    sweep + 1,
                    first.terms.x,
                    second.terms.x);
            second.sampler = betweenSweeps.apply(second.sampler);
        }
    }
}
