package org.sdm.apps.cli.commands.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Cost;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.cli.run.TaskRunner;
import org.sdm.apps.cli.run.Trace;

/** One setting of a comparison, with a run for each seed so far. */
final class Entrant {
    /** The status of a setting that the solver refuses. */
    static final String REFUSED = "does-not-fit";

    /** How one seed ended, and its checks. */
    record Run(Outcome outcome, Trace trace) {}

    private final String name;
    private final Settings settings;
    private final List<Run> runs = new ArrayList<>();
    private @Nullable String refusal;

    Entrant(String name, Settings settings) {
        this.name = name;
        this.settings = settings;
    }

    /** Solves with the next seed, unless the setting has been refused. */
    void runOnce(Invocation invocation, Task task) {
        if (refusal != null) {
            return;
        }
        long seed = settings.seed() + runs.size();
        Trace trace = new Trace(name, seed);
        invocation.console().prefixWarnings(name + ": ");
        try {
            runs.add(new Run(new TaskRunner(invocation, trace::add).solve(task, settings.withSeed(seed)), trace));
        } catch (IllegalArgumentException misfit) {
            refusal = String.valueOf(misfit.getMessage());
        } finally {
            invocation.console().prefixWarnings("");
        }
    }

    String name() {
        return name;
    }

    List<Run> runs() {
        return runs;
    }

    /** Returns why the solver refused the setting, if it did. */
    Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Returns the status of all runs, or else the first that is not optimal with the number of runs that have it. */
    String status() {
        List<Status> all = runs.stream().map(run -> run.outcome().status()).toList();
        Status shown = all.stream()
                .filter(status -> status != Status.OPTIMAL)
                .findFirst()
                .orElse(Status.OPTIMAL);
        long count = all.stream().filter(shown::equals).count();
        return shown.id() + (count == all.size() ? "" : " " + count + "/" + all.size());
    }

    Spread spread(Measure measure) {
        return Spread.of(runs.stream().map(Run::outcome).mapToDouble(measure::of));
    }

    /** Returns the run of median cost, or the dearer of the middle two. */
    Run medianRun(Cost cost) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(run -> cost.of(run.outcome())))
                .toList()
                .get(runs.size() / 2);
    }
}
