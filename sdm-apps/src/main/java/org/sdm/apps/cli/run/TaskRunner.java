package org.sdm.apps.cli.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.internal.models.CheckpointBook;
import org.sdm.core.Solver;

/** Solves tasks. This is the one place where the command line calls the solver and listens to it. */
public final class TaskRunner {
    private final Invocation invocation;
    private final AbandonableSolve abandonable = new AbandonableSolve();
    private final Solver solver;
    private final ProgressLine progress;

    private final BiConsumer<Task.Part, Progress> listener;

    public TaskRunner(Invocation invocation, BiConsumer<Task.Part, Progress> listener) {
        this.listener = listener;
        this.invocation = invocation;
        this.solver = invocation.solver();
        this.progress = new ProgressLine(invocation.console());
    }

    /**
     * Solves the parts in turn. Each gets an equal share of the time that is left, so that none is starved, and those
     * that needed more then go on with whatever the others did not use, from their checkpoints.
     */
    public Outcome solve(Task task, Settings settings) {
        if (task.path() != null) {
            throw new InputException("this command takes one problem, not a path; leave out --path and --cv");
        }
        long start = System.nanoTime();
        List<Task.Part> parts = task.parts();
        List<Result> results = new ArrayList<>();
        boolean timeIsShared = parts.size() > 1 && settings.timeLimit().isPresent();
        boolean saved = settings.checkpoints().isPresent();
        CheckpointBook book = new CheckpointBook(
                timeIsShared && !saved ? settings.withCheckpoints(unused -> {}, Duration.ofDays(1)) : settings,
                "parts",
                parts.size());
        try {
            for (int k = 0; k < parts.size(); k++) {
                Settings share = shareTime(settings, start, parts.size() - k);
                results.add(solve(parts.get(k), book.settingsFor(chapter(k), share), 0));
                if (!saved && results.get(k).status() != Status.TIME_LIMIT) {
                    book.forget(chapter(k)::equals);
                }
            }
            for (int k = 0; k < parts.size() && timeIsShared; k++) {
                Result early = results.get(k);
                Settings rest = shareTime(settings, start, 1);
                if (early.status() == Status.TIME_LIMIT
                        && !rest.timeLimit().orElseThrow().isZero()) {
                    Result late = solve(parts.get(k), book.settingsFor(chapter(k), rest), early.seconds());
                    // The checkpoint is older than the early point, and the time left may not have made up for that.
                    boolean behind = late.status() == Status.TIME_LIMIT
                            && late.accuracy().error() > early.accuracy().error();
                    results.set(k, behind ? early : late);
                }
            }
        } finally {
            progress.remove();
        }
        book.finish();
        return new Outcome(parts, List.copyOf(results), settings, (System.nanoTime() - start) / 1e9);
    }

    private static String chapter(int part) {
        return "part-" + part;
    }

    private Result solve(Task.Part part, Settings settings, double earlierSeconds) {
        Settings watched = settings.withCancellation(invocation.interruption()::isRequested)
                .withListener(check -> {
                    Progress stated = new Progress(
                            check.passes(),
                            check.iterations(),
                            earlierSeconds + check.seconds(),
                            part.asStated(check.accuracy()),
                            check.step(),
                            check.sampledTerms(),
                            check.point(),
                            check.work());
                    progress.show(part, stated);
                    listener.accept(part, stated);
                });
        Result result = Objects.requireNonNullElse(part.method(), abandonable)
                .solve(solver, part.problem().get(), watched);
        result.warnings().forEach(invocation.console()::warn);
        return result;
    }

    private static Settings shareTime(Settings settings, long start, int sharers) {
        return settings.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .map(left -> settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left.dividedBy(sharers)))
                .orElse(settings);
    }
}
