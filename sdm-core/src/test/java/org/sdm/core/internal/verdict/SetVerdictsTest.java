package org.sdm.core.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Problem;
import org.sdm.api.Ray;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;
import org.sdm.core.internal.verdict.PlantedSets.Disguise;
import org.sdm.core.internal.verdict.PlantedSets.Kind;
import org.sdm.core.internal.verdict.Specimen.Shape;
import org.sdm.internal.numerics.Meter;
import org.sdm.spi.FinisherProvider;

/** Judges verdicts on sets whose status is planted. {@code -Dsdm.seeds=100} searches more widely. */
class SetVerdictsTest {
    private static final int SEEDS = Integer.getInteger("sdm.seeds", 3);
    // Half of the cones only run alongside the floor, so that a single normal proves the conflict; a few are missed.
    private static final int MISSES_ONE_IN = 70;

    /** Every search is made, whether or not a run would think of it. */
    private static Optional<Verdict> search(Problem problem) {
        Prover prover = new Prover(problem);
        double[][] duals = problem.terms().stream().map(family -> new double[0]).toArray(double[][]::new);
        return prover.proveInfeasible(duals, meter())
                .or(() -> prover.proveUnbounded(meter()))
                .or(() -> prover.proveRunaway(new double[problem.variables()], meter()));
    }

    private static Means meter() {
        double[] left = {3e7};
        return means(left[0], (work, passes) -> (left[0] -= work) >= 0);
    }

    static Means means(double granted, Meter meter) {
        FinisherProvider newton = Plugins.discover().find(FinisherProvider.class, "newton");
        return new Means(meter, granted, newton.create(newton.arguments(Map.of())));
    }

    private static boolean isTrue(Kind kind, PlantedSets planted, Status status, Ray ray) {
        return switch (kind) {
            case INFEASIBLE, BARELY_INFEASIBLE, INFEASIBLE_WITH_A_RAY ->
                status == Status.INFEASIBLE && planted.isRefutedBy(ray);
            case UNBOUNDED -> status == Status.UNBOUNDED && planted.fallsAlong(ray.direction());
            case BOUNDED, BARELY_FEASIBLE ->
                status == Status.UNBOUNDED && planted.hasLogarithm() && planted.fallsAlong(ray.direction());
            case FEASIBLE -> false;
        };
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void noProofIsFalseAndFewAreMissed(Kind kind) {
        // A conflict of 1e-5 is rounding beside offsets of 1e12, and too slight for a proof at points 1e9 away.
        Predicate<Disguise> isDue = disguise -> switch (kind) {
            case INFEASIBLE, INFEASIBLE_WITH_A_RAY, UNBOUNDED -> true;
            case BARELY_INFEASIBLE -> disguise != Disguise.OFFSET && disguise != Disguise.NEARLY_DEPENDENT;
            default -> false;
        };
        judge("search", kind, SEEDS, isDue, problem -> search(problem)
                .map(verdict -> new Ending(verdict.status(), verdict.ray())));
    }

    @ParameterizedTest
    @EnumSource(
            value = Kind.class,
            names = {"INFEASIBLE", "INFEASIBLE_WITH_A_RAY", "UNBOUNDED"})
    void runsEndWithTheVerdict(Kind kind) {
        Solver solver = Solver.create();
        // Beside offsets of 1e12 the conflict is within the tolerance, so such a run may end optimal.
        judge(
                "run",
                kind,
                Math.max(1, SEEDS / 3),
                disguise -> disguise != Disguise.OFFSET || kind != Kind.INFEASIBLE,
                problem -> {
                    Result result = solver.solve(problem, Settings.defaults().withMaxPasses(20_000));
                    return result.ray().map(ray -> new Ending(result.status(), ray));
                });
    }

    private record Ending(Status status, Ray ray) {}

    private static void judge(
            String way, Kind kind, int seeds, Predicate<Disguise> isDue, Function<Problem, Optional<Ending>> decide) {
        List<String> wrong = new ArrayList<>();
        List<String> missed = new ArrayList<>();
        int due = 0;
        for (Disguise disguise : Disguise.values()) {
            for (Shape shape : Shape.values()) {
                for (int seed = 0; seed < seeds; seed++) {
                    PlantedSets planted = new PlantedSets(kind, shape, disguise, seed);
                    Optional<Ending> ending = decide.apply(planted.problem());
                    String name = disguise + " " + shape + " " + seed;
                    ending.filter(found -> !isTrue(kind, planted, found.status(), found.ray()))
                            .ifPresent(found -> wrong.add(name + ": " + found.status()));
                    due += isDue.test(disguise) ? 1 : 0;
                    if (isDue.test(disguise) && ending.isEmpty()) {
                        missed.add(name);
                    }
                }
            }
        }
        if (Integer.getInteger("sdm.seeds") != null) {
            System.out.println(
                    way + " " + kind + ": " + wrong.size() + " false, " + missed.size() + " missed of " + due + " due");
        }
        assertThat(wrong).isEmpty();
        assertThat(missed).hasSizeLessThanOrEqualTo(1 + due / MISSES_ONE_IN);
    }
}
