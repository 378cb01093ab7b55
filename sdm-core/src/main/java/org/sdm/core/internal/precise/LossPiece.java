package org.sdm.core.internal.precise;

import java.util.stream.IntStream;
import org.sdm.api.Diagonal;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Residuals;
import org.sdm.internal.numerics.Vectors;

/** Smooth functions w_i·ℓ(t_i, y_i) of one row each. The image is the argument itself. */
final class LossPiece extends Piece {
    private final Loss loss;
    private final double typicalCurvature;
    private final double[] weights;
    private final double[] targets;
    private double[] images = {};

    private LossPiece(
            Rows rows, double[] offsets, Loss loss, double typicalCurvature, double[] weights, double[] targets) {
        super(rows, offsets);
        this.loss = loss;
        this.typicalCurvature = typicalCurvature;
        this.weights = weights;
        this.targets = targets;
    }

    /** Where it can, it makes the targets the offsets, so that a residual keeps its digits beside a large target. */
    static LossPiece of(LinearModel model) {
        double[] weights = Vectors.of(model.size(), model::weight);
        double[] targets = Vectors.of(model.size(), model::target);
        double[] zeros = new double[model.size()];
        return Residuals.suffice(model)
                ? new LossPiece(model.rows(), targets, model.loss(), model.typicalCurvature(), weights, zeros)
                : new LossPiece(model.rows(), zeros, model.loss(), model.typicalCurvature(), weights, targets);
    }

    /** Returns ½ Σ q_k·(x_k − p_k)². */
    static LossPiece ofCurvature(Diagonal diagonal, int variables) {
        int[] curved = IntStream.range(0, variables)
                .filter(k -> diagonal.curvature(k) > 0)
                .toArray();
        return new LossPiece(
                Rows.selection(variables, curved),
                Vectors.of(curved.length, i -> diagonal.centre(curved[i])),
                new HalfSquare(),
                1,
                Vectors.of(curved.length, i -> diagonal.curvature(curved[i])),
                new double[curved.length]);
    }

    @Override
    double value(int i, double[] at) {
        return weights[i] == 0 ? 0 : weights[i] * loss.value(at[i], targets[i]);
    }

    @Override
    void respond(int i, double[] at, double[] slopes) {
        slopes[i] = weights[i] == 0 ? 0 : weights[i] * loss.derivative(at[i], targets[i]);
    }

    @Override
    void addCurvature(Rows inBasis, double[] at, double[][] hessian) {
        grams.add(
                inBasis,
                isParabola()
                        ? naturalCurvatures(1)
                        : Vectors.of(
                                at.length, i -> weights[i] == 0 ? 0 : weights[i] * loss.curvature(at[i], targets[i])),
                hessian);
    }

    @Override
    void settle(double[] at) {
        images = at.clone();
    }

    @Override
    double gap() {
        double sum = 0;
        for (int i = 0; i < images.length; i++) {
            double slope = weights[i] == 0 ? 0 : weights[i] * loss.derivative(images[i], targets[i]);
            sum += Math.abs(value(i, arguments) - value(i, images) - slope * (arguments[i] - images[i]));
        }
        return sum;
    }

    /** From far enough, a loss of bounded slope is a kink. */
    @Override
    double[] naturalCurvatures(double scale) {
        double share = scale / weights.length;
        return Vectors.of(weights.length, i -> {
            double bound = weights[i] * typicalCurvature;
            if (isParabola() || bound == 0) {
                return bound;
            }
            double far = Math.abs(arguments[i]) + Math.abs(targets[i]) + Math.sqrt(share / bound);
            double slope = weights[i]
                    * Math.max(Math.abs(loss.derivative(far, targets[i])), Math.abs(loss.derivative(-far, targets[i])));
            return slope > 0 ? Math.min(bound, slope * slope / share) : bound;
        });
    }

    @Override
    boolean isParabola() {
        return loss.isQuadratic();
    }

    @Override
    double threshold(int row) {
        return Math.abs(offsets[row] + targets[row]);
    }

    private record HalfSquare() implements Loss {
        @Override
        public double value(double score, double target) {
            return 0.5 * score * score;
        }

        @Override
        public double derivative(double score, double target) {
            return score;
        }

        @Override
        public double smoothness() {
            return 1;
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }
    }
}
