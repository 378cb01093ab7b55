package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.wiring.Reductions;
import org.sdm.core.wiring.Wiring;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Reduction;

class ReductionsTest {
    private static final Settings DEFAULTS = Settings.defaults();
    /** The projection of (3, 1) on x1 + x2 ≤ 2 is (2, 0), with the dual 1. */
    private static final Problem PROJECTION = projection(3, 1, 2);

    private static Problem projection(double first, double second, double bound) {
        return Problem.builder(2)
                .squaredDistance(first, second)
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 1}}), bound))
                .build();
    }

    private record Own(Problem smaller, UnaryOperator<PrimalDual> back) implements Reduction, Reduction.Reduced {
        @Override
        public String id() {
            return "own";
        }

        @Override
        public Optional<Reduced> reduce(Problem problem) {
            return Optional.of(this);
        }

        @Override
        public Optional<Problem> problem() {
            return Optional.of(smaller);
        }

        @Override
        public double[] restore(double[] x) {
            return back.apply(new PrimalDual(x, new double[1][1])).x();
        }

        @Override
        public PrimalDual restore(PrimalDual point, double tolerance) {
            return back.apply(point);
        }
    }

    private static Solver with(Reduction reduction) {
        return Solver.builder()
                .reductions(Reductions.defaults().with(reduction))
                .build();
    }

    @Test
    void anOwnReductionDoesTheWork() {
        Own swap = new Own(
                projection(1, 3, 2), point -> new PrimalDual(new double[] {point.x()[1], point.x()[0]}, point.duals()));
        Wiring wiring = Wiring.of(binder ->
                binder.bind(Reductions.class).toInstance(Reductions.defaults().with(swap)));
        for (Solver solver : List.of(with(swap), Solver.builder().wiring(wiring).build())) {
            Result result = solver.solve(PROJECTION);

            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.x()).containsExactly(new double[] {2, 0}, within(1e-5));
            assertThat(result.provenance().reductions()).startsWith("own");
            assertThat(result.iterations())
                    .isEqualTo(Solver.create().solve(swap.smaller()).iterations());
        }
    }

    static Stream<Own> wrongOnes() {
        Problem infeasible = Problem.builder(2)
                .terms(Constraints.equalTo(Rows.dense(new double[][] {{1, 1}, {1, 1}}), 0, 1))
                .build();
        return Stream.of(
                new Own(projection(3, 1, 9), point -> point),
                new Own(projection(3, 1, -9), point -> point),
                new Own(infeasible, point -> point),
                new Own(Problem.builder(2).linear(1, 1).build(), point -> point),
                new Own(PROJECTION, point -> new PrimalDual(new double[] {Double.NaN, 0}, point.duals())),
                new Own(PROJECTION, point -> new PrimalDual(new double[5], point.duals())),
                new Own(PROJECTION, point -> new PrimalDual(point.x(), new double[3][3])),
                new Own(PROJECTION, point -> new PrimalDual(point.x(), new double[][] {{1e300}})));
    }

    @ParameterizedTest
    @MethodSource("wrongOnes")
    void aWrongReductionCostsOnlyTime(Own wrong) {
        Result result = with(wrong).solve(PROJECTION);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(new double[] {2, 0}, within(1e-3));
        assertThat(result.objective()).isCloseTo(1, within(1e-5));
    }

    @Test
    void aReducedProblemCannotHideASource() {
        Own lazy = new Own(Problem.builder(2).ridge(1).source((x, cuts) -> {}).build(), point -> point);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> with(lazy).solve(PROJECTION))
                .withMessageContaining("term source");
    }

    @Test
    void aBuiltInReductionCanBeLeftOut() {
        Solver solver = Solver.builder()
                .reductions(Reductions.defaults().without("presolve"))
                .build();
        Result result = solver.solve(Samples.program());

        assertThat(result.x()).containsExactly(new double[] {2, 1, 1}, within(1e-5));
        assertThat(result.provenance().reductions()).doesNotContain("presolve");
        assertThat(Solver.create().solve(Samples.program()).provenance().reductions())
                .contains("presolve");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reductions.defaults().without("magic"))
                .withMessageContaining("dual-form");
    }

    @Test
    void aChoiceThatRulesAReductionOutGetsANote() {
        assertRuledOut(Samples.wideLasso(), DEFAULTS.withOracle("gd"), "the oracle 'gd'", "dual-form");
        assertRuledOut(Samples.badlyScaled(), DEFAULTS.withStep(1e-5).withMaxPasses(5), "a fixed step", "scaling");
        assertRuledOut(Samples.program(), DEFAULTS.withAverage(true).withMaxPasses(5), "averaging", "presolve");
    }

    private static void assertRuledOut(Problem problem, Settings settings, String pick, String id) {
        Provenance made = Solver.create().solve(problem, settings).provenance();
        assertThat(made.notes()).contains(pick + " rules out the reduction '" + id + "'");
        assertThat(made.reductions()).doesNotContain(id);
    }
}
