package org.sdm.core.internal.presolve;

import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.api.Terms;
import org.sdm.core.internal.log.Loggers;
import org.sdm.spi.Reduction;
import org.slf4j.Logger;

/** Removes what a linear or quadratic program plainly does not need: empty, single and proportional rows, and fixed variables. */
public final class Presolve implements Reduction {
    private static final Logger LOG = Loggers.of(Presolve.class);
    // With this many rows a variable and a strongly convex f, the working set drops rows for less than a search costs.
    private static final long ROWS_PER_VARIABLE_TO_SKIP = 5;

    // With this many it does so for any f, once a search would take some milliseconds.
    private static final long ROWS_PER_VARIABLE_TO_SKIP_ALWAYS = 50;
    private static final long FEWEST_ROWS_TO_SKIP = 10_000;

    private final boolean asFirstReleased;

    /** A checkpoint of the first release fits only the problem that was made for it, however many rows there are. */
    public Presolve(boolean asFirstReleased) {
        this.asFirstReleased = asFirstReleased;
    }

    @Override
    public String id() {
        return "presolve";
    }

    @Override
    public Optional<Reduced> reduce(Problem problem) {
        Optional<Findings> findings = mayPay(problem) ? Program.of(problem).flatMap(Findings::find) : Optional.empty();
        try {
            return findings.map(ReducedProgram::new);
        } catch (IllegalArgumentException overflow) {
            LOG.debug("the fixed variables are too large to substitute", overflow);
            return Optional.empty();
        }
    }

    private boolean mayPay(Problem problem) {
        long rows = problem.terms().stream().mapToLong(Terms::size).sum();
        return rows > 0
                && (asFirstReleased
                        || rows < Math.max(FEWEST_ROWS_TO_SKIP, ROWS_PER_VARIABLE_TO_SKIP_ALWAYS * problem.variables()))
                && (rows < ROWS_PER_VARIABLE_TO_SKIP * problem.variables()
                        || problem.diagonal().strongConvexity() == 0);
    }
}
