package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.sdm.api.Checkpoint;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;

/** What the tests of roles expect of a solve by steps alone. */
final class Outcomes {
    static final Settings STEPS_ALONE = Settings.defaults().withPolish(false).withMaxPasses(100_000);

    private Outcomes() {}

    static void assertSolved(Planted planted, Result result) {
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(planted.objective(result.x())).isCloseTo(planted.optimum(), within(1e-5 * planted.size()));
        assertThat(planted.infeasibility(result.x())).isLessThan(1e-5);
    }

    /** Resumes from a checkpoint in the middle of the run. */
    static void assertResumes(Solver solver, Problem problem, Settings settings) {
        List<Checkpoint> saved = new ArrayList<>();
        Result whole = solver.solve(problem, settings.withCheckpoints(saved::add, Duration.ZERO));
        assertThat(saved).hasSizeGreaterThan(2);
        assertThat(solver.solve(problem, settings.withResume(saved.get(saved.size() / 2))))
                .usingRecursiveComparison()
                .ignoringFields("seconds", "provenance.settings")
                .isEqualTo(whole);
    }
}
