package org.sdm.core.internal.form;

import java.util.stream.IntStream;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.internal.numerics.Vectors;

/**
 * A quadratic model of Σ w_i·ℓ(c_i) around scores c̄: (u/2)‖S·c − p‖² up to a constant, with u·s_i² = w_i·h_i and
 * p_i = s_i·c̄_i − w_i·ℓ′(c̄_i)/(u·s_i). The h_i are ℓ″(c̄_i), but at least a share of ℓ's typical curvature. That share starts
 * at 1, where the model lies above a loss of bounded curvature, and falls while the model proves good. A quadratic loss is its own model.
 */
final class LossModel {
    private static final double LEAST_DAMPING = 1e-8;
    private static final double DAMPING_CHANGE = 8;
    private static final double ENOUGH_DESCENT = 0.1;
    private static final double ROUNDING = 1e-13;
    private static final double SHORTEST_SHARE = 1e-9;

    /** u, which lets even weights under a quadratic loss leave the data unscaled. */
    final double unit;

    final double[] scales;
    final double[] centre;
    private final LinearModel model;
    private final double[] scores;
    private final double[] slopes;
    private double damping = 1;

    /** Starts around the scores 0. */
    LossModel(LinearModel model) {
        this.model = model;
        boolean even = IntStream.range(0, model.size()).allMatch(i -> model.weight(i) == model.weight(0));
        unit = even ? model.weight(0) * model.typicalCurvature() : 1;
        scales = new double[model.size()];
        centre = new double[model.size()];
        scores = new double[model.size()];
        slopes = new double[model.size()];
        expandAround(scores);
    }

    void expandAround(double[] given) {
        Loss loss = model.loss();
        double least = damping * model.typicalCurvature();
        for (int i = 0; i < scores.length; i++) {
            scores[i] = given[i];
            slopes[i] = model.slope(i, given[i]);
            double bend = model.weight(i) == 0 ? least : Math.max(loss.curvature(given[i], model.target(i)), least);
            if (Double.isNaN(slopes[i] + bend) && Double.isFinite(given[i] * given[i])) {
                throw new NumericalFailure("the loss", loss);
            }
            scales[i] = Math.sqrt(model.weight(i) * bend / unit);
            centre[i] = scales[i] * given[i] - Vectors.ratio(slopes[i], unit * scales[i]);
        }
    }

    /**
     * Moves the model towards these scores as far as the objective falls, and returns the share of the way. It stays,
     * and returns 0, while the model itself has not fallen.
     *
     * @param restChange how much the rest of the objective changes on the whole way
     */
    double moveTowards(double[] target, double restChange) {
        double linear = restChange;
        double quadratic = 0;
        for (int i = 0; i < scores.length; i++) {
            double move = target[i] - scores[i];
            linear += slopes[i] * move;
            quadratic += 0.5 * unit * scales[i] * scales[i] * move * move;
        }
        double start = lossAt(scores);
        double noise = ROUNDING * Math.abs(start);
        for (double share = 1; share > SHORTEST_SHARE && linear + quadratic <= noise; share /= 2) {
            double kept = 1 - share;
            double[] trial = Vectors.of(scores.length, i -> target[i] + kept * (scores[i] - target[i]));
            if (lossAt(trial) + share * restChange <= start + ENOUGH_DESCENT * share * linear + noise) {
                damping = Vectors.clip(damping * (kept > 0 ? DAMPING_CHANGE : 1 / DAMPING_CHANGE), LEAST_DAMPING, 1);
                expandAround(trial);
                return share;
            }
        }
        return 0;
    }

    private double lossAt(double[] at) {
        double sum = 0;
        for (int i = 0; i < at.length; i++) {
            sum += model.value(i, at[i]);
        }
        return sum;
    }

    /** Returns the model's own slope at a row's score. */
    double slope(int i, double score) {
        return slopes[i] + unit * scales[i] * scales[i] * (score - scores[i]);
    }

    /** Returns the slope of the loss, and of the model, at c̄_i. */
    double slopeAtCentre(int i) {
        return slopes[i];
    }

    void exchange(Ledger ledger) {
        damping = ledger.exchange("damping", damping);
        ledger.exchange("scores", scores);
        ledger.exchange("slopes", slopes);
        ledger.exchange("scales", scales);
        ledger.exchange("centre", centre);
    }
}
