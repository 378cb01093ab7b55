package org.sdm.apps.models;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.core.Solver;
import org.sdm.internal.numerics.Spacing;

/**
 * Solves a {@link Trend} for falling λ, and may cross-validate them. In the result, a point's strength is λ, and its x is
 * the fitted series itself.
 */
public final class TrendPath {
    private static final int USUAL_COUNT = 100;
    // That of a PenaltyPath.
    private static final double USUAL_RATIO = 1e-4;

    private final DetrendedSeries series;
    private double[] lambdas = {};
    private @Nullable Folds folds;
    private SolveMethod method = Solver::solve;
    private Consumer<PathPoint> listener = point -> {};

    private TrendPath(DetrendedSeries series) {
        this.series = series;
        grid(USUAL_COUNT);
    }

    /** Starts from equally spaced values, and the order from 0 to 3. */
    public static TrendPath of(double[] series, int order) {
        return new TrendPath(Trend.detrend(null, series, order));
    }

    /** Starts from values at finite, strictly rising positions. */
    public static TrendPath of(double[] positions, double[] series, int order) {
        return new TrendPath(Trend.detrend(positions, series, order));
    }

    /**
     * Asks for this many λ, by default 100, down to 1e-4 times the first. The useful range grows with the number n of
     * points, so the grid goes on to σ·h^k if that is lower, though not below n^−(k+1) times the first. Here h is the mean
     * gap, and σ the median of the series' differences over the norms of their rows, which measures the noise.
     */
    public TrendPath grid(int count) {
        Differences differences = series.differences();
        double[] changes = differences.of(series.values());
        Arrays.setAll(changes, j -> Math.abs(changes[j]) / Math.sqrt(differences.squaredNorm(j)));
        Arrays.sort(changes);
        int gaps = differences.columns() - 1;
        double noise = changes.length == 0
                ? 0
                : changes[changes.length / 2] * StrictMath.pow(series.spacing().meanGap(gaps, gaps), series.order());
        double lowest = StrictMath.pow(gaps + 1, -series.order() - 1);
        return grid(count, Math.min(USUAL_RATIO, Math.max(lowest, noise * series.scale() / first())));
    }

    /**
     * Asks for λ that fall geometrically to {@code ratio} times the first. That is the least which leaves no kink, or 1 if
     * the series is itself a polynomial.
     */
    public TrendPath grid(int count, double ratio) {
        if (count < 2 || !(ratio > 0 && ratio < 1)) {
            throw new IllegalArgumentException("a path needs at least 2 points, and a ratio between 0 and 1");
        }
        double first = first();
        return lambdas(IntStream.range(0, count)
                .mapToDouble(k -> first * StrictMath.pow(ratio, k / (count - 1.0)))
                .toArray());
    }

    /** Asks for these positive λ, which are solved from the largest down, and once each. */
    public TrendPath lambdas(double... values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("a path needs values that are finite and positive");
        }
        lambdas = values.clone();
        return this;
    }

    /**
     * Also solves each λ without every {@code count}-th interior point, in each of the ways to do so. The error at such a
     * point is the squared distance from the polynomial through the max(2, k + 1) fitted values around it.
     */
    public TrendPath crossValidate(int count) {
        folds = Folds.interleaved(count, series.values().length);
        return this;
    }

    /** Sets a listener, which the calling thread gives each point once it is solved. */
    public TrendPath listener(Consumer<PathPoint> value) {
        listener = value;
        return this;
    }

    /** Sets how each solve calls the solver. */
    public TrendPath solvedBy(SolveMethod value) {
        method = value;
        return this;
    }

    /** Solves the path, with limits, threads and checkpoints as in {@link PenaltyPath#solve}. */
    public PathResult solve(Solver solver, Settings settings) {
        Map<Integer, DetrendedSeries> byFirstHeldOut = new ConcurrentHashMap<>(Map.of(-1, series));
        Map<Problem, Trend> trends = Collections.synchronizedMap(new WeakHashMap<>());
        PenaltyPath path = PenaltyPath.of(series.values().length, (weights, lambda) -> {
                    Trend trend = new Trend(
                            byFirstHeldOut.computeIfAbsent(
                                    firstHeldOut(weights),
                                    unused -> series.select(IntStream.range(0, weights.length)
                                            .filter(i -> weights[i] > 0)
                                            .toArray())),
                            lambda);
                    Problem problem = trend.problem();
                    trends.put(problem, trend);
                    return problem;
                })
                .strengths(lambdas)
                .listener(listener)
                .solvedBy((same, problem, own) -> fit(Objects.requireNonNull(trends.get(problem)), problem, same, own));
        if (folds != null) {
            path.crossValidate(
                    folds, (heldOut, results) -> errors(heldOut, results.get(0).x()));
        }
        return path.solve(solver, settings);
    }

    /** Returns the kinks at a point of the path, in rising order. */
    public List<Trend.Kink> kinks(PathPoint point) {
        return new Trend(series, point.strength())
                .kinksOfFitted(point.result().x(), point.result().duals());
    }

    private double first() {
        double kinkless = Polynomials.largest(series.duals()) * series.scale();
        return kinkless > 0 ? kinkless : 1;
    }

    private static int firstHeldOut(double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] == 0)
                .findFirst()
                .orElse(-1);
    }

    private Result fit(Trend trend, Problem problem, Solver solver, Settings settings) {
        Result result = trend.solve((stage, own) -> method.solve(solver, stage, own), trend.started(settings, problem));
        return new Result(
                result.status(),
                result.message(),
                trend.fitted(result),
                result.duals(),
                result.ray(),
                result.accuracy(),
                result.passes(),
                result.iterations(),
                result.seconds(),
                result.provenance(),
                result.warnings(),
                result.work());
    }

    /** Interpolates by Lagrange's formula, in values measured from a neighbour so that an offset costs no digits. */
    private double[] errors(int[] heldOut, double[] fitted) {
        int[] kept = IntStream.range(0, series.values().length)
                .filter(i -> Arrays.binarySearch(heldOut, i) < 0)
                .toArray();
        int width = Math.min(kept.length, Math.max(2, series.order() + 1));
        Spacing spacing = series.spacing();
        double[] errors = new double[heldOut.length];
        for (int h = 0; h < errors.length; h++) {
            int point = heldOut[h];
            int before = point - h - 1;
            int from = Math.max(0, Math.min(kept.length - width, before - (width - 1) / 2));
            double miss = fitted[before] - series.values()[point];
            for (int a = from; a < from + width; a++) {
                double term = fitted[a] - fitted[before];
                for (int b = from; b < from + width; b++) {
                    term *= a == b ? 1 : spacing.distance(kept[b], point) / spacing.distance(kept[b], kept[a]);
                }
                miss += term;
            }
            errors[h] = miss * miss;
        }
        return errors;
    }
}
