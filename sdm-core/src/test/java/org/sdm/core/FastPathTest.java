package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sdm.core.Plain.largest;
import static org.sdm.core.Plain.plus;
import static org.sdm.core.Plain.vector;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.Settings;
import org.sdm.core.TwinProblem.Family;
import org.sdm.core.TwinProblem.Form;

/** The loop, in each form of the iterate, against the paper's Algorithm 1. */
class FastPathTest {
    private static final int STEPS = 400;
    private static final double ROUNDING = 1e-10;
    private static final Map<String, String> CLASSES =
            Map.of("AFFINE", "AffinePoint", "LAZY", "LazyPoint", "DENSE", "DensePoint");

    enum Estimator {
        SEPARABLE_ONLY("gd", 1),
        GRADIENT("gd", 1),
        SAGA("saga", 1),
        SAGA_BATCH("saga", 3);

        final String id;
        final int batch;

        Estimator(String id, int batch) {
            this.id = id;
            this.batch = batch;
        }
    }

    static Stream<Arguments> cases() {
        return Arrays.stream(Form.values())
                .flatMap(form -> Arrays.stream(Estimator.values()).map(estimator -> Arguments.of(form, estimator)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void equalsAlgorithmOne(Form form, Estimator estimator) {
        int seed = 100 * form.ordinal();
        for (Family family : Family.values()) {
            // Reading x settles it, so only rare reads test the work that is put off.
            for (int stepsBetweenReads : new int[] {1, 13, STEPS}) {
                TwinProblem twin = new TwinProblem(form, family, estimator != Estimator.SEPARABLE_ONLY, false, ++seed);
                String used = compare(twin, estimator, stepsBetweenReads, seed % 2 == 0, family + ", seed " + seed);
                String expected =
                        estimator == Estimator.GRADIENT ? "DENSE" : form.name().split("_")[0];
                assertThat(used).isEqualTo(CLASSES.get(expected));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void equalsAlgorithmOneOnDenseRows(Form form, Estimator estimator) {
        TwinProblem twin = new TwinProblem(form, Family.ALL, estimator != Estimator.SEPARABLE_ONLY, true, 1);
        assertThat(compare(twin, estimator, 13, false, "dense rows")).isNotEqualTo("LazyPoint");
    }

    /** Returns the class of the iterate that the loop used. */
    private static String compare(
            TwinProblem twin, Estimator estimator, int stepsBetweenReads, boolean uniform, String label) {
        int m = twin.terms.size();
        double[] shares = vector(m, j -> uniform ? 1 : 1 + j % 3);
        double[] p = plus(new double[m], 1 / Arrays.stream(shares).sum(), shares);
        Draws draws = new Draws();
        Stepper fast = draws.solver(estimator.id, p)
                .stepper(twin.problem, settings(twin).withBatch(estimator.batch));
        LiteralAlgorithm literal = new LiteralAlgorithm(TwinProblem.STEP, twin.start, twin.regularizer, twin.terms, p);
        for (int t = 1; t <= STEPS; t++) {
            fast.step();
            if (estimator.id.equals("saga")) {
                assertThat(draws.batch.stream().distinct().count()).isEqualTo(estimator.batch);
                literal.step(twin.saga(literal.x(), draws.batch), draws.term);
            } else {
                literal.step(twin.gradient(literal.x()), draws.term);
            }
            if (t % stepsBetweenReads == 0) {
                assertClose(fast.x(), literal.x(), label + ": x at step " + t);
                assertClose(dualSum(twin, fast), literal.meanDual(), label + ": y at step " + t);
            }
        }
        return draws.iterateClass;
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void sparseEqualsDense(Form form) {
        for (String oracle : List.of("gd", "held", "saga")) {
            double[][] ends = Stream.of(false, true)
                    .map(dense -> new TwinProblem(form, Family.ALL, true, dense, 2))
                    .map(twin -> {
                        Draws draws = new Draws();
                        int m = twin.terms.size();
                        Stepper stepper =
                                draws.solver(oracle, vector(m, j -> 1.0 / m)).stepper(twin.problem, settings(twin));
                        stepper.step(STEPS);
                        return stepper.x();
                    })
                    .toArray(double[][]::new);
            assertClose(ends[0], ends[1], oracle);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AFFINE_THAT_UNDERFLOWS", "LAZY_L1_AND_BOX", "DENSE_WHOLE_REGULARIZER"})
    void aStepAllocatesNothing(Form form) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        TwinProblem twin = new TwinProblem(form, Family.ALL, true, false, 3);
        for (String oracle : List.of("gd", "held", "saga", "saga:batch=6")) {
            for (String sampling : List.of("uniform", "shuffled")) {
                Stepper stepper = Solver.create()
                        .stepper(twin.problem, settings(twin).withOracle(oracle).withSampling(sampling));
                stepper.step(STEPS);
                int allocating = 0;
                for (int t = 0; t < STEPS; t++) {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    stepper.step();
                    allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
                }
                // Starting a sweep may allocate, and a sweep has at least m steps.
                assertThat(allocating).as(oracle + ", " + sampling).isLessThanOrEqualTo(1 + STEPS / twin.terms.size());
            }
        }
    }

    static Settings settings(TwinProblem twin) {
        return Settings.defaults().withStep(TwinProblem.STEP).withStart(twin.start, List.of());
    }

    static double[] dualSum(TwinProblem twin, Stepper stepper) {
        double[] y = new double[TwinProblem.VARIABLES];
        List<double[]> duals = stepper.duals();
        for (int f = 0; f < duals.size(); f++) {
            twin.problem.terms().get(f).rows().addTransposed(duals.get(f), y);
        }
        return y;
    }

    static void assertClose(double[] actual, double[] expected, String what) {
        assertThat(largest(plus(actual, -1, expected)))
                .as(what)
                .isLessThanOrEqualTo(ROUNDING * (1 + largest(expected)));
    }
}
