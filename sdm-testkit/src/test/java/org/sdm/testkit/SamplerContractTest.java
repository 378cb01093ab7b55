package org.sdm.testkit;

import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.sdm.spi.Arguments;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** An adaptive sampler and one of pairs pass, and each fault planted in them fails the check meant for it. */
class SamplerContractTest {
    @Test
    void rightSamplersPass() {
        for (SamplerContract contract : List.of(contract(Adaptive::new), contract(terms -> new Pairs()))) {
            passes(contract.drawsAreFromTheSweep());
            passes(contract.periodsMatchTheDraws());
            passes(contract.runConverges());
            passes(contract.runRepeats());
            passes(contract.stateRestoresTheRun());
        }
    }

    @Test
    void periodThatIgnoresTheWeights() {
        SamplerContract wrong = contract(terms -> new Adaptive(terms) {
            @Override
            public double period(int term) {
                return sampled.length;
            }
        });
        fails(wrong.periodsMatchTheDraws(), "planted: wrong period", "1/p_j");
    }

    @Test
    void termThatStarves() {
        SamplerContract wrong = contract(terms -> new Adaptive(terms) {
            @Override
            double weight(int term) {
                return term == 1 ? 1e-12 : super.weight(term);
            }
        });
        fails(wrong.runConverges(), "no convergence", "uniform share");
        fails(wrong.periodsMatchTheDraws(), "wrong period");
    }

    @Test
    void movementsLeftOutOfTheState() {
        SamplerContract wrong = contract(terms -> new Adaptive(terms) {
            @Override
            public List<double[]> state() {
                return List.of();
            }
        });
        fails(wrong.stateRestoresTheRun(), "differ after sweep", "moved()");
    }

    @Test
    void randomnessOfItsOwn() {
        RandomGenerator shared = new SplittableRandom(1);
        SamplerContract wrong = contract(terms -> new Adaptive(terms) {
            @Override
            public void begin(Sweep sweep, int[] listed) {
                super.begin(new Sweep(sweep.step(), sweep.sampledTerms(), shared), listed);
            }
        });
        fails(wrong.runRepeats(), "differ after sweep 1", "Sweep.random()");
    }

    @Test
    void placeReturnedForItsTerm() {
        SamplerContract wrong = contract(terms -> new Adaptive(terms) {
            @Override
            public int next() {
                return Arrays.binarySearch(sampled, super.next());
            }
        });
        fails(wrong.drawsAreFromTheSweep(), "the terms being sampled are");
    }

    @Test
    void periodCountedInSteps() {
        SamplerContract wrong = contract(terms -> new Pairs() {
            @Override
            public double period(int term) {
                return super.period(term) / termsPerStep();
            }
        });
        fails(wrong.periodsMatchTheDraws(), "wrong period", "counted in draws");
    }

    @Test
    void termDrawnTwiceInAStep() {
        SamplerContract wrong = contract(terms -> new Pairs() {
            @Override
            public int next() {
                return terms[random.nextInt(count)];
            }
        });
        fails(wrong.drawsAreFromTheSweep(), "twice in one step");
    }

    @Test
    void moreTermsThanAreSampled() {
        SamplerContract wrong = contract(terms -> new Pairs() {
            @Override
            public int termsPerStep() {
                return 2;
            }
        });
        fails(wrong.drawsAreFromTheSweep(), "termsPerStep() is 2 while 1");
    }

    private static SamplerContract contract(Function<TermFacts, Sampler> factory) {
        return new SamplerContract() {
            @Override
            protected SamplerProvider provider() {
                return new SamplerProvider("planted", "a sampler under test") {
                    @Override
                    public Sampler create(TermFacts terms, Arguments arguments) {
                        return factory.apply(terms);
                    }
                };
            }
        };
    }

    /** Favours the terms that moved at their latest draw. */
    private static class Adaptive implements Sampler {
        final double[] moving;
        int[] sampled = {};
        private RandomGenerator random = new SplittableRandom(0);

        Adaptive(TermFacts terms) {
            moving = Vectors.filled(terms.count(), 1);
        }

        double weight(int term) {
            return moving[term] + 0.25;
        }

        private double total() {
            return Arrays.stream(sampled).mapToDouble(this::weight).sum();
        }

        @Override
        public void begin(Sweep sweep, int[] listed) {
            sampled = Arrays.copyOf(listed, sweep.sampledTerms());
            random = sweep.random();
        }

        @Override
        public int next() {
            double left = random.nextDouble(total());
            int slot = 0;
            while (slot < sampled.length - 1 && left >= weight(sampled[slot])) {
                left -= weight(sampled[slot++]);
            }
            return sampled[slot];
        }

        @Override
        public double period(int term) {
            return total() / weight(term);
        }

        @Override
        public void moved(int term, double squaredMove) {
            moving[term] = Math.signum(squaredMove);
        }

        @Override
        public List<double[]> state() {
            return List.of(moving);
        }
    }

    /** Takes a random term and the one after it. */
    private static class Pairs implements Sampler {
        RandomGenerator random = new SplittableRandom(0);
        int[] terms = {};
        int count;
        private int slot;
        private int draws;

        @Override
        public void begin(Sweep sweep, int[] listed) {
            terms = listed;
            count = sweep.sampledTerms();
            random = sweep.random();
            draws = 0;
        }

        @Override
        public int termsPerStep() {
            return Math.min(2, count);
        }

        @Override
        public int next() {
            slot = draws++ % 2 == 0 ? random.nextInt(count) : (slot + 1) % count;
            return terms[slot];
        }

        @Override
        public double period(int term) {
            return count;
        }
    }
}
