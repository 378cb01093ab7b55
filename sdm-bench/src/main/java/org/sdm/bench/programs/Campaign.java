package org.sdm.bench.programs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.sdm.bench.harness.Contender.Run;

/**
 * Takes one entrant through the problems. The search comes first, so that a worker lost in it costs no warm-up, and
 * only what it solved is run again.
 */
record Campaign(Entrant entrant, Runner runner, Budget budget, Consumer<String> log) {
    /** A run this long is its own warm-up and is not repeated, and shorter ones are repeated for no longer. */
    private static final double LONG_SECONDS = 2;

    /** Solves a problem from scratch. */
    @FunctionalInterface
    interface Runner {
        Run solve(Case problem, double tolerance) throws IOException;
    }

    record Budget(double limitSeconds, double warmUpSeconds, int runs) {}

    private record Attempt(Case problem, double tolerance, double seconds, double distance, boolean infeasible) {}

    /** The outcomes on the problems that the entrant takes. */
    Map<Case, Outcome> run(List<Case> cases) throws IOException {
        Map<Case, Outcome> outcomes = new HashMap<>();
        List<Attempt> quick = new ArrayList<>();
        for (Case problem : cases) {
            if (entrant.takes(problem.form())) {
                Attempt found = search(problem);
                outcomes.put(problem, outcome(found, found.seconds()));
                if (solves(found) && found.seconds() < LONG_SECONDS) {
                    quick.add(found);
                }
            }
        }
        if (!entrant.runsInPython()) {
            warmUp(quick);
        }
        for (Attempt found : quick) {
            outcomes.put(found.problem(), time(found));
        }
        return outcomes;
    }

    /** Goes down the ladder until an answer passes or time runs out, as it would at any tighter tolerance too. */
    private Attempt search(Case problem) throws IOException {
        List<Double> ladder = entrant.ladder();
        Attempt attempt;
        int rung = 0;
        do {
            attempt = attempt(problem, ladder.get(rung++));
            log.accept(Report.format(
                    "%s: %s%s: %.1e times the allowed error in %.3f s",
                    problem.name(),
                    entrant.title(),
                    entrant.setting(attempt.tolerance()),
                    attempt.distance(),
                    attempt.seconds()));
        } while (!solves(attempt) && inTime(attempt) && rung < ladder.size());
        return attempt;
    }

    private void warmUp(List<Attempt> quick) throws IOException {
        long start = System.nanoTime();
        for (int i = 0; !quick.isEmpty() && (System.nanoTime() - start) / 1e9 < budget.warmUpSeconds(); i++) {
            Attempt found = quick.get(i % quick.size());
            runner.solve(found.problem(), found.tolerance());
        }
    }

    private Outcome time(Attempt found) throws IOException {
        DescriptiveStatistics times = new DescriptiveStatistics();
        Attempt attempt;
        do {
            attempt = attempt(found.problem(), found.tolerance());
            times.addValue(attempt.seconds());
        } while (solves(attempt) && times.getN() < budget.runs() && times.getSum() < LONG_SECONDS);
        return outcome(attempt, times.getPercentile(50));
    }

    private Attempt attempt(Case problem, double tolerance) throws IOException {
        Run run = runner.solve(problem, tolerance);
        return new Attempt(problem, tolerance, run.seconds(), problem.distance(run), run.infeasible());
    }

    private Outcome outcome(Attempt last, double seconds) {
        if (solves(last)) {
            return new Outcome(true, seconds, Report.milliseconds(seconds) + entrant.setting(last.tolerance()));
        }
        if (last.infeasible() && !last.problem().isInfeasible()) {
            return new Outcome(false, budget.limitSeconds(), "false verdict");
        }
        String failure = Double.isFinite(last.distance()) ? "inaccurate" : "no answer";
        return new Outcome(false, budget.limitSeconds(), inTime(last) ? failure : "time limit");
    }

    private boolean solves(Attempt attempt) {
        return attempt.distance() <= 1 && inTime(attempt);
    }

    private boolean inTime(Attempt attempt) {
        return attempt.seconds() < budget.limitSeconds();
    }
}
