package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.PivotedCholesky;
import org.sdm.core.internal.math.LongVector;
import org.sdm.internal.numerics.LineSearch;
import org.sdm.internal.numerics.Vectors;

/**
 * Repairs the duals. It looks for the move u at which the pieces' answers balance, G(u) = Σ Bᵀ·answer(t + Bu) = 0, for
 * then they are a feasible dual point. G is the gradient of a convex function, an augmented Lagrangian, and the search
 * is Newton's method with the true curvature and a line search.
 */
final class Balance {
    // The slopes carry a few ulps each, and a factor of ten digits leaves a few hundred after its last refinement.
    private static final double ROUNDING = 256 * Math.ulp(1.0);
    // Along a direction with no curvature yet, this share of the metric stands in until the line search finds some.
    private static final double DAMPING = 1e-4;
    private static final double LEAST_PIVOT = 16 * Math.ulp(1.0);
    // A pivot below this leaves a direction under six digits.
    private static final double SPOILT = 1e-10;
    // Once it is this small, the residual falls at once or is held up by noise in a prox.
    private static final double NEARLY_BALANCED = 1e-7;
    private static final int PATIENCE = 4;
    // Each step can take in one more kink, and up to one a variable binds.
    private static final int SPARE_STEPS = 50;

    // Enough to find the length within 20 orders of magnitude, and then all its digits, as a far and narrow kink needs.
    private static final int MAX_TRIALS = 100;

    private final List<Piece> pieces;
    private final Frame frame;
    private final Effort effort;
    private final LongVector x;
    private final int width;
    private final double[][] arguments;
    private final double[][] slopes;
    private final LineSearch lineSearch = new LineSearch(MAX_TRIALS);
    private double[] gradient = {};
    private double residual = Double.POSITIVE_INFINITY;
    private boolean exact;
    private boolean seen;
    private int steps;
    private @Nullable PivotedCholesky factor;

    /** Starts at the pieces' anchor x, which it moves. */
    Balance(List<Piece> pieces, Frame frame, Effort effort, LongVector x) {
        this.pieces = pieces;
        this.frame = frame;
        this.effort = effort;
        this.x = x;
        width = x.high().length;
        arguments = pieces.stream().map(piece -> piece.arguments.clone()).toArray(double[][]::new);
        slopes = Arrays.stream(arguments).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * Returns the largest |G_k|, with its rounding, over the pull √(scale·M_k) that the objective can exert along that
     * direction. The duals have no say in the pull, so huge ones that cancel cannot make a residual look small. Only
     * where a binding term holds the direction does it take up the duals' rounding.
     */
    double residual() {
        return residual;
    }

    /** Returns whether each G_k is only the rounding of its own terms, which leaves at least half the digits of the pull. */
    boolean isExact() {
        return seen && exact && residual * residual <= Math.ulp(1.0);
    }

    /** Returns the share of the scale that the residual can hide, along any direction whose curvature is more than rounding. */
    double hidden() {
        return isExact() ? 0 : seen ? Math.min(1, residual * residual / Math.ulp(1.0)) : 1;
    }

    /** Returns whether the search came as near as noise in the answers allows. */
    boolean isSolved() {
        return seen && (exact || residual <= NEARLY_BALANCED);
    }

    int steps() {
        return steps;
    }

    /** Searches, and makes the last answers the pieces' duals. It returns false if the work ran out or a number overflowed. */
    boolean restore() {
        frame.suits(arguments);
        measure();
        double least = residual;
        for (int idle = 0; !seen && steps < SPARE_STEPS + 2 * width; steps++) {
            if (exact || idle >= PATIENCE) {
                // A basis that suited terms which no longer bind can hide a direction from the residual.
                seen = frame.suits(arguments);
                idle = 0;
            } else if (!Double.isFinite(residual) || !step()) {
                return false;
            }
            if (!seen) {
                measure();
                idle = residual > NEARLY_BALANCED || residual < 0.5 * least ? 0 : idle + 1;
                least = Math.min(least, residual);
            }
        }
        for (int p = 0; p < arguments.length; p++) {
            pieces.get(p).settle(arguments[p]);
        }
        return Double.isFinite(residual);
    }

    private void measure() {
        LongVector sum = LongVector.of(new double[width]);
        double[] sizes = new double[width];
        int[] columns = new int[width];
        double[] values = new double[width];
        for (int p = 0; p < arguments.length; p++) {
            respond(p, arguments[p], slopes[p]);
            Rows rows = frame.basis().rows(p);
            for (int row = 0; row < rows.size(); row++) {
                double slope = slopes[p][row];
                double size = pieces.get(p).sizeOf(row, slope);
                for (int e = slope == 0 ? -1 : rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                    sum.add(columns[e], slope, values[e]);
                    sizes[columns[e]] += Math.abs(size * values[e]);
                }
            }
        }
        gradient = sum.high();
        residual = 0;
        exact = true;
        for (int k = 0; k < width; k++) {
            double pull = Math.sqrt(frame.scale()) * Math.sqrt(frame.metric().diagonal[k]);
            double heldPull = Math.sqrt(frame.scale()) * Math.sqrt(frame.held(k));
            double ofDuals = Math.min(Math.abs(gradient[k]), ROUNDING * sizes[k]);
            double rest = Math.abs(gradient[k]) - ofDuals;
            residual = Math.max(
                    residual, Vectors.ratio(rest, pull) + Vectors.ratio(ofDuals + Math.ulp(1.0) * sizes[k], heldPull));
            exact &= Math.abs(gradient[k]) <= ROUNDING * (sizes[k] + pull);
        }
    }

    private void respond(int p, double[] at, double[] answers) {
        Piece piece = pieces.get(p);
        for (int j = 0, terms = piece.terms(); j < terms; j++) {
            piece.respond(j, at, answers);
        }
    }

    private boolean step() {
        if (factor == null || Vectors.largest(frame.metric().uncertain) > 0) {
            if (!effort.allowsFactor()) {
                return false;
            }
            factor = new PivotedCholesky(hessian(), LEAST_PIVOT, -1);
            if (factor.leastPivot() < SPOILT && !frame.suits(arguments)) {
                return true;
            }
        }
        double[] direction = Vectors.times(-1, factor.solve(gradient));
        double slope = Vectors.dot(gradient, direction);
        double[][] changes = new double[arguments.length][];
        for (int p = 0; p < changes.length; p++) {
            changes[p] = new double[arguments[p].length];
            frame.basis().rows(p).multiply(direction, changes[p]);
        }
        double length = lineSearch.root(trial -> slope + slopeGain(changes, trial), slope);
        frame.basis().move(x, Vectors.times(length, direction));
        for (int p = 0; p < changes.length; p++) {
            Vectors.addTo(arguments[p], length, changes[p]);
        }
        return effort.allowsStep(lineSearch.trials());
    }

    private double[][] hessian() {
        double[][] hessian = new double[width][width];
        for (int p = 0; p < arguments.length; p++) {
            pieces.get(p).addCurvature(frame.basis().rows(p), arguments[p], hessian);
        }
        double damping = Math.max(LEAST_PIVOT, DAMPING * Math.min(1, residual));
        for (int k = 0; k < width; k++) {
            hessian[k][k] = Math.max(0, hessian[k][k]) + damping * frame.metric().uncertain[k];
            // Differences leave the two triangles slightly apart.
            for (int l = 0; l < k; l++) {
                hessian[k][l] = 0.5 * (hessian[k][l] + hessian[l][k]);
                hessian[l][k] = hessian[k][l];
            }
        }
        return hessian;
    }

    /** Returns how much the derivative along a direction grows over this length, or +∞ beyond the finite numbers. */
    private double slopeGain(double[][] changes, double length) {
        double sum = 0;
        for (int p = 0; p < changes.length; p++) {
            double[] at = arguments[p].clone();
            Vectors.addTo(at, length, changes[p]);
            double[] answers = new double[at.length];
            respond(p, at, answers);
            for (int row = 0; row < at.length; row++) {
                sum += changes[p][row] * (answers[row] - slopes[p][row]);
            }
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }
}
