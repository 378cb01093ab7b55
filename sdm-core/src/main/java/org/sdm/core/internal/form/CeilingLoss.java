package org.sdm.core.internal.form;

import org.sdm.api.LinearModel;
import org.sdm.api.Loss;

/**
 * A loss whose curvature is min(ℓ″, ceiling): it is ℓ on the stretch around a typical score where ℓ″ stays under the
 * ceiling, and goes on as a parabola beyond. It reports the lowest ceiling as its smoothness, since {@link CeilingForm}
 * shortens the steps by the factor by which it raises that.
 */
final class CeilingLoss implements Loss {
    // The optimum's scores differ from the typical one, so some room saves the first rise.
    private static final double HEADROOM = 2;
    // The parabola's slope is off by only the square of the edge's error.
    private static final int HALVINGS = 30;

    private final Loss loss;
    private final double centre;
    private final double lowest;
    private double ceiling;

    CeilingLoss(LinearModel model) {
        loss = model.loss();
        centre = model.typicalScore();
        double largest = model.typicalCurvature();
        for (int i = 0; i < model.size(); i++) {
            double own = model.weight(i) > 0 ? loss.curvature(centre, model.target(i)) : 0;
            largest = own > largest && Double.isFinite(own) ? own : largest;
        }
        lowest = HEADROOM * largest;
        ceiling = lowest;
    }

    /** Sets the ceiling to this multiple of the lowest, between sweeps. */
    void raise(double factor) {
        ceiling = factor * lowest;
    }

    /** Returns the multiple of the lowest ceiling that the model's rows need at x. */
    double neededAt(LinearModel model, double[] x) {
        double largest = 0;
        for (int i = 0; i < model.size(); i++) {
            if (model.weight(i) > 0) {
                largest = Math.max(largest, loss.curvature(model.rows().dot(i, x), model.target(i)));
            }
        }
        return largest / lowest;
    }

    @Override
    public double value(double score, double target) {
        double edge = edgeTowards(score, target);
        double beyond = score - edge;
        return loss.value(edge, target) + beyond * (loss.derivative(edge, target) + 0.5 * ceiling * beyond);
    }

    @Override
    public double derivative(double score, double target) {
        double edge = edgeTowards(score, target);
        return loss.derivative(edge, target) + ceiling * (score - edge);
    }

    @Override
    public double smoothness() {
        return lowest;
    }

    @Override
    public double curvature(double score, double target) {
        double own = loss.curvature(score, target);
        return own <= ceiling ? own : ceiling;
    }

    /** Returns the score itself if it is under the ceiling, and else where the way to it from the centre meets the ceiling. */
    private double edgeTowards(double score, double target) {
        if (loss.curvature(score, target) <= ceiling) {
            return score;
        }
        double inside = centre;
        double outside = score;
        // Halvings count only from the first point inside, so that a score far out costs no accuracy.
        for (int left = HALVINGS; left > 0 && Double.isFinite(outside); left -= inside == centre ? 0 : 1) {
            double middle = 0.5 * (inside + outside);
            if (middle == inside || middle == outside) {
                break;
            } else if (loss.curvature(middle, target) <= ceiling) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
