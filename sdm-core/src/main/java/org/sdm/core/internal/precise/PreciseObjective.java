package org.sdm.core.internal.precise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.LongVector;
import org.sdm.core.internal.math.Rounding;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Kinks;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/** A problem's objective and constraints at one point, the anchor, with nothing lost to cancellation in Ax − b. */
public final class PreciseObjective {
    /** The families of terms come first, in their order. */
    final List<Piece> pieces = new ArrayList<>();
    /** The piece with the most entries among those of the objective that have a matrix, or −1. */
    final int data;

    private final int ofRegularizer;
    private final double constant;
    private double[] anchor = {};

    /** Takes a problem whose f can be evaluated. */
    public PreciseObjective(Problem problem) {
        int variables = problem.variables();
        problem.terms().forEach(family -> pieces.add(pieceOf(family)));
        for (Smooth part : problem.smooth().map(Smooth::parts).orElse(List.of())) {
            pieces.add(
                    part instanceof LinearModel model
                            ? LossPiece.of(model)
                            : part instanceof Quadratic quadratic
                                    ? new QuadraticPiece(quadratic, variables)
                                    : GradientPiece.of((SmoothFunction) part, variables));
        }
        data = largestData(problem);
        pieces.add(LossPiece.ofCurvature(problem.diagonal(), variables));
        ofRegularizer = pieces.size();
        addRegularizer(problem);
        double[] cost = Vectors.of(variables, problem.diagonal()::linear);
        if (Vectors.largest(cost) > 0) {
            pieces.add(KinkPiece.ofLinear(cost));
        }
        constant = Problems.constant(problem);
    }

    private int largestData(Problem problem) {
        int found = -1;
        for (int p = 0; p < pieces.size(); p++) {
            Rows rows = pieces.get(p).rows;
            boolean fitted = p >= problem.terms().size()
                    ? pieces.get(p) instanceof LossPiece || rows.maxNonzeros() > 1
                    : !(problem.terms().get(p) instanceof Constraints) && rows.maxNonzeros() > 1;
            found = fitted
                            && (found < 0
                                    || rows.nonzeros() > pieces.get(found).rows.nonzeros())
                    ? p
                    : found;
        }
        return found;
    }

    private static Piece pieceOf(Terms family) {
        if (family instanceof BlockTerms blocks) {
            return ProxPiece.of(blocks);
        }
        Kinks kinks = Kinks.of(family).orElse(null);
        if (kinks == null) {
            return ProxPiece.of((RowTerms) family);
        }
        if (family instanceof RowTerms terms) {
            double weight =
                    IntStream.range(0, terms.size()).mapToDouble(terms::weight).sum();
            return new KinkPiece(
                    kinks, weight * atFirstKnot(terms.function().pieces().orElseThrow()));
        }
        return new KinkPiece(kinks, 0);
    }

    private static double atFirstKnot(PiecewiseLinear function) {
        return function.value(function.knot(0));
    }

    private void addRegularizer(Problem problem) {
        int variables = problem.variables();
        if (problem.regularizer() instanceof Regularizer.Separable separable) {
            double atKnots = separable
                    .penalty()
                    .pieces()
                    .map(PreciseObjective::atFirstKnot)
                    .orElse(0.0);
            pieces.add(new KinkPiece(
                    Kinks.of(separable),
                    atKnots * Arrays.stream(separable.weights()).sum()));
            if (separable.penalty().pieces().isEmpty()) {
                pieces.add(ProxPiece.of(Problems.penaltyAsTerms(separable)));
            }
            return;
        }
        Prox whole = ((Regularizer.Whole) problem.regularizer()).function();
        pieces.add(pieceOf(whole.asConstraints(variables)
                .map(Terms.class::cast)
                .orElseGet(() -> BlockTerms.whole(variables, whole))));
    }

    /** Moves the anchor. */
    public PreciseObjective anchorAt(LongVector x) {
        anchor = x.high().clone();
        pieces.forEach(piece -> piece.anchorAt(x));
        return this;
    }

    /** Returns the objective without its constant. */
    public double variablePart() {
        return pieces.stream().mapToDouble(Piece::value).sum();
    }

    /** Returns the constant. */
    public double constant() {
        return constant;
    }

    /** Returns the sum of the sizes of the objective's pieces. */
    double magnitude() {
        return pieces.stream().mapToDouble(piece -> Math.abs(piece.value())).sum();
    }

    /** Returns the most that a constraint is broken by, divided by 1 + |its bound|. */
    public double infeasibility() {
        double worst = 0;
        for (Piece piece : pieces) {
            for (int j = 0; j < piece.terms(); j++) {
                double violation = piece.violation(j);
                worst = violation == 0 ? worst : Math.max(worst, violation / (1 + piece.bound(j)));
            }
        }
        return worst;
    }

    /**
     * Hands over each term that is broken by more than this share of its own terms, at an x with entries of these sizes,
     * or that strains the pieces' resistances by more than is allowed.
     */
    void forEachBroken(
            double share, double[] entries, List<double[]> resistances, double allowed, ObjIntConsumer<Piece> action) {
        for (int p = 0; p < pieces.size(); p++) {
            Piece piece = pieces.get(p);
            double[] forgiven =
                    piece.stiffness().isUsed() ? Vectors.times(share, sizes(piece, entries)) : new double[0];
            for (int j = 0; forgiven.length > 0 && j < piece.terms(); j++) {
                double violation = piece.violation(j);
                if (violation != 0
                        && !(violation <= piece.sizeOfViolated(j, forgiven)
                                && piece.strain(j, resistances.get(p), forgiven) <= allowed)) {
                    action.accept(piece, j);
                }
            }
        }
    }

    /** Returns Σ resistance·violation² over all rows. */
    double strain(List<double[]> resistances) {
        double sum = 0;
        for (int p = 0; p < pieces.size(); p++) {
            Piece piece = pieces.get(p);
            double[] forgiven = Vectors.times(Rounding.OF_A_SUM, sizes(piece, anchor));
            for (int j = 0; piece.stiffness().isUsed() && j < piece.terms(); j++) {
                sum += piece.strain(j, resistances.get(p), forgiven);
            }
        }
        return sum;
    }

    /** Starts the families from their duals, and a separable R from whatever balances them. */
    void startFrom(Problem problem, PrimalDual given) {
        double[] rest = Vectors.of(anchor.length, k -> problem.diagonal().derivative(k, anchor[k]));
        for (int f = 0; f < given.duals().length; f++) {
            pieces.get(f).startFrom(given.duals()[f]);
            problem.terms().get(f).rows().addTransposed(given.duals()[f], rest);
        }
        if (given.duals().length > 0 && problem.regularizer() instanceof Regularizer.Separable) {
            problem.smooth().ifPresent(smooth -> ((SmoothFunction) smooth).addGradient(anchor, rest));
            pieces.get(ofRegularizer).startFrom(Vectors.times(-1, rest));
        }
    }

    /**
     * Returns how much the objective changes if each a·x − b is off by the rounding of its own terms, Σ|a_k·x_k| + |b|.
     * An x that dwarfs every number that it is compared with counts only up to {@link Rounding#MOST_CANCELLATION} times
     * their size, so that a point cannot earn slack by lying far out.
     */
    public double rounding() {
        List<double[]> sizes =
                pieces.stream().map(piece -> sizes(piece, anchor)).toList();
        double thresholds = 0;
        double compared = 0;
        for (int p = 0; p < pieces.size(); p++) {
            for (int row = 0; row < sizes.get(p).length; row++) {
                double threshold = Math.min(pieces.get(p).threshold(row), sizes.get(p)[row]);
                thresholds += threshold;
                compared += threshold > 0 ? sizes.get(p)[row] : 0;
            }
        }
        double counted = compared > 0 ? Math.min(1, Rounding.MOST_CANCELLATION * thresholds / compared) : 1;
        double sum = Rounding.OF_A_SUM * Math.abs(constant);
        for (int p = 0; p < pieces.size(); p++) {
            double[] errors = sizes.get(p);
            Arrays.setAll(errors, row -> Rounding.OF_ITS_TERMS * counted * errors[row]);
            sum += pieces.get(p).sensitivity(errors);
        }
        return Double.isFinite(sum) ? sum : 0;
    }

    private static double[] sizes(Piece piece, double[] x) {
        int[] columns = new int[piece.rows.maxNonzeros()];
        double[] values = new double[columns.length];
        return Vectors.of(piece.rows.size(), row -> {
            double size = Math.abs(piece.offsets[row]);
            for (int e = piece.rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                size += Math.abs(values[e] * x[columns[e]]);
            }
            return size;
        });
    }
}
