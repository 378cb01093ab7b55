package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Planted.Model;
import org.sdm.core.Planted.Shape;

/** Watching, stopping, restarting and repeating a solve. */
class SolverTest {
    private static final Settings DEFAULTS = Settings.defaults();
    private static final Settings ENDLESS =
            DEFAULTS.withTolerance(1e-300).withPolish(false).withMaxPasses(1e5);

    private final Solver solver = Solver.create();
    private final Planted svm = new Planted(Model.SVM, Shape.SPARSE, 1, 1);
    private final Problem problem = svm.problem();

    @Test
    void theResultSaysHowItWasMade() {
        Result result = solver.solve(problem, DEFAULTS.withSeed(7).withSampling("uniform"));
        assertThat(result.provenance().plugins())
                .containsEntry("sampling", "uniform")
                .containsKeys("oracle", "schedule");
        assertThat(result.provenance().settings().seed()).isEqualTo(7);
        assertThat(result.provenance().version()).matches("\\d+\\.\\d+\\.\\d+.*");
    }

    @Test
    void theDualsMeetTheOptimalityCondition() {
        Result result = solver.solve(problem, DEFAULTS.withTolerance(1e-10));
        double[] gradient =
                Plain.vector(problem.variables(), k -> problem.diagonal().derivative(k, result.x()[k]));
        problem.terms().get(0).rows().addTransposed(result.duals().get(0), gradient);
        assertThat(Plain.largest(gradient)).isLessThan(1e-4 * Plain.largest(result.x()));
    }

    @Test
    void theListenerFollowsTheRunOnTheSolvingThread() {
        List<Progress> reports = new ArrayList<>();
        Thread caller = Thread.currentThread();
        Result result = solver.solve(problem, DEFAULTS.withListener(progress -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            reports.add(progress);
        }));
        assertThat(reports).hasSizeGreaterThan(1);
        assertThat(reports.stream().map(Progress::passes).toList()).isSorted();
        Progress last = reports.get(reports.size() - 1);
        assertThat(last.iterations()).isEqualTo(result.iterations());
        assertThat(last.accuracy().objective()).isCloseTo(result.objective(), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aPassLimitIsKept(Model model) {
        Problem limited = new Planted(model, Shape.SPARSE, 1, 1).problem();
        for (int passes : new int[] {0, 1, 5}) {
            Result result = solver.solve(limited, ENDLESS.withMaxPasses(passes));
            assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
            // The final point is checked in the solver's units and in the user's.
            assertThat(result.passes()).isBetween((double) passes, passes + 3.0);
        }
    }

    @Test
    void aTimeLimitEndsTheRunWithAMeasuredPoint() {
        Result result = solver.solve(problem, ENDLESS.withTimeLimit(Duration.ZERO));
        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.objective()).isCloseTo(svm.objective(result.x()), withinPercentage(1e-7));
    }

    @Test
    void cancellationReturnsTheBestPointAtOnce() {
        AtomicBoolean cancelled = new AtomicBoolean();
        assertStopsPromptly(ENDLESS.withCancellation(cancelled::get), () -> cancelled.set(true));
    }

    @Test
    void anInterruptDoesTooAndLeavesTheFlagSetAndNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try {
            assertStopsPromptly(ENDLESS, Thread.currentThread()::interrupt);
            assertThat(Thread.currentThread().isInterrupted()).isTrue();
        } finally {
            Thread.interrupted();
        }
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    private void assertStopsPromptly(Settings settings, Runnable stop) {
        List<Progress> reports = new ArrayList<>();
        Result result = solver.solve(problem, settings.withListener(progress -> {
            reports.add(progress);
            if (reports.size() == 3) {
                stop.run();
            }
        }));
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.iterations()).isEqualTo(reports.get(2).iterations());
        assertThat(reports)
                .allMatch(seen -> result.accuracy().error() <= seen.accuracy().error() * (1 + 1e-9));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aWarmStartAtTheOptimumTakesNoStep(Model model) {
        Problem solved = new Planted(model, Shape.REDUNDANT_ROWS, 1e3, 2).problem();
        Result cold = solver.solve(solved, DEFAULTS.withTolerance(1e-9));
        double[] kept = cold.x().clone();
        Result warm = solver.solve(solved, DEFAULTS.withStart(cold));
        assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
        assertThat(warm.iterations()).isZero();
        assertThat(cold.x()).isEqualTo(kept);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aStaleWarmStartReachesTheNewOptimum(Model model) {
        for (int seed = 0; seed < 5; seed++) {
            Result stale = solver.solve(new Planted(model, Shape.REDUNDANT_ROWS, 30, seed).problem());
            Planted changed = new Planted(model, Shape.REDUNDANT_ROWS, 0.1, seed);
            Result result = solver.solve(changed.problem(), DEFAULTS.withStart(stale));
            assertThat(result.status()).as("%s", changed).isEqualTo(Status.OPTIMAL);
            assertThat(changed.objective(result.x())).isCloseTo(changed.optimum(), within(1e-5 * changed.size()));
        }
    }

    @Test
    void aStartOfAnotherShapeIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(problem, DEFAULTS.withStart(new double[2], List.of())))
                .withMessageContaining("2 variables");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(
                        problem, DEFAULTS.withStart(new double[problem.variables()], List.of(new double[100_000]))))
                .withMessageContaining("duals");
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void equalSeedsGiveEqualBitsOnTwoThreadsWithASlowListener(Model model) {
        Problem shared = new Planted(model, Shape.SPARSE, 1, 3).problem();
        Settings slow = DEFAULTS.withThreads(1).withListener(progress -> LockSupport.parkNanos(2_000_000));
        CompletableFuture<Result> other =
                CompletableFuture.supplyAsync(() -> solver.solve(shared, slow), task -> new Thread(task).start());
        Result result = solver.solve(shared);
        assertThat(other.join())
                .usingRecursiveComparison()
                .comparingOnlyFields("x", "duals", "accuracy", "passes", "iterations")
                .isEqualTo(result);
    }

    @Test
    void anotherSeedTakesAnotherPath() {
        Settings brief = ENDLESS.withMaxPasses(3);
        assertThat(solver.solve(problem, brief.withSeed(2)).x())
                .isNotEqualTo(solver.solve(problem, brief).x());
    }
}
