package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.PivotedCholesky;
import org.sdm.internal.numerics.Vectors;

/**
 * Looks for a direction along which no summand ever rises and one keeps falling, although its slope dies out. Separable
 * classes have one, and so has −log x. The gradient vanishes along it, so residuals and gaps do not show it.
 */
final class Runaway {
    // Rounding leaves traces in entries that should be 0. The direction with the fewest entries is tried first.
    private static final double[] FAINT_SHARES = {0.3, 0.1, 1e-3, 1e-6, 1e-9, 1e-12, 1e-15, 0};
    // A row falls only if it does by more than the rounding that excuses a rise.
    private static final double FALLS = 4 * Combination.CANCELLED;
    // Dependent columns can inflate the terms of every row, so a rise must also be slight beside the steepest fall.
    private static final double SLIGHT = 1e-2;

    // So many rows in general position leave pivots far above this share of the diagonal, and that far above rounding.
    private static final int ROWS_PER_VARIABLE = 4;
    private static final double CLEAR_PIVOT = 1e-6;

    private final Summands summands;
    private final Recession cone;
    private final Rows rows;
    private final RowSum falling;
    private final double[] columnSizes;
    private final int[] columns;
    private final double[] values;
    private final Means meter;

    private Runaway(Summands summands, Recession cone, Means meter) {
        this.summands = summands;
        this.cone = cone;
        this.meter = meter;
        rows = cone.buildRows();
        columns = new int[rows.columns()];
        values = new double[rows.columns()];
        falling = new RowSum(rows.columns());
        RowSum all = new RowSum(rows.columns());
        for (int j = 0; j < rows.size(); j++) {
            all.add(rows, j, 1);
            falling.add(rows, j, cone.kinds.get(j).fall().isPresent() ? 1 : 0);
        }
        columnSizes = all.size;
    }

    /** Tries single variables, then the point that the run has reached, and then solves for a direction. */
    static Optional<Direction> search(Summands summands, double[] x, Means meter) {
        if (!summands.mayKeepFalling() || isPinned(summands)) {
            return Optional.empty();
        }
        Recession cone = new Recession(summands);
        if (!cone.isOpen()) {
            return Optional.empty();
        }
        Runaway search = new Runaway(summands, cone, meter);
        return search.verified(search.singleVariables())
                .or(() -> search.tidied(x))
                .or(search::solved);
    }

    /** Returns whether some rows that can move neither way, such as equations or slabs, clearly span all directions. */
    private static boolean isPinned(Summands summands) {
        int width = summands.variables();
        for (Summands.Scalars group : summands.scalars()) {
            Rows rows = group.rows();
            // The factor must cost no more than the rows themselves.
            int count = Math.min(rows.size(), ROWS_PER_VARIABLE * width);
            if (count < width || PivotedCholesky.cost(width) > rows.nonzeros()) {
                continue;
            }
            double[] weights = new double[rows.size()];
            for (int i = 0; i < count; i++) {
                int j = (int) ((long) i * rows.size() / count);
                Tails tails = group.tails().apply(j);
                weights[j] = tails.largestMove() == 0 && tails.leastMove() == 0 ? 1 : 0;
            }
            double[][] gram = rows.gram(weights);
            if (IntStream.range(0, width).allMatch(k -> gram[k][k] > 0)
                    && new PivotedCholesky(gram, CLEAR_PIVOT, -1).weak().length == 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the sum of the moves of single variables that lower some rows and raise none. */
    private double[] singleVariables() {
        double[] d = Vectors.of(
                columns.length, k -> Vectors.clip(0 - Math.signum(falling.sum[k]), cone.lower[k], cone.upper[k]));
        for (int j = 0; j < rows.size(); j++) {
            for (int e = rows.copyRow(j, columns, values) - 1; e >= 0; e--) {
                if (values[e] * d[columns[e]] > 0
                        || values[e] != 0 && cone.kinds.get(j).isEquation()) {
                    d[columns[e]] = 0;
                }
            }
        }
        return Vectors.of(d.length, k -> Vectors.ratio(d[k], columnSizes[k]));
    }

    /** Solves for a d in the cone at which the rows that can fall add up to −1 or less. */
    private Optional<Direction> solved() {
        Constraints level = Constraints.between(
                rows,
                Vectors.of(rows.size(), j -> cone.kinds.get(j).isEquation() ? 0 : Double.NEGATIVE_INFINITY),
                new double[rows.size()]);
        Constraints falls = Constraints.atMost(Rows.dense(new double[][] {falling.sum}), -1);
        CuttingPlanes planes = new CuttingPlanes(
                new ConvexSystem(new LinearSystem(List.of(level, falls), cone.lower, cone.upper), List.of()), meter);
        return planes.search().refutation().isPresent() ? Optional.empty() : tidied(planes.x());
    }

    private Optional<Direction> tidied(double[] guess) {
        double[] d = Vectors.of(guess.length, k -> Vectors.clip(guess[k], cone.lower[k], cone.upper[k]));
        double[] weights = Vectors.of(d.length, k -> Math.abs(d[k]) * columnSizes[k]);
        double largest = Arrays.stream(weights).max().orElse(0);
        return Arrays.stream(FAINT_SHARES)
                .mapToObj(share -> verified(Vectors.of(d.length, k -> weights[k] > share * largest ? d[k] : 0)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Direction> verified(double[] d) {
        Verdict.Descent descent = null;
        double steepestFall = 0;
        double steepestRise = 0;
        for (int j = 0; j < rows.size(); j++) {
            double change = 0;
            double size = 0;
            for (int e = rows.copyRow(j, columns, values) - 1; e >= 0; e--) {
                change += values[e] * d[columns[e]];
                size += Math.abs(values[e] * d[columns[e]]);
            }
            Recession.Kind kind = cone.kinds.get(j);
            double rise = Vectors.ratio(kind.isEquation() ? Math.abs(change) : change, size);
            if (!(rise <= Combination.CANCELLED)) {
                return Optional.empty();
            }
            steepestRise = Math.max(steepestRise, rise);
            if (kind.fall().isPresent() && rise < -FALLS) {
                steepestFall = Math.max(steepestFall, -rise);
                descent = descent == Verdict.Descent.WITHOUT_END
                        ? descent
                        : kind.fall().get();
            }
        }
        return descent != null && steepestRise <= SLIGHT * steepestFall && blocksAgree(d)
                ? Optional.of(new Direction(d, descent))
                : Optional.empty();
    }

    /** The cone knows a loss of several scores by only some of its slopes, so each is asked about d itself. */
    private boolean blocksAgree(double[] d) {
        boolean falls = false;
        for (Summands.Blocks group : summands.blocks()) {
            for (int j = 0; group.mayFall() && j < group.count(); j++) {
                int start = group.start(j);
                double[] u = Vectors.of(group.size(j), i -> group.rows().dot(start + i, d));
                double rounding = Combination.CANCELLED
                        * IntStream.range(start, start + u.length)
                                .mapToDouble(row -> RowSum.size(group.rows(), row, d))
                                .sum();
                if (Vectors.norm(u) > rounding && group.slopes().apply(j) instanceof Gradients loss) {
                    double[] slope = loss.furthestAlong(u).orElse(null);
                    if (slope == null || Vectors.dot(slope, u) > rounding * Vectors.norm(slope)) {
                        return false;
                    }
                    falls = falls || Tails.keepsFalling(t -> Vectors.dot(loss.gradient(Far.times(t, u)), u));
                }
            }
        }
        return falls || summands.blocks().stream().noneMatch(Summands.Blocks::mayFall);
    }
}
