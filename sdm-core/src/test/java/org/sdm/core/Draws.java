package org.sdm.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.spi.Arguments;
import org.sdm.spi.Iterate;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** Plugins that draw terms with given probabilities and watch a built-in oracle, recording the latest step's draws. */
final class Draws {
    final List<Integer> batch = new ArrayList<>();
    int term;
    String iterateClass = "";
    Optional<double[]> preconditioner = Optional.empty();

    Solver solver(String oracle, double[] p) {
        return Solver.builder()
                .sampling(new SamplerProvider("given", "draws with given probabilities") {
                    @Override
                    public Sampler create(TermFacts terms, Arguments arguments) {
                        return new GivenSampler(p);
                    }
                })
                .oracle(new OracleProvider("watched", "records the rows drawn", OracleProvider.BATCH) {
                    @Override
                    public Optional<String> misfit(Problem problem) {
                        return Optional.empty();
                    }

                    @Override
                    public Oracle create(Problem problem, Arguments arguments) {
                        return new Watched(Plugins.discover()
                                .find(OracleProvider.class, oracle)
                                .create(problem, arguments));
                    }
                })
                .build();
    }

    private final class GivenSampler implements Sampler {
        private final double[] p;
        // Not the sweep's generator, since the length of a sweep depends on how the rows are stored.
        private final Random random = new Random(1);

        GivenSampler(double[] p) {
            this.p = p;
        }

        @Override
        public void begin(Sweep sweep, int[] terms) {}

        @Override
        public int next() {
            double left = random.nextDouble();
            for (term = 0; term < p.length - 1 && left >= p[term]; term++) {
                left -= p[term];
            }
            return term;
        }

        @Override
        public double period(int j) {
            return 1 / p[j];
        }
    }

    private final class Watched implements Oracle, Iterate {
        private final Oracle oracle;
        private final Random random = new Random(2);
        private Iterate x;

        Watched(Oracle oracle) {
            this.oracle = oracle;
        }

        @Override
        public void begin(Sweep sweep, Iterate iterate) {
            x = iterate;
            iterateClass = iterate.getClass().getSimpleName();
            oracle.begin(new Sweep(sweep.step(), sweep.sampledTerms(), random), this);
        }

        @Override
        public void estimate(Iterate iterate) {
            batch.clear();
            oracle.estimate(this);
        }

        @Override
        public Optional<double[]> preconditioner() {
            return preconditioner;
        }

        @Override
        public double maxStep(int sampledTerms) {
            return Plain.INFINITY;
        }

        @Override
        public double stepsPerEpoch() {
            return oracle.stepsPerEpoch();
        }

        @Override
        public boolean worksByRows() {
            return oracle.worksByRows();
        }

        @Override
        public double epochCost() {
            return oracle.epochCost();
        }

        @Override
        public double dot(Rows rows, int row) {
            return x.dot(rows, row);
        }

        @Override
        public void read(double[] out) {
            x.read(out);
        }

        @Override
        public void add(Rows rows, int row, double once, double afterwards) {
            batch.add(row);
            x.add(rows, row, once, afterwards);
        }

        @Override
        public void setDrift(double[] drift) {
            x.setDrift(drift);
        }
    }
}
