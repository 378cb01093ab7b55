package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.Checkpoint;
import org.sdm.api.Constraints;
import org.sdm.api.ConvexConstraint;
import org.sdm.api.Cuts;
import org.sdm.api.Generated;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.TermSource;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.prox.Operators;

class TermSourcesTest {
    private static final Solver SOLVER = Solver.create();
    private static final Settings DEFAULTS = Settings.defaults();
    private static final double[] COST = {1, 2, 2, 4};

    /** ‖x − (centre, 0, …)‖² ≤ radius². */
    private static TermSource ball(double centre, double radius) {
        return new ConvexConstraint(
                "the ball",
                (x, slope) -> {
                    Arrays.setAll(slope, k -> 2 * (x[k] - (k == 0 ? centre : 0)));
                    return Plain.dot(slope, slope) / 4;
                },
                radius * radius);
    }

    /** The 2ⁿ faces of ‖x‖₁ ≤ radius. */
    private record Diamond(double radius) implements TermSource {
        @Override
        public void separate(double[] x, Cuts cuts) {
            cuts.atMost(
                    IntStream.range(0, x.length).toArray(),
                    Arrays.stream(x).map(t -> t < 0 ? -1 : 1).toArray(),
                    radius);
        }
    }

    /** x_i ≤ x_j for all i < j. */
    private record Order() implements TermSource {
        @Override
        public void separate(double[] x, Cuts cuts) {
            for (int j = 0; j < x.length; j++) {
                for (int i = 0; i < j; i++) {
                    cuts.atMost(new int[] {i, j}, new double[] {1, -1}, 0);
                }
            }
        }
    }

    /** Shrinking each size by t gives the sum 6 − 3t, for t from ½ to 1. */
    private static Problem nearDiamond(double radius) {
        return Problem.builder(5)
                .squaredDistance(3, -2, 1, 0.5, -0.25)
                .source(new Diamond(radius))
                .build();
    }

    /** By Cauchy–Schwarz the least cost is −‖cost‖ = −5. */
    private static Problem cheapestInBall() {
        return Problem.builder(4).linear(COST).source(ball(0, 1)).build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFamilyIsNeverListed(boolean polish) {
        Result result =
                SOLVER.solve(nearDiamond(3.75), DEFAULTS.withPolish(polish).withTolerance(1e-9));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(new double[] {2.25, -1.25, 0.25, 0, 0}, within(1e-4));
        assertThat(result.duals()).isEmpty();
        Generated generated = result.generated().get(0);
        double[] stationary = result.x().clone();
        generated.cuts().rows().addTransposed(generated.duals(), stationary);
        assertThat(stationary).containsExactly(new double[] {3, -2, 1, 0.5, -0.25}, within(1e-4));
    }

    @Test
    void unboundedRelaxationsAreCutDown() {
        Result result = SOLVER.solve(cheapestInBall());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(-5, within(1e-5));
        assertThat(Plain.dot(result.x(), result.x())).isLessThanOrEqualTo(1 + 2e-6);
    }

    @Test
    void aConvexConstraintHoldsInItsOwnUnitsFarFromTheOrigin() {
        Result result = SOLVER.solve(Problem.builder(2)
                .squaredDistance(1e4 + 3, 4)
                .source(ball(1e4, 1))
                .build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Math.hypot(result.x()[0] - 1e4, result.x()[1])).isLessThanOrEqualTo(1 + 1e-6);
        assertThat(result.objective()).isCloseTo(8, within(1e-4));
    }

    @Test
    void sourcesListedTermsAndAPenaltyWorkTogether() {
        // Pooling (5, 1, 9) gives (3, 3, 9), the penalty takes 1 off, and the listed row caps x3.
        Problem problem = Problem.builder(3)
                .squaredDistance(5, 1, 9)
                .regularizer(Operators.l1(1))
                .terms(Constraints.atMost(Rows.dense(new double[][] {{0, 0, 1000}}), 6000))
                .source(new Diamond(100))
                .source(new Order())
                .build();
        Result result = SOLVER.solve(problem);

        assertThat(result.x()).containsExactly(new double[] {2, 2, 6}, within(1e-4));
        assertThat(result.duals().get(0)).containsExactly(new double[] {0.002}, within(1e-6));
        assertThat(result.generated().get(0).cuts().size()).isZero();
        assertThat(result.generated().get(1).duals()).containsExactly(new double[] {2}, within(1e-4));
    }

    @Test
    void anInfeasibleRelaxationIsAProof() {
        Result result = SOLVER.solve(Problem.builder(2)
                .ridge(1)
                .source(ball(0, 1))
                .source(ball(3, 1))
                .build());

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        double[] sum = new double[2];
        double bound = 0;
        for (int s = 0; s < 2; s++) {
            Constraints cuts = result.generated().get(s).cuts();
            double[] multipliers = result.ray().orElseThrow().multipliers().get(s);
            cuts.rows().addTransposed(multipliers, sum);
            bound += IntStream.range(0, cuts.size())
                    .mapToDouble(j -> multipliers[j] * cuts.upper(j))
                    .sum();
        }
        assertThat(bound).isNegative();
        assertThat(sum).containsExactly(new double[2], within(-1e-9 * bound));
        assertThat(result.ray().orElseThrow().names()).allMatch(name -> name.startsWith("the ball"));
    }

    @Test
    void aRayThatNoSourceCutsIsNoVerdict() {
        for (TermSource source : List.of(new Order(), new Diamond(1e30))) {
            Result result =
                    SOLVER.solve(Problem.builder(2).linear(0, -1).source(source).build());

            assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
            assertThat(result.message()).contains("may be unbounded");
            assertThat(result.ray()).isEmpty();
        }
    }

    @Test
    void aSourceThatGivesNonsenseNeverLeadsToOptimal() {
        Problem.Builder problem =
                Problem.builder(2).ridge(1).source(new ConvexConstraint("g", (x, s) -> Double.NaN, 0));
        Result result = SOLVER.solve(problem.build());
        assertThat(result.status()).isEqualTo(Status.NUMERICAL_FAILURE);
        assertThat(result.message()).contains("a cut of g");

        TermSource neverContent = (x, cuts) -> cuts.atMost(new int[] {0}, new double[] {1}, 5, 1);
        result = SOLVER.solve(Problem.builder(2).ridge(1).source(neverContent).build());
        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.infeasibility()).isEqualTo(1);

        problem.source((x, cuts) -> cuts.atMost(new int[] {2}, new double[] {1}, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solve(problem.build()))
                .withMessageContaining("column 2");
    }

    @Test
    void idleCutsAreDropped() {
        double[] noisy = new SplittableRandom(1).doubles(300).toArray();
        Arrays.setAll(noisy, k -> noisy[k] + k / 100.0);
        RowsBuilder neighbours = Rows.builder();
        IntStream.range(1, 300).forEach(k -> neighbours.add(k - 1, 1).add(k, -1).endRow());
        Problem.Builder listed = Problem.builder(300)
                .squaredDistance(noisy)
                .terms(Constraints.atMost(neighbours.build(300), new double[299]));
        List<Progress> rounds = new ArrayList<>();
        Result result = SOLVER.solve(
                Problem.builder(300).squaredDistance(noisy).source(new Order()).build(),
                DEFAULTS.withListener(rounds::add));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(SOLVER.solve(listed.build()).objective(), within(1e-4));
        assertThat(IntStream.range(1, rounds.size()))
                .anyMatch(r -> rounds.get(r).sampledTerms() < rounds.get(r - 1).sampledTerms());
    }

    @Test
    void aResultStartsTheNextSolveWithTheCutsOfEqualSourcesAlone() {
        Settings warm = DEFAULTS.withStart(SOLVER.solve(nearDiamond(3.75)));
        Result again = SOLVER.solve(nearDiamond(3.75), warm);
        assertThat(again.status()).isEqualTo(Status.OPTIMAL);
        assertThat(again.iterations()).isZero();

        assertThat(SOLVER.solve(nearDiamond(4.2), warm).x())
                .containsExactly(new double[] {2.4, -1.4, 0.4, 0, 0}, within(1e-3));
    }

    @Test
    void aStartSurvivesAppendedRowsAndFamilies() {
        Problem one = Problem.builder(2)
                .squaredDistance(3, 4)
                .terms(Constraints.atMost(Rows.selection(2, new int[] {0}), 1))
                .build();
        Settings warm = DEFAULTS.withStart(SOLVER.solve(one));
        Problem.Builder more = Problem.builder(2)
                .squaredDistance(3, 4)
                .terms(Constraints.atMost(Rows.selection(2, new int[] {0, 1}), 1, 9))
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 1}}), 9));
        Result same = SOLVER.solve(more.build(), warm);
        assertThat(same.iterations()).isZero();
        assertThat(same.duals().get(0)).containsExactly(new double[] {2, 0}, within(1e-5));

        assertThat(SOLVER.solve(more.source(new Diamond(2)).build(), warm).x())
                .containsExactly(new double[] {0.5, 1.5}, within(1e-4));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solve(one, DEFAULTS.withStart(same)))
                .withMessageContaining("more families or rows");
    }

    @Test
    void theListenerHearsTrueInfeasibilityAndAllWork() {
        List<Progress> rounds = new ArrayList<>();
        Result result =
                SOLVER.solve(nearDiamond(3.75), DEFAULTS.withPolish(false).withListener(rounds::add));

        assertThat(rounds)
                .hasSizeGreaterThan(2)
                .isSortedAccordingTo(Comparator.comparingDouble(Progress::passes))
                .isSortedAccordingTo(
                        Comparator.comparingLong(round -> round.work().proxes()));
        for (Progress round : rounds) {
            double size = Arrays.stream(round.point().get()).map(Math::abs).sum();
            assertThat(round.accuracy().infeasibility()).isCloseTo(Math.max(0, size - 3.75) / 4.75, within(1e-12));
        }
        assertThat(rounds.get(rounds.size() - 1).work()).isEqualTo(result.work());
        assertThat(result.work().proxes()).isPositive();
    }

    @Test
    void limitsHoldAcrossTheRounds() {
        double needed = SOLVER.solve(cheapestInBall()).passes();
        Result cut = SOLVER.solve(cheapestInBall(), DEFAULTS.withMaxPasses(needed / 2));
        assertThat(cut.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(cut.passes()).isBetween(needed / 2, needed / 2 + 30);

        Result late = SOLVER.solve(nearDiamond(1), DEFAULTS.withTimeLimit(Duration.ZERO));
        assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(late.infeasibility()).isEqualTo((6.75 - 1) / 2);

        List<Progress> rounds = new ArrayList<>();
        Settings cancelled = DEFAULTS.withListener(rounds::add).withCancellation(() -> rounds.size() >= 3);
        assertThat(SOLVER.solve(cheapestInBall(), cancelled).status()).isEqualTo(Status.INTERRUPTED);
        assertThat(rounds).hasSize(3);
    }

    @Test
    void aStopRuleIsNotMisledByARelaxation() {
        Result result = SOLVER.solve(
                nearDiamond(3.75), DEFAULTS.withPolish(false).withStop("objective:below=5:infeasibility=0.05"));

        assertThat(result.message()).startsWith("the objective has reached 5");
        assertThat(Arrays.stream(result.x()).map(Math::abs).sum()).isLessThanOrEqualTo(3.75 + 0.05 * 4.75);
    }

    @Test
    void aCheckpointResumesWithTheSameBitsAndOnlyWithItsOwnSource() {
        Outcomes.assertResumes(SOLVER, cheapestInBall(), DEFAULTS.withTolerance(1e-3));
        Outcomes.assertResumes(SOLVER, nearDiamond(3.75), Outcomes.STEPS_ALONE);

        List<Checkpoint> saved = new ArrayList<>();
        SOLVER.solve(nearDiamond(3.75), DEFAULTS.withCheckpoints(saved::add, Duration.ZERO));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solve(nearDiamond(4), DEFAULTS.withResume(saved.get(1))))
                .withMessageContaining("another problem");
    }

    @Test
    void whatNeedsListedTermsRefusesASource() {
        Problem problem = nearDiamond(1);
        List<Runnable> uses = List.of(
                () -> SOLVER.stepper(problem, DEFAULTS),
                () -> SOLVER.solve(problem, DEFAULTS.withBundle("forward-backward")),
                () -> SOLVER.solve(problem, DEFAULTS.withDualFree(true)));
        for (Runnable use : uses) {
            assertThatIllegalArgumentException().isThrownBy(use::run).withMessageContaining("term source");
        }
    }
}
