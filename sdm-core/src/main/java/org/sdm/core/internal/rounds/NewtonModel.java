package org.sdm.core.internal.rounds;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Rounding;
import org.sdm.core.internal.math.Sum;
import org.sdm.internal.numerics.Vectors;

/**
 * An {@link Expansion} at x₀ as the least squares ½‖M(x − x₀) + r‖², with MᵀM the Hessian and Mᵀr the gradient. M has
 * about as many rows as columns, and the data's own offsets and dependencies, which the driver's solver then deals with.
 */
final class NewtonModel {
    // As on one machine: a number written with 15 digits is off by about this share of itself.
    private static final double NOISE_OF_DATA = 2 * Rounding.OF_A_SUM;
    // Each level of joined factors adds an ulp or two, and there are up to some tens of levels.
    private static final double NOISE_OF_FACTOR = 16 * Rounding.OF_A_SUM;

    private final Expansion expansion;
    private final double[] centre;
    private final int intercept;
    /** The variable of each column: the intercept first, so that it is never the one that depends on others. */
    private final int[] order;

    private final double[][] columns;
    /** The column that each row of the factor starts at. */
    private final int[] pivots;

    private final double[] residuals;
    private final LinearModel model;
    private int rank;
    private boolean blind;
    private double rounding;

    /** Takes the data's value at x₀. The centre is 0 unless there is an intercept, whose column holds 1. */
    NewtonModel(Expansion expansion, double[] centre, int intercept, double[] x, double value) {
        this.expansion = expansion;
        this.centre = centre;
        this.intercept = intercept;
        int width = x.length;
        order = IntStream.concat(
                        IntStream.of(intercept).filter(k -> k >= 0),
                        IntStream.range(0, width).filter(k -> k != intercept))
                .toArray();
        columns = new double[width][];
        Arrays.setAll(columns, c -> Arrays.copyOf(expansion.factor().columns()[order[c]], width + 1));
        pivots = new int[width];
        residuals = new double[width + 1];
        double[] noises = Vectors.of(width, this::noise);
        for (int c = 0; c < width; c++) {
            take(c, noises);
        }
        // One more row holds what no step can gain, so that the solver's tolerance is a share of the true objective.
        residuals[rank] = Math.sqrt(Math.max(0, 2 * value - Vectors.dot(residuals, residuals)));
        model = leastSquares(x);
    }

    LinearModel model() {
        return model;
    }

    /** Returns whether the loss has a slope along a direction without curvature, which the model then does not see. */
    boolean isBlind() {
        return blind;
    }

    /** Returns how far the rounding of the model's targets can move its least value. */
    double rounding() {
        return rounding;
    }

    private double noise(int c) {
        double centred = Vectors.norm(columns[c]);
        return NOISE_OF_FACTOR * centred + NOISE_OF_DATA * Math.abs(centre[order[c]]) * Vectors.norm(columns[0]);
    }

    /** Gives the column a row of its own, unless what the earlier ones leave of it is rounding. */
    private void take(int c, double[] noises) {
        double[] column = columns[c];
        double noise = noises[c];
        double terms = expansion.terms()[order[c]];
        double slope = expansion.gradient()[order[c]];
        double[] rest = Arrays.copyOf(column, rank);
        for (int i = rank - 1; i >= 0; i--) {
            double[] pivot = columns[pivots[i]];
            double multiple = rest[i] / pivot[i];
            for (int above = 0; above < i; above++) {
                rest[above] -= multiple * pivot[above];
            }
            noise += Math.abs(multiple) * noises[pivots[i]];
            terms += Math.abs(multiple) * expansion.terms()[order[pivots[i]]];
            slope -= column[i] * residuals[i];
        }
        if (Triangle.normFrom(column, rank) <= noise) {
            Arrays.fill(column, rank, column.length, 0);
            blind |= !(Math.abs(slope) <= NOISE_OF_DATA * terms + noise * Vectors.norm(residuals));
        } else {
            Triangle.eliminate(columns, c, rank);
            residuals[rank] = slope / column[rank];
            pivots[rank++] = c;
        }
    }

    private LinearModel leastSquares(double[] x) {
        int height = rank + 1;
        double[][] rows = new double[height][x.length];
        // The solver knows an intercept by its constant column, so the rows are reflected to give it one.
        double level = intercept < 0 ? 0 : columns[0][0] / Math.sqrt(height);
        for (int c = 0; c < x.length; c++) {
            double[] column = spread(columns[c], height);
            for (int i = 0; i < height; i++) {
                rows[i][order[c]] = order[c] == intercept ? level : Math.fma(level, centre[order[c]], column[i]);
            }
        }
        Rows matrix = Rows.dense(rows);
        double[] spread = spread(residuals, height);
        double[] targets = new double[height];
        Sum target = new Sum();
        for (int i = 0; i < height; i++) {
            targets[i] = target.clear().add(matrix, i, x).add(-spread[i]).value();
            rounding += 0.5 * target.remainder() * target.remainder();
        }
        return LinearModel.of(matrix, targets, new HalfSquare()).withWeights(Vectors.of(height, i -> 1));
    }

    /** Applies the reflection that takes the first unit vector to a constant one. */
    private static double[] spread(double[] column, int height) {
        double entry = 1 / Math.sqrt(height);
        double along = Vectors.ratio(entry * Arrays.stream(column, 0, height).sum() - column[0], 1 - entry);
        return Vectors.of(height, i -> column[i] - along * (i == 0 ? entry - 1 : entry));
    }

    private record HalfSquare() implements Loss {
        @Override
        public double value(double score, double target) {
            return 0.5 * (score - target) * (score - target);
        }

        @Override
        public double derivative(double score, double target) {
            return score - target;
        }

        @Override
        public double smoothness() {
            return 1;
        }

        @Override
        public double curvature(double score, double target) {
            return 1;
        }

        @Override
        public double conjugate(double slope, double target) {
            return slope * (0.5 * slope + target);
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }
    }
}
