package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.prox.Functions;

/** Beside a whole-vector R, rows that share no variable are drawn as one term without being declared so. */
class DisjointRowsTest {
    private static final int VARIABLES = 40;
    private static final int[] PICKED = IntStream.range(0, 25).toArray();
    private static final Settings STEPS_ALONE = Settings.defaults().withPolish(false);

    /** The least ‖x‖₂ with 25 entries fixed at 1 is 5. */
    private static Result solve(int[] picked, boolean declared, Settings settings) {
        double[] ones = new double[picked.length];
        Arrays.fill(ones, 1);
        Constraints fixed = Constraints.equalTo(Rows.selection(VARIABLES, picked), ones);
        Problem problem = Problem.builder(VARIABLES)
                .regularizer(Functions.l2Norm(1))
                .terms(declared ? fixed.disjoint() : fixed)
                .build();
        Result result = Solver.create().solve(problem, settings);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(5, within(1e-4));
        return result;
    }

    @Test
    void theyRunAsIfDeclared() {
        Result declared = solve(PICKED, true, STEPS_ALONE);
        Result found = solve(PICKED, false, STEPS_ALONE);
        assertThat(found.iterations()).isEqualTo(declared.iterations());
        assertThat(found.x()).isEqualTo(declared.x());
    }

    @Test
    void oneSharedVariableKeepsTheRowsApart() {
        // The added row picks the first variable again.
        Result apart = solve(Arrays.copyOf(PICKED, PICKED.length + 1), false, STEPS_ALONE);
        assertThat(apart.iterations())
                .isGreaterThan(5 * solve(PICKED, false, STEPS_ALONE).iterations());
    }

    @Test
    void givenProbabilitiesStayOneForEachRow() {
        solve(PICKED, false, STEPS_ALONE.withSampling("given:p=1" + ",1".repeat(PICKED.length - 1)));
    }
}
