package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.core.internal.math.Columns;
import org.sdm.internal.numerics.Vectors;

/**
 * The basis that a check works in, and the metric along it. It follows the scale of the objective, and the terms that
 * bind once they are stiff: a stiff row makes the columns that it crosses nearly parallel, as a large offset does.
 */
final class Frame {
    // Natural curvatures follow the scale, and a basis made at this many times another scale has lost two of its ten
    // digits.
    static final double STALE_SCALE = 100;

    private final PreciseObjective objective;
    private final List<Piece> pieces;
    private final Effort effort;
    private final int width;
    private final int intercept;
    private Basis basis;
    private Metric metric;
    private @Nullable LeastNorm leastNorm;
    private List<double[]> natural = List.of();
    private double[] held;
    private double scale = 1;
    private double scaleOfBasis;
    private boolean stiff;
    private boolean clear;

    Frame(PreciseObjective objective, int width, Effort effort) {
        this.objective = objective;
        this.width = width;
        this.effort = effort;
        pieces = objective.pieces;
        intercept = objective.data < 0 ? -1 : Columns.lastConstant(pieces.get(objective.data).rows);
        basis = new Basis(pieces, width, intercept);
        held = new double[width];
        metric = new Metric(List.of(), basis, natural, held);
    }

    Basis basis() {
        return basis;
    }

    Metric metric() {
        return metric;
    }

    double scale() {
        return scale;
    }

    LeastNorm leastNorm() {
        return Objects.requireNonNull(leastNorm);
    }

    /** Returns M_k plus what the binding terms add to it, once they are stiff. */
    double held(int k) {
        return Math.max(held[k], metric.diagonal[k]);
    }

    /** Returns whether the problem's columns were found to stand clear of each other, or to depend on each other exactly. */
    boolean isClear() {
        return clear;
    }

    /** Fits itself and the pieces' stiffness to their anchor, where the objective has this size, and returns whether it could. */
    boolean fit(double size) {
        scale = size > 0 ? size : scale;
        if (!Double.isFinite(scale * scale)) {
            return false;
        }
        natural = pieces.stream().map(piece -> piece.naturalCurvatures(scale)).toList();
        boolean stale = scale > STALE_SCALE * scaleOfBasis || scaleOfBasis > STALE_SCALE * scale;
        boolean followsScale = pieces.stream().anyMatch(piece -> !piece.isParabola() && piece.terms() > 0);
        if ((leastNorm == null || stale && followsScale) && !makeBasis()) {
            return false;
        }
        metric = new Metric(pieces, basis, natural, held);
        for (int p = 0; p < pieces.size(); p++) {
            pieces.get(p).setStiffness(metric.resistances.get(p));
            stiff |= pieces.get(p).stiffness().dominates();
        }
        return true;
    }

    /** The objective comes first, since what resists a constraint shows only once its columns are apart. */
    private boolean makeBasis() {
        basis = new Basis(pieces, width, intercept);
        held = new double[width];
        leastNorm = null;
        scaleOfBasis = scale;
        if (objective.data >= 0 && !basis.condition(natural, effort)) {
            return false;
        }
        List<double[]> all = new Metric(pieces, basis, natural, held).weights;
        boolean constrained = IntStream.range(0, all.size()).anyMatch(p -> !Arrays.equals(all.get(p), natural.get(p)));
        if ((objective.data < 0 || constrained) && !basis.condition(all, effort)) {
            return false;
        }
        leastNorm = new LeastNorm(basis, width, intercept);
        int[] unseen = leastNorm.dependent();
        clear = IntStream.range(0, width).filter(basis::isReplaced).allMatch(k -> Arrays.binarySearch(unseen, k) >= 0);
        return true;
    }

    /** Adapts the basis to the stiff terms that bind at these arguments, and returns whether it suited them already. */
    boolean suits(double[][] arguments) {
        if (!stiff) {
            return true;
        }
        int before = basis.changes();
        boolean done = basis.adaptTo(() -> withBinding(arguments), effort);
        if (basis.changes() > before) {
            metric = new Metric(pieces, basis, natural, held);
        }
        return done && basis.changes() == before;
    }

    private double[][] withBinding(double[][] arguments) {
        double[][] matrix = basis.gram(metric.weights);
        for (int p = 0; p < pieces.size(); p++) {
            if (pieces.get(p).stiffness().isUsed()) {
                pieces.get(p).addCurvature(basis.rows(p), arguments[p], matrix);
            }
        }
        held = Vectors.of(width, k -> matrix[k][k]);
        return matrix;
    }
}
