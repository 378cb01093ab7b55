package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.sdm.core.FastPathTest.assertClose;
import static org.sdm.core.Plain.dot;
import static org.sdm.core.Plain.plus;
import static org.sdm.core.Plain.sum;
import static org.sdm.core.Plain.vector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Settings;
import org.sdm.api.rows.Rows;
import org.sdm.core.Planted.Model;
import org.sdm.core.Planted.Shape;
import org.sdm.core.TwinProblem.Family;
import org.sdm.core.TwinProblem.Form;
import org.sdm.spi.Arguments;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** Samplers that adapt, or take several terms a step. */
class SamplingRolesTest {
    private static final int STEPS = 150;

    @ParameterizedTest
    @EnumSource(Form.class)
    void severalTermsEqualTheirTwin(Form form) {
        for (int perStep : new int[] {2, 5, 1000}) {
            TwinProblem twin = new TwinProblem(form, Family.ALL, false, false, perStep);
            int m = twin.terms.size();
            List<Integer> drawn = new ArrayList<>();
            Stepper fast = solver(terms -> new Watched(terms, perStep) {
                        @Override
                        public void moved(int term, double squaredMove) {
                            drawn.add(term);
                        }
                    })
                    .stepper(twin.problem, FastPathTest.settings(twin));
            LiteralAlgorithm literal = new LiteralAlgorithm(
                    TwinProblem.STEP, twin.start, twin.regularizer, twin.terms, vector(m, j -> 1.0 / m));
            for (int t = 1; t <= STEPS; t++) {
                drawn.clear();
                fast.step();
                assertThat(drawn).doesNotHaveDuplicates().hasSize(Math.min(perStep, m));
                literal.step(
                        twin.gradient(literal.x()),
                        drawn.stream().mapToInt(j -> j).toArray());
                if (t % 15 == 0) {
                    assertClose(fast.x(), literal.x(), "x at step " + t);
                    assertClose(FastPathTest.dualSum(twin, fast), literal.meanDual(), "y at step " + t);
                }
            }
        }
    }

    /** The twin shares the formula for θ; this shows that it is the right one. */
    @Test
    void onlyTheStatedStepNeverRaisesTheLyapunovFunction() {
        assertThat(largestGrowth(4)).isLessThanOrEqualTo(1 + 1e-12);
        assertThat(largestGrowth(2)).isGreaterThan(1.01);
        assertThat(largestGrowth(8)).isGreaterThan(1.01);
    }

    /** Returns the largest E L⁺/L over random states, for all pairs of 4 equalities with x* = 0 and β* = 0. */
    private static double largestGrowth(double period) {
        double[][] a = {{1, 0.1}, {2, 0}, {1, -0.1}, {0.5, 0.1}};
        Problem problem = Problem.builder(2)
                .terms(Constraints.between(Rows.dense(a), new double[4], new double[4]))
                .build();
        double eta = 0.3;
        double weight = Math.pow(eta * period, 2) / 2;
        ToDoubleBiFunction<double[], double[]> lyapunov =
                (x, beta) -> dot(x, x) + weight * sum(4, j -> dot(a[j], a[j]) * beta[j] * beta[j]);
        Deque<Integer> script = new ArrayDeque<>();
        Solver solver = solver(terms -> new Watched(terms, 2) {
            @Override
            public int next() {
                return script.remove();
            }

            @Override
            public double period(int term) {
                return period;
            }
        });
        Random random = new Random(1);
        double largest = 0;
        for (int trial = 0; trial < 100; trial++) {
            double[] x = vector(2, k -> random.nextGaussian());
            double common = random.nextGaussian();
            double[] beta = vector(4, j -> (common + 0.2 * random.nextGaussian()) / a[j][0]);
            double mean = 0;
            for (int first = 0; first < 4; first++) {
                for (int second = 0; second < first; second++) {
                    script.addAll(List.of(first, second));
                    Stepper stepper = solver.stepper(
                            problem, Settings.defaults().withStep(eta).withStart(x, List.of(beta)));
                    stepper.step();
                    mean += lyapunov.applyAsDouble(stepper.x(), stepper.duals().get(0)) / 6;
                }
            }
            largest = Math.max(largest, mean / lyapunov.applyAsDouble(x, beta));
        }
        return largest;
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void bothReachThePlantedOptimum(Model model) {
        Planted planted = new Planted(model, Shape.REDUNDANT_ROWS, 1, 1);
        for (String sampling : List.of("uniform:terms=4", "uniform:terms=1000")) {
            Outcomes.assertSolved(
                    planted, Solver.create().solve(planted.problem(), Outcomes.STEPS_ALONE.withSampling(sampling)));
        }
        Outcomes.assertSolved(planted, solver(Adaptive::new).solve(planted.problem(), Outcomes.STEPS_ALONE));
    }

    @Test
    void aPassIsAsManyDrawsAsThereAreTerms() {
        Problem problem = new Planted(Model.SVM, Shape.ORDINARY, 1, 1).problem();
        List<Progress> checks = new ArrayList<>();
        Solver.create()
                .solve(
                        problem,
                        Outcomes.STEPS_ALONE
                                .withPlain(true)
                                .withMaxPasses(50)
                                .withSampling("uniform:terms=4")
                                .withListener(checks::add));
        // The check itself is one pass.
        assertThat(checks.get(0).passes())
                .isGreaterThan(2)
                .isCloseTo(1 + 4.0 * checks.get(0).iterations() / problem.termCount(), within(1e-9));
    }

    @Test
    void aWrongNumberOfTermsIsRefused() {
        Problem problem = new Planted(Model.SVM, Shape.ORDINARY, 1, 1).problem();
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Solver.create().solve(problem, Settings.defaults().withSampling("uniform:terms=0")))
                .withMessageContaining("'terms' must be at least 1");
        Solver none = solver(terms -> new Watched(terms, 2) {
            @Override
            public int termsPerStep() {
                return 0;
            }
        });
        assertThatIllegalArgumentException()
                .isThrownBy(() -> none.solve(problem))
                .withMessageContaining("takes 0 terms a step");
    }

    @Test
    void theSamplerHearsEachDualsMovement() {
        double[][] a = {{3, 4}, {1, 0}, {0, -2}};
        Problem problem = Problem.builder(2)
                .squaredDistance(5, 5)
                .terms(Constraints.atMost(Rows.dense(a), 1, 0, 7))
                .build();
        double[] heard = new double[a.length];
        Stepper stepper = solver(terms -> new Watched(terms, 1) {
                    @Override
                    public void moved(int term, double squaredMove) {
                        heard[term] = squaredMove;
                    }
                })
                .stepper(problem, Settings.defaults());
        for (int t = 0; t < 20; t++) {
            double[] before = stepper.duals().get(0);
            Arrays.fill(heard, 0);
            stepper.step();
            double[] change = plus(stepper.duals().get(0), -1, before);
            assertClose(heard, vector(a.length, j -> dot(a[j], a[j]) * change[j] * change[j]), "step " + t);
        }
    }

    @Test
    void anAdaptiveRunResumes() {
        Outcomes.assertResumes(
                solver(Adaptive::new),
                new Planted(Model.SVM, Shape.ORDINARY, 1, 1).problem(),
                Outcomes.STEPS_ALONE.withTolerance(1e-10));
    }

    private static Solver solver(Function<TermFacts, Sampler> factory) {
        return Solver.builder()
                .sampling(new SamplerProvider("mine", "a sampler under test") {
                    @Override
                    public Sampler create(TermFacts terms, Arguments arguments) {
                        return factory.apply(terms);
                    }
                })
                .build();
    }

    private static Sampler builtIn(String id, TermFacts terms, Map<String, ?> values) {
        SamplerProvider provider = Plugins.discover().find(SamplerProvider.class, id);
        return provider.create(terms, provider.arguments(values));
    }

    /** The built-in uniform sampler, to be overridden. */
    private static class Watched implements Sampler {
        Sampler sampler;

        Watched(TermFacts terms, int perStep) {
            sampler = builtIn("uniform", terms, Map.of("terms", perStep));
        }

        @Override
        public void begin(Sweep sweep, int[] terms) {
            sampler.begin(sweep, terms);
        }

        @Override
        public int termsPerStep() {
            return sampler.termsPerStep();
        }

        @Override
        public int next() {
            return sampler.next();
        }

        @Override
        public double period(int term) {
            return sampler.period(term);
        }
    }

    /** In each sweep p_j ∝ the term's latest movement plus the mean of them all. */
    private static final class Adaptive extends Watched {
        private final TermFacts facts;
        private final double[] moves;

        Adaptive(TermFacts facts) {
            super(facts, 1);
            this.facts = facts;
            moves = new double[facts.count()];
        }

        @Override
        public void begin(Sweep sweep, int[] terms) {
            double mean = Arrays.stream(moves).average().orElseThrow();
            sampler =
                    builtIn("given", facts, Map.of("p", vector(moves.length, j -> mean > 0 ? 1 + moves[j] / mean : 1)));
            super.begin(sweep, terms);
        }

        @Override
        public void moved(int term, double squaredMove) {
            moves[term] = Math.sqrt(squaredMove);
        }

        @Override
        public List<double[]> state() {
            return List.of(moves);
        }
    }
}
