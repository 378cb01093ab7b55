package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.wiring.Wiring;
import org.sdm.spi.Arguments;
import org.sdm.spi.Iterate;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Schedule;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.StepFacts;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** Solvers whose every role is their author's, with and without the built-in plugins at hand. */
class OwnSolverTest {
    /** x1² + x1·x2 + x2² − 6·x1 − 6·x2 with x1 + x2 ≤ 2 and x1 ≤ 5, which by symmetry is least at (1, 1). */
    private static final Problem PROBLEM = Problem.builder(2)
            .smooth(Quadratic.of(Rows.dense(new double[][] {{2, 1}, {1, 2}}), new double[] {-6, -6}, 0))
            .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 1}, {1, 0}}), 2, 5))
            .build();

    private static final Map<String, String> IDS = Map.of("oracle", "exact", "sampling", "turns", "schedule", "half");

    @Test
    void coreAndOnesOwnPluginsSuffice() {
        assertSolves(Solver.builder().plugins(Plugins.of(new Exact(), new Turns(), new Half())), IDS);
    }

    @Test
    void builderCallsOverrideEveryRole() {
        Solver.Builder builder =
                Solver.builder().oracle(new Exact()).sampling(new Turns()).schedule(new Half());
        assertSolves(builder, IDS);
        assertSolves(builder.plugins(Plugins.of()), IDS);
    }

    @Test
    void aModuleOverridesEveryRole() {
        Solver.Builder builder = Solver.builder().wiring(Wiring.of(new AbstractModule() {
            @Provides
            Oracle oracle(Problem problem) {
                return new Gradient(problem);
            }

            @Provides
            Sampler sampler() {
                return new InTurn();
            }

            @Provides
            Schedule schedule(Oracle oracle) {
                return new HalfStep(oracle);
            }
        }));
        Map<String, String> classes = Map.of(
                "oracle", Gradient.class.getName(),
                "sampling", InTurn.class.getName(),
                "schedule", HalfStep.class.getName());
        assertSolves(builder, classes);
        assertSolves(builder.plugins(Plugins.of()), classes);
    }

    private static void assertSolves(Solver.Builder builder, Map<String, String> roles) {
        Result result = builder.build().solve(PROBLEM, Settings.defaults().withPolish(false));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-2));
        assertThat(result.objective()).isCloseTo(-9, within(1e-4));
        assertThat(result.provenance().plugins()).containsAllEntriesOf(roles);
    }

    private record Gradient(Problem problem) implements Oracle {
        @Override
        public void begin(Sweep sweep, Iterate x) {}

        @Override
        public void estimate(Iterate x) {
            double[] point = new double[problem.variables()];
            double[] gradient = new double[point.length];
            x.read(point);
            ((SmoothFunction) problem.smooth().orElseThrow()).addGradient(point, gradient);
            x.setDrift(gradient);
        }

        @Override
        public double maxStep(int sampledTerms) {
            return 1 / problem.smoothness();
        }

        @Override
        public double epochCost() {
            return problem.variables();
        }
    }

    private static final class InTurn implements Sampler {
        private int[] terms = {};
        private int count;
        private int drawn;

        @Override
        public void begin(Sweep sweep, int[] terms) {
            this.terms = terms;
            count = sweep.sampledTerms();
        }

        @Override
        public int next() {
            return terms[drawn++ % count];
        }

        @Override
        public double period(int term) {
            return count;
        }
    }

    private record HalfStep(Oracle oracle) implements Schedule {
        @Override
        public double step(long iteration, int sampledTerms) {
            return 0.5 * oracle.maxStep(sampledTerms);
        }
    }

    private static final class Exact extends OracleProvider {
        Exact() {
            super("exact", "the gradient");
        }

        @Override
        public Optional<String> misfit(Problem problem) {
            return Optional.empty();
        }

        @Override
        public Oracle create(Problem problem, Arguments arguments) {
            return new Gradient(problem);
        }
    }

    private static final class Turns extends SamplerProvider {
        Turns() {
            super("turns", "in order");
        }

        @Override
        public Sampler create(TermFacts terms, Arguments arguments) {
            return new InTurn();
        }
    }

    private static final class Half extends ScheduleProvider {
        Half() {
            super("half", "half the safe step");
        }

        @Override
        public Schedule create(StepFacts facts, Arguments arguments) {
            return new HalfStep(facts.oracle());
        }
    }
}
