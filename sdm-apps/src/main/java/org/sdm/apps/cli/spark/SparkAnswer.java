package org.sdm.apps.cli.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Ray;
import org.sdm.api.Result;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.internal.cluster.Session;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.core.internal.rounds.RoundsResult;

/**
 * An answer from Spark, with the rounds that it took.
 *
 * @param answer what one machine would say
 * @param rounds how often the executors were asked, over all parts; null if a part was left unfinished
 * @param workingSet the most rows that the driver held
 * @param listed the constraints that have an entry in the duals, or null for all of them
 * @param proof the constraints' multipliers in the first ray
 */
record SparkAnswer(Answer answer, @Nullable Integer rounds, int workingSet, long @Nullable [] listed, double[] proof)
        implements Answer {
    /** Up to this many constraints each has a dual; past it only those that bind do. */
    static final int MOST_DUALS = 1_000_000;

    /** {@code runs} gives null for a part that was left behind, whose duals are then not known. */
    static Answer of(
            Outcome outcome,
            Function<Result, @Nullable RoundsResult> runs,
            long constraints,
            Session session,
            BiFunction<Outcome, UserConstraints, Answer> answer) {
        List<RoundsResult> known =
                outcome.results().stream().map(runs).filter(Objects::nonNull).toList();
        long[] binding = known.stream()
                .flatMapToLong(run -> Arrays.stream(run.constraints()))
                .distinct()
                .sorted()
                .toArray();
        long[] listed = constraints > MOST_DUALS
                ? binding
                : LongStream.range(0, constraints).toArray();
        List<Result> results = outcome.results().stream()
                .map(result -> constraints == 0 ? result : withDuals(result, duals(runs.apply(result), listed)))
                .toList();
        double[] proof = results.stream()
                .flatMap(result -> result.ray().stream())
                .filter(ray -> constraints > 0)
                .map(ray -> ray.multipliers().get(0))
                .findFirst()
                .orElse(new double[0]);
        List<String> names = session.names(binding);
        UserConstraints named = constraints == 0
                ? UserConstraints.NONE
                : UserConstraints.named(k -> {
                    int at = Arrays.binarySearch(binding, listed[k]);
                    return at >= 0 ? names.get(at) : "constraint " + (listed[k] + 1);
                });
        return new SparkAnswer(
                answer.apply(new Outcome(outcome.parts(), results, outcome.settings(), outcome.seconds()), named),
                known.size() == results.size()
                        ? Integer.valueOf(
                                known.stream().mapToInt(RoundsResult::rounds).sum())
                        : null,
                known.stream().mapToInt(RoundsResult::largestWorkingSet).max().orElse(0),
                constraints > MOST_DUALS ? listed : null,
                proof);
    }

    private static double[] duals(@Nullable RoundsResult run, long[] listed) {
        double[] duals = new double[listed.length];
        Arrays.fill(duals, run == null ? Double.NaN : 0);
        for (int k = 0; run != null && k < run.duals().length; k++) {
            duals[Arrays.binarySearch(listed, run.constraints()[k])] = run.duals()[k];
        }
        return duals;
    }

    private static Result withDuals(Result result, double[] duals) {
        return new Result(
                result.status(),
                result.message(),
                result.x(),
                List.of(duals),
                result.ray().map(ray -> new Ray(List.of(duals), ray.direction(), ray.names())),
                result.accuracy(),
                result.passes(),
                result.iterations(),
                result.seconds(),
                result.provenance(),
                result.warnings(),
                result.work());
    }

    @Override
    public void describe(Summary summary) {
        if (rounds != null) {
            summary.fact(
                    "spark",
                    NumberText.count(rounds, "round") + ", with at most " + NumberText.count(workingSet, "row")
                            + " on the driver");
        }
        if (listed != null) {
            summary.fact("duals", "kept only for the constraints that bind");
        }
        answer.describe(summary);
    }

    @Override
    public void illustrate(Page page) {
        answer.illustrate(page);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        if (rounds != null) {
            json.field("rounds", rounds.longValue()).field("largest_working_set", (long) workingSet);
        }
        answer.write(json);
        if (listed != null) {
            json.field("dual_indices", listed);
        }
    }

    @Override
    public void save(AtomicFile file) {
        answer.save(file);
    }

    @Override
    public double[] perConstraint(List<double[]> byFamily) {
        return proof;
    }
}
