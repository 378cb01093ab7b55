package org.sdm.core.internal.polish;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Diagonal;
import org.sdm.api.Quadratic;
import org.sdm.core.internal.linear.Hessian;
import org.sdm.core.internal.math.LineSearch;
import org.sdm.core.internal.math.Vectors;

/**
 * The function that one round of polishing minimizes: f, the terms and R smoothed around their multipliers, and
 * (ε/2)‖x − anchor‖². It is convex, with a gradient that is linear wherever the same kinks are active.
 */
final class Lagrangian {
    private static final int MAX_TRIALS = 40;
    private static final double ROUNDING = 1e-15;

    private final Diagonal diagonal;
    private final @Nullable Quadratic quadratic;
    private final List<Part> rowParts;
    private final KinkPart regularizer;
    private final List<Part> parts;
    private final LineSearch lineSearch = new LineSearch(MAX_TRIALS);
    private final double[] x;
    /** x − anchor, summed from the moves so that it is exact however small. */
    private final double[] moved;

    private double proximity;
    private double gradientScale;

    Lagrangian(
            Diagonal diagonal, @Nullable Quadratic quadratic, List<Part> rowParts, KinkPart regularizer, double[] x) {
        this.diagonal = diagonal;
        this.quadratic = quadratic;
        this.rowParts = rowParts;
        this.regularizer = regularizer;
        this.x = x.clone();
        parts = Stream.concat(rowParts.stream(), Stream.of(regularizer)).toList();
        moved = new double[x.length];
    }

    void setWeights(double penalty, double proximity) {
        this.proximity = proximity;
        parts.forEach(part -> part.setPenalty(penalty));
    }

    /** Returns x with the variables on R's active kinks exactly there. */
    double[] snappedX() {
        double[] snapped = x.clone();
        regularizer.snap(snapped);
        return snapped;
    }

    /** Returns the squared size of the move that {@link #endRound()} would make final. */
    double progress() {
        return proximity * Vectors.dot(moved, moved)
                + parts.stream().mapToDouble(Part::multiplierChange).sum();
    }

    /** Moves the anchor and the multipliers to the present point. */
    void endRound() {
        Arrays.fill(moved, 0);
        parts.forEach(Part::updateMultipliers);
    }

    double[] gradient() {
        double[] gradient = Vectors.of(x.length, k -> diagonal.derivative(k, x[k]) + proximity * moved[k]);
        gradientScale = Vectors.norm(gradient);
        if (quadratic != null) {
            quadratic.addGradient(x, gradient);
            gradientScale += quadratic.smoothness() * Vectors.norm(x);
        }
        for (Part part : parts) {
            double[] slopes = part.slopesByRow();
            part.rows.addTransposed(slopes, gradient);
            gradientScale += part.sizeOfSum(slopes);
        }
        return gradient;
    }

    Hessian hessian() {
        double[] own = Vectors.of(x.length, k -> diagonal.curvature(k) + proximity);
        double[] pinned = regularizer.curvatures();
        for (int i = 0; i < pinned.length; i++) {
            own[regularizer.indices[i]] += pinned[i];
        }
        return new Hessian(
                        own,
                        quadratic == null ? null : quadratic.matrix(),
                        rowParts.stream()
                                .map(part -> Hessian.WeightedRows.nonzero(part.rows, part.indices, part.curvatures()))
                                .toList())
                .folded();
    }

    /** Returns whether the latest gradient is no more than the rounding of its parts. */
    boolean isRounding(double[] gradient) {
        return Vectors.norm(gradient) <= ROUNDING * gradientScale;
    }

    /** Returns how many lengths the latest search tried. */
    int trials() {
        return lineSearch.trials();
    }

    /** Moves to the minimum along a direction in which the derivative is {@code slope} &lt; 0, and returns the length. */
    double search(double[] direction, double slope) {
        double bend = 0;
        for (int k = 0; k < x.length; k++) {
            double coupled = quadratic == null ? 0 : quadratic.matrix().dot(k, direction);
            bend += direction[k] * ((diagonal.curvature(k) + proximity) * direction[k] + coupled);
        }
        double curvature = Math.max(bend, 0);
        parts.forEach(part -> part.aim(direction));
        double length = lineSearch.root(
                t -> slope
                        + t * curvature
                        + parts.stream().mapToDouble(part -> part.slopeGain(t)).sum(),
                slope);
        parts.forEach(part -> part.move(length));
        Vectors.addTo(x, length, direction);
        Vectors.addTo(moved, length, direction);
        return length;
    }
}
