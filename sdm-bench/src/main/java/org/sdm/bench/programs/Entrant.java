package org.sdm.bench.programs;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.bench.harness.Contender.Run;
import org.sdm.bench.peers.Pdlp;
import org.sdm.bench.peers.StandardForm;
import org.sdm.core.Solver;

/** A solver with its settings. Entrants of one title share a column, which shows the better on each problem. */
enum Entrant {
    SDM("SDM"),
    PDLP("PDLP"),
    PDLP_PRESOLVED("PDLP"),
    OJALGO("ojAlgo"),
    HIGHS("HiGHS"),
    CLARABEL("Clarabel");

    private final String title;

    Entrant(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    boolean runsInPython() {
        return this == HIGHS || this == CLARABEL;
    }

    boolean takes(StandardForm form) {
        return switch (this) {
            case SDM, OJALGO, CLARABEL -> true;
            case PDLP -> form.isDiagonal();
            case PDLP_PRESOLVED, HIGHS -> form.isLinear();
        };
    }

    /** The tolerances to try. SDM has only its default, and ojAlgo ignores the one that it is given. */
    List<Double> ladder() {
        return switch (this) {
            case SDM, OJALGO -> List.of(Settings.defaults().tolerance());
            case PDLP, PDLP_PRESOLVED -> Pdlp.LADDER;
            // Their defaults come first. They measure errors otherwise than the checker, so they may try again.
            case HIGHS -> List.of(1e-7, 1e-9);
            case CLARABEL -> List.of(1e-8, 1e-10, 1e-12);
        };
    }

    /** What the search chose, for the table. */
    String setting(double tolerance) {
        return switch (this) {
            case SDM, OJALGO -> "";
            case PDLP, HIGHS, CLARABEL -> Report.format(" (%.0e)", tolerance);
            case PDLP_PRESOLVED -> Report.format(" (%.0e, presolve)", tolerance);
        };
    }

    Run solve(Problem problem, double tolerance, double limitSeconds) throws IOException {
        return switch (this) {
            case SDM -> Sdm.solve(problem, limitSeconds);
            case OJALGO -> OjAlgo.solve(new StandardForm(problem), limitSeconds);
            case PDLP, PDLP_PRESOLVED ->
                new Pdlp(problem, new Pdlp.Options(ProgramChecker.FEASIBILITY, limitSeconds, this == PDLP_PRESOLVED))
                        .solve(tolerance);
            case HIGHS, CLARABEL -> throw new IllegalArgumentException(title + " does not run in a JVM");
        };
    }

    private static final class Sdm {
        private static final Solver SOLVER = Solver.create();

        private Sdm() {}

        /** Gives no answer unless SDM calls it optimal, which is more than the peers are asked for. */
        static Run solve(Problem problem, double limitSeconds) {
            Settings settings =
                    Settings.defaults().withThreads(1).withTimeLimit(Duration.ofNanos((long) (limitSeconds * 1e9)));
            long start = System.nanoTime();
            Result result = SOLVER.solve(problem, settings);
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Run(
                    result.status() == Status.OPTIMAL ? result.x() : new double[0],
                    seconds,
                    result.status() == Status.INFEASIBLE);
        }
    }
}
