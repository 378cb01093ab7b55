package org.sdm.core.internal.math;

import org.sdm.api.LinearModel;
import org.sdm.api.Loss;

/** Recognizes losses of score − target alone, from whose targets a large offset can be taken without loss of digits. */
public final class Residuals {
    private static final int PROBED_ROWS = 8;
    private static final double[] PROBES = {-300.5, -2.25, -0.375, 0.015625, 0.75, 41};
    // Two formulas for one number agree to a few units in the last place.
    private static final double AGREEMENT = 1e-13;

    private Residuals() {}

    /** Returns whether ℓ(s, y) = ℓ(s − y, 0), as far as probes at the model's own targets and at others show. */
    public static boolean suffice(LinearModel model) {
        Loss loss = model.loss();
        try {
            loss.checkTarget(0);
            for (double target : PROBES) {
                loss.checkTarget(target);
                if (!agrees(loss, target)) {
                    return false;
                }
            }
        } catch (IllegalArgumentException notEveryTarget) {
            return false;
        }
        for (int probe = 0; probe < PROBED_ROWS; probe++) {
            if (!agrees(loss, model.target((int) ((long) probe * model.size() / PROBED_ROWS)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean agrees(Loss loss, double target) {
        for (double probe : PROBES) {
            for (double score : new double[] {target + probe, target + probe * target / 1024}) {
                double residual = score - target;
                if (!isNear(loss.value(score, target), loss.value(residual, 0))
                        || !isNear(loss.derivative(score, target), loss.derivative(residual, 0))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isNear(double a, double b) {
        return a == b || Math.abs(a - b) <= AGREEMENT * Math.abs(b);
    }
}
