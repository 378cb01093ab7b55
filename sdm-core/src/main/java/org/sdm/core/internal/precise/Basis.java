package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.PivotedCholesky;
import org.sdm.core.internal.math.Columns;
import org.sdm.core.internal.math.LongVector;
import org.sdm.core.internal.math.Rounding;
import org.sdm.internal.numerics.Vectors;

/**
 * Directions T_k for x, in which no column of B = AT nearly cancels against the others. A column that does is replaced
 * by what the others leave of it, and that is formed from the data in extended precision. The Gram matrix only proposes
 * the combination, and a further round mends its error, so this is as accurate as a QR factorization, while every other
 * column stays as sparse as it was. What is left of a column at the level of the data's own rounding is made 0.
 */
final class Basis {

    // A column within an angle of 1e-3 of the others is replaced, so a factor of the rest keeps ten digits.
    private static final double WEAK = 1e-6;
    // A round resolves at least three of the sixteen digits that can cancel.
    private static final int MAX_ROUNDS = 8;
    // A number written with 15 digits is off by up to 5e-15 of itself, and by a quarter of that on average.
    private static final double NOISE = 2 * Rounding.OF_A_SUM;

    private final List<Piece> pieces;
    private final int width;
    private final int intercept;
    /** For each piece, its B. */
    private final Rows[] rows;
    /** For each piece, the directions along which it changes only by rounding. */
    private final boolean[][] flat;
    /** Null stands for the unit vector. */
    private final @Nullable LongVector[] directions;

    private int changes;

    /** Starts from the variables themselves. The intercept, unless it is −1, is never replaced in favour of another column. */
    Basis(List<Piece> pieces, int width, int intercept) {
        this.pieces = pieces;
        this.width = width;
        this.intercept = intercept;
        rows = pieces.stream().map(piece -> piece.rows).toArray(Rows[]::new);
        flat = new boolean[rows.length][width];
        directions = new LongVector[width];
    }

    Rows rows(int piece) {
        return rows[piece];
    }

    /** Returns whether T_k is other than a unit vector. */
    boolean isReplaced(int k) {
        return directions[k] != null;
    }

    /** Returns T_k, which must not be changed. */
    LongVector direction(int k) {
        LongVector direction = directions[k];
        if (direction == null) {
            direction = LongVector.of(new double[width]);
            direction.set(k, 1);
        }
        return direction;
    }

    /** Sets x ← x + Tu. */
    void move(LongVector x, double[] u) {
        for (int k = 0; k < width; k++) {
            addDirection(x, k, u[k]);
        }
    }

    private void addDirection(LongVector x, int k, double length) {
        LongVector direction = directions[k];
        if (direction == null) {
            x.add(k, length, 1);
        } else if (length != 0) {
            x.add(length, direction);
        }
    }

    /** Returns the directions that no piece sees. */
    int[] unseen() {
        double[] seen = new double[width];
        Arrays.stream(rows).forEach(matrix -> Vectors.addTo(seen, 1, Columns.squares(matrix, row -> 1)));
        return IntStream.range(0, width).filter(k -> seen[k] == 0).toArray();
    }

    /** Separates the columns under these weights of each piece's rows, and returns whether that was completed. */
    boolean condition(List<double[]> weights, Effort effort) {
        return separate(() -> gram(weights), factor -> dropNoise(factor.weak(), weights, factor), effort);
    }

    /** Does the same for a matrix that is formed in the present basis, and takes no column for rounding. */
    boolean adaptTo(Supplier<double[][]> matrix, Effort effort) {
        return separate(matrix, factor -> {}, effort);
    }

    /** Returns how many times columns have been replaced. */
    int changes() {
        return changes;
    }

    /** Returns Σ h_i·b_i·b_iᵀ over all pieces. */
    double[][] gram(List<double[]> weights) {
        double[][] gram = new double[width][width];
        for (int p = 0; p < rows.length; p++) {
            pieces.get(p).grams.add(rows[p], weights.get(p), gram);
        }
        return gram;
    }

    /** Columns of which most is left come first: the rest of one may be only the error of the round before. */
    private boolean separate(Supplier<double[][]> matrix, Consumer<PivotedCholesky> afterRound, Effort effort) {
        double[] first = new double[width];
        for (int round = 0; effort.allowsFactor(); round++) {
            double[][] gram = matrix.get();
            Arrays.setAll(first, k -> Math.max(first[k], gram[k][k]));
            double[] left = Vectors.of(width, k -> Vectors.ratio(gram[k][k], first[k]));
            PivotedCholesky factor = new PivotedCholesky(gram, WEAK, intercept, left);
            int[] weak = factor.weak();
            if (weak.length == 0) {
                return true;
            }
            if (round == MAX_ROUNDS || !effort.allowsPrecisePasses(weak.length)) {
                return false;
            }
            for (int k : weak) {
                LongVector rest = direction(k).copy();
                move(rest, Vectors.times(-1, factor.combinationFor(k)));
                directions[k] = rest;
                Arrays.stream(flat).forEach(ofPiece -> ofPiece[k] = false);
            }
            changes++;
            rebuild(weak);
            afterRound.accept(factor);
        }
        return false;
    }

    /** Finds the pieces for which a new direction is only rounding. */
    private void dropNoise(int[] weak, List<double[]> weights, PivotedCholesky factor) {
        double[] before = weightedSquares(
                weights, pieces.stream().map(piece -> piece.rows).toList());
        double[] after = weightedSquares(weights, List.of(rows));
        int[] small = Arrays.stream(weak)
                .filter(k -> Math.sqrt(after[k]) <= noise(k, before))
                .toArray();
        if (small.length == 0) {
            return;
        }
        boolean[][] flatBefore = flatAlong(small, weights);
        int[] faint = Arrays.stream(small)
                .filter(k ->
                        IntStream.range(0, rows.length).anyMatch(p -> flatBefore[p][k] && isWeighted(weights.get(p))))
                .toArray();
        if (faint.length == 0) {
            return;
        }
        double[] spread = Vectors.of(width, j -> Math.sqrt(factor.inverseForm(rowOfT(j))));
        for (int k : faint) {
            // An entry that noise in the data can explain would let a constraint on its variable see the direction.
            double noise = noise(k, before);
            LongVector direction = direction(k);
            IntStream.range(0, width)
                    .filter(j -> j != k && Math.abs(direction.high()[j]) <= noise * spread[j])
                    .forEach(j -> direction.set(j, 0));
        }
        rebuild(faint);
        boolean[][] flatAfter = flatAlong(faint, weights);
        for (int k : faint) {
            boolean everywhere = IntStream.range(0, rows.length)
                    .allMatch(p -> flatBefore[p][k] || flatAfter[p][k] || !isWeighted(weights.get(p)));
            for (int p = 0; p < rows.length; p++) {
                flat[p][k] = flatAfter[p][k] || everywhere && flatBefore[p][k];
            }
        }
        rebuild(faint);
    }

    /** Weights have no say here: a heavy row's rounding must not hide what a light one shows. */
    private boolean[][] flatAlong(int[] faint, List<double[]> weights) {
        boolean[][] isFlat = new boolean[rows.length][width];
        for (int p = 0; p < rows.length; p++) {
            Piece piece = pieces.get(p);
            double[] own = weights.get(p);
            double[] counted =
                    Vectors.of(own.length, row -> own[row] > 0 || piece.constrains(row) || !isWeighted(own) ? 1 : 0);
            double[] before = Columns.squares(piece.rows, row -> counted[row]);
            double[] after = Columns.squares(rows[p], row -> counted[row]);
            for (int k : faint) {
                isFlat[p][k] = Math.sqrt(after[k]) <= noise(k, before);
            }
        }
        return isFlat;
    }

    private static boolean isWeighted(double[] weights) {
        return Arrays.stream(weights).anyMatch(weight -> weight > 0);
    }

    /** Returns the norm of the rounding in A·T_k, given the squared norms of A's columns. */
    private double noise(int k, double[] squares) {
        double[] direction = direction(k).high();
        double size = 0;
        for (int j = 0; j < width; j++) {
            size += Math.abs(direction[j]) * Math.sqrt(squares[j]);
        }
        return NOISE * size;
    }

    private double[] weightedSquares(List<double[]> weights, List<Rows> matrices) {
        double[] sums = new double[width];
        for (int p = 0; p < matrices.size(); p++) {
            double[] own = weights.get(p);
            Vectors.addTo(sums, 1, Columns.squares(matrices.get(p), row -> own[row]));
        }
        return sums;
    }

    private double[] rowOfT(int j) {
        return Vectors.of(width, k -> isReplaced(k) ? direction(k).high()[j] : j == k ? 1 : 0);
    }

    /** Brings B up to date with these directions. */
    private void rebuild(int[] renewed) {
        for (int p = 0; p < rows.length; p++) {
            // Rows that are formed at each use would get slower with each round that builds on them.
            boolean afresh = rows[p].isStreamed();
            boolean[] changed = new boolean[width];
            (afresh ? IntStream.range(0, width).filter(this::isReplaced) : Arrays.stream(renewed))
                    .forEach(k -> changed[k] = true);
            Rows given = pieces.get(p).rows;
            rows[p] = TurnedRows.of(given, afresh ? given : rows[p], changed, flat[p], this::direction);
        }
    }
}
