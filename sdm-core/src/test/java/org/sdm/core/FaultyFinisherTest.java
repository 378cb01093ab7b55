package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.wiring.Wiring;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/** Only the certificate gives verdicts, so no finisher can make one false. */
@ParameterizedClass
@EnumSource(FaultyFinisherTest.Fault.class)
class FaultyFinisherTest {
    enum Fault {
        ABSENT,
        IDLE,
        NOT_A_NUMBER,
        WRONG_SHAPES,
        HUGE_DUALS,
        WRONG_SIGNS,
        OUTSIDE_THE_DOMAIN,
        FAR_AWAY,
        NOISE,
        SPOILS_THE_START,
        ABSURD_WORK
    }

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Fault fault;
    private final Solver solver;
    private int runs;

    FaultyFinisherTest(Fault fault) {
        this.fault = fault;
        Finisher finisher = fault == Fault.ABSENT
                ? Finisher.NONE
                : task -> Optional.of(new Finisher.Plan(
                        fault == Fault.ABSURD_WORK ? Double.NaN : 1, referee -> offerRubbish(task.start(), referee)));
        solver = Solver.builder()
                .wiring(Wiring.of(binder -> binder.bind(Finisher.class).toInstance(finisher)))
                .build();
    }

    private void offerRubbish(PrimalDual start, Referee referee) {
        SplittableRandom random = new SplittableRandom(runs++);
        List<PrimalDual> rubbish =
                switch (fault) {
                    case ABSENT, IDLE -> List.of();
                    case NOT_A_NUMBER ->
                        List.of(
                                changed(start, t -> Double.NaN, t -> t),
                                changed(start, t -> t, t -> Double.NaN),
                                changed(start, t -> INFINITY, t -> INFINITY));
                    case WRONG_SHAPES ->
                        List.of(
                                new PrimalDual(new double[0], start.duals()),
                                new PrimalDual(start.x(), new double[0][]),
                                new PrimalDual(start.x(), new double[start.duals().length][99]));
                    case HUGE_DUALS ->
                        List.of(
                                changed(start, t -> t, t -> 1e300),
                                changed(start, t -> 0, t -> 1e18),
                                changed(start, t -> t, t -> 1e30 * t));
                    case WRONG_SIGNS -> List.of(changed(start, t -> t, t -> -t), changed(start, t -> 0, t -> -1));
                    case OUTSIDE_THE_DOMAIN -> List.of(changed(start, t -> t - 100, t -> 0));
                    case FAR_AWAY -> List.of(changed(start, t -> 1e200, t -> 0), changed(start, t -> 1e17, t -> t));
                    case NOISE, ABSURD_WORK ->
                        List.of(changed(start, t -> t + random.nextGaussian(), t -> random.nextGaussian()));
                    case SPOILS_THE_START -> {
                        start.copyFrom(changed(start, t -> Double.NaN, t -> 1e9));
                        yield List.of(start);
                    }
                };
        if (fault == Fault.ABSURD_WORK) {
            referee.allows(-1e18, -1e18);
            referee.allows(Double.NaN, Double.NaN);
        }
        for (PrimalDual point : rubbish) {
            referee.offer(point);
            referee.offerConflict(point);
        }
    }

    private static PrimalDual changed(PrimalDual point, DoubleUnaryOperator ofX, DoubleUnaryOperator ofDuals) {
        return new PrimalDual(
                Arrays.stream(point.x()).map(ofX).toArray(),
                Arrays.stream(point.duals())
                        .map(duals -> Arrays.stream(duals).map(ofDuals).toArray())
                        .toArray(double[][]::new));
    }

    /** No reduction applies, so the run itself must decide. */
    private Result solve(Problem.Builder problem, double[][] rows, double... upper) {
        Problem whole =
                problem.terms(Constraints.atMost(Rows.dense(rows), upper)).build();
        Result result = solver.solve(whole, Settings.defaults().withStart(new double[whole.variables()], List.of()));
        assertThat(result.passes()).isFinite().isNotNegative();
        assertThat(result.work().multiplyAdds()).isFinite().isNotNegative();
        return result;
    }

    private static Problem.Builder nonnegative() {
        return Problem.builder(2).bounds(new double[2], new double[] {INFINITY, INFINITY});
    }

    @Test
    void aProgramGetsItsVertex() {
        Result result = solve(nonnegative().linear(-1, -1), new double[][] {{1, 2}, {3, 1}, {-1, -2}}, 4, 7, 1);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(new double[] {2, 1}, within(1e-4));
        assertThat(runs > 0).isEqualTo(fault != Fault.ABSENT);
    }

    @Test
    void aProjectionStaysInTheDomain() {
        Result result = solve(nonnegative().squaredDistance(3, -100), new double[][] {{1, 1}, {1, 0.9}}, 2, 2.001);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(5000.5, within(0.01));
        assertThat(result.x()[1]).isNotNegative();
    }

    @Test
    void aConflictIsInfeasible() {
        double[][] rows = {{1, 2}, {3, 1}, {-1, -1}};
        assertThat(solve(nonnegative().linear(1, 2), rows, 4, 7, -3.1).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aRayIsUnbounded() {
        double[][] rows = {{1, -2}, {-3, 1}};
        assertThat(solve(nonnegative().linear(-1, -1), rows, -1, 2).status()).isEqualTo(Status.UNBOUNDED);
    }
}
