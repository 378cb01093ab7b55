package org.sdm.apps.cli.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.Accuracy;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;

/**
 * The results of a task's parts, seen as one: objectives and gaps add up, and the worst status stands for all.
 *
 * @param parts what was solved
 * @param results one for each part
 * @param settings the settings of the whole task
 * @param seconds how long the whole task took
 */
public record Outcome(List<Task.Part> parts, List<Result> results, Settings settings, double seconds) {
    private static final List<Status> WORST_FIRST = List.of(
            Status.NUMERICAL_FAILURE,
            Status.INFEASIBLE,
            Status.UNBOUNDED,
            Status.INTERRUPTED,
            Status.TIME_LIMIT,
            Status.PASS_LIMIT,
            Status.UNCERTIFIED,
            Status.OPTIMAL);

    /** Returns the result of a task that has one part. */
    public Result result() {
        return results.get(0);
    }

    public Status status() {
        return results.get(worst()).status();
    }

    public String message() {
        String message = results.get(worst()).message();
        if (status() == Status.UNBOUNDED && parts.get(worst()).maximized()) {
            message = message.replace("the objective falls", "the objective rises");
        }
        String advice =
                switch (status()) {
                    case INFEASIBLE -> parts.get(worst()).ifInfeasible();
                    case UNBOUNDED -> parts.get(worst()).ifUnbounded();
                    default -> "";
                };
        if (!advice.isEmpty()) {
            message += "; " + advice;
        }
        return status() == Status.OPTIMAL ? message : parts.get(worst()).prefix(message);
    }

    /** Returns whether x is worth showing and saving: an optimum, or the best point of a run that stopped early. */
    public boolean hasPoint() {
        return switch (status()) {
            case INFEASIBLE, UNBOUNDED, NUMERICAL_FAILURE -> false;
            case OPTIMAL, TIME_LIMIT, PASS_LIMIT, UNCERTIFIED -> isFinite();
            case INTERRUPTED -> isFinite() && results.stream().anyMatch(AbandonableSolve::wasChecked);
        };
    }

    private boolean isFinite() {
        return results.stream().allMatch(result -> Arrays.stream(result.x()).allMatch(Double::isFinite));
    }

    public Accuracy accuracy() {
        return new Accuracy(
                IntStream.range(0, results.size())
                        .mapToDouble(k ->
                                parts.get(k).asStated(results.get(k).accuracy()).objective())
                        .sum(),
                sum(Result::gap),
                largest(result -> result.accuracy().relativeGap()),
                largest(Result::infeasibility),
                largest(result -> result.accuracy().residual()),
                results.stream()
                        .map(result -> result.accuracy().evidence())
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
    }

    /** The parts have equally many terms, so the mean is all work on terms divided by their number. */
    public double passes() {
        return sum(Result::passes) / results.size();
    }

    public long iterations() {
        return results.stream().mapToLong(Result::iterations).sum();
    }

    public Work work() {
        return results.stream().map(Result::work).reduce(Work.NONE, Work::plus);
    }

    /** Returns that of the part whose status stands for all, with the reductions and notes of every part. */
    public Provenance provenance() {
        Provenance made = results.get(worst()).provenance();
        return new Provenance(
                made.version(),
                made.plugins(),
                settings,
                made.point(),
                made.foundBy(),
                ofAllParts(Provenance::reductions),
                made.step(),
                ofAllParts(Provenance::notes));
    }

    /** Returns who found the parts' points, each once. */
    public List<String> finders() {
        return ofAllParts(made -> List.of(made.foundBy()));
    }

    private List<String> ofAllParts(Function<Provenance, List<String>> words) {
        return results.stream()
                .flatMap(result -> words.apply(result.provenance()).stream())
                .distinct()
                .toList();
    }

    private int worst() {
        return IntStream.range(0, results.size())
                .boxed()
                .min(Comparator.comparingInt(
                        k -> WORST_FIRST.indexOf(results.get(k).status())))
                .orElseThrow();
    }

    private double sum(ToDoubleFunction<Result> measure) {
        return results.stream().mapToDouble(measure).sum();
    }

    private double largest(ToDoubleFunction<Result> measure) {
        return results.stream().mapToDouble(measure).max().orElseThrow();
    }
}
