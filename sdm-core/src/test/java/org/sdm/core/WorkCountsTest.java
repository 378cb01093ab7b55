package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Work;
import org.sdm.core.wiring.Wiring;
import org.sdm.prox.Operators;
import org.sdm.spi.Iterate;
import org.sdm.spi.Oracle;
import org.sdm.spi.Sweep;

/** Holds the counts to their formulas, between two checks of a plain run, of which the later takes one full gradient. */
class WorkCountsTest {
    private static final int ROWS = 50;
    private static final Problem PROBLEM = Problem.builder(6)
            .smooth(Samples.model(ROWS, 6, 3))
            .terms(Constraints.atMost(Samples.model(20, 6, 1).rows(), new double[20]))
            .regularizer(Operators.l1(0.001))
            .build();
    private static final Settings PLAIN =
            Settings.defaults().withPlain(true).withTolerance(1e-14).withMaxPasses(60);

    private static void assertCounts(Solver solver, Settings settings, long gradientsPerStep) {
        List<Progress> checks = new ArrayList<>();
        Result result = solver.solve(PROBLEM, settings.withListener(checks::add));
        Progress first = checks.get(0);
        Progress second = checks.get(1);
        long steps = second.iterations() - first.iterations();

        assertThat(steps).isPositive();
        assertThat(second.work().gradients() - first.work().gradients()).isEqualTo(gradientsPerStep * steps + ROWS);
        // One on a term, and one on R.
        assertThat(result.work().proxes()).isEqualTo(2 * result.iterations());
        assertThat(result.work().ofFinisher()).isZero();
    }

    @Test
    void gradientDescentTakesEveryRowAtEachStep() {
        assertCounts(Solver.create(), PLAIN.withOracle("gd"), ROWS);
    }

    @Test
    void sagaTakesItsBatch() {
        assertCounts(Solver.create(), PLAIN.withOracle("saga"), 1);
        assertCounts(Solver.create(), PLAIN.withOracle("saga").withBatch(4), 4);
    }

    @Test
    void anOracleThatReadsTheDataItselfIsCountedToo() {
        Wiring wiring = Wiring.of(new AbstractModule() {
            @Provides
            Oracle oracle(Problem problem) {
                return new FirstRows((LinearModel) problem.smooth().orElseThrow());
            }
        });
        assertCounts(Solver.builder().wiring(wiring).build(), PLAIN, 7);
    }

    @Test
    void aFinisherHasItsShareAndItsFactorizations() {
        Work work = Solver.create().solve(Samples.badlyScaled()).work();

        assertThat(work.factorizations()).isPositive();
        assertThat(work.finisherShare()).isStrictlyBetween(0.0, 1.0);
    }

    private record FirstRows(LinearModel model) implements Oracle {
        @Override
        public void begin(Sweep sweep, Iterate x) {}

        @Override
        public void estimate(Iterate x) {
            for (int i = 0; i < 7; i++) {
                x.add(model.rows(), i, model.loss().derivative(x.dot(model.rows(), i), model.target(i)) / 7, 0);
            }
        }

        @Override
        public double maxStep(int sampledTerms) {
            return 1e-3;
        }

        @Override
        public double epochCost() {
            return model.rows().nonzeros();
        }
    }
}
