package org.sdm.core.internal.polish;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.sdm.core.internal.math.Vectors;
import org.sdm.core.internal.terms.Kinks;

/** Kinks in an augmented Lagrangian: at distance e from its knot, a kink has the slope clip(β + σe). */
final class KinkPart extends Part {
    private final Kinks kinks;
    private final double[] multipliers;
    private final double[] inverseSquaredNorms;
    private double sigma = 1;

    /** Splits each row's dual among its kinks, favouring those on whose side of the knot x lies. */
    KinkPart(Kinks kinks, IntToDoubleFunction squaredNorm, double[] x, double[] duals) {
        super(kinks.rows(), kinks.indices());
        this.kinks = kinks;
        inverseSquaredNorms = Vectors.of(indices.length, i -> {
            double squared = squaredNorm.applyAsDouble(indices[i]);
            return squared > 0 ? 1 / squared : 0;
        });
        Arrays.setAll(arguments, i -> -kinks.knots()[i]);
        start(x);
        multipliers = kinks.split(duals, arguments);
    }

    @Override
    double slope(int i, double distance) {
        return kinks.clip(i, multipliers[i] + sigma * inverseSquaredNorms[i] * distance);
    }

    @Override
    double curvature(int i, double distance) {
        double slope = slope(i, distance);
        return slope > kinks.left()[i] && slope < kinks.right()[i] ? sigma * inverseSquaredNorms[i] : 0;
    }

    @Override
    double multiplierChange() {
        double sum = 0;
        for (int i = 0; i < indices.length; i++) {
            double change = slope(i, arguments[i]) - multipliers[i];
            sum += change == 0 ? 0 : change * change / (sigma * inverseSquaredNorms[i]);
        }
        return sum;
    }

    @Override
    double updateMultipliers() {
        double change = multiplierChange();
        Arrays.setAll(multipliers, i -> slope(i, arguments[i]));
        return change;
    }

    @Override
    void setPenalty(double sigma) {
        this.sigma = sigma;
    }

    /** Puts each variable whose kink is active exactly on its knot. The rows must be the identity's. */
    void snap(double[] x) {
        for (int i = 0; i < indices.length; i++) {
            if (curvature(i, arguments[i]) > 0) {
                x[indices[i]] = kinks.knots()[i];
            }
        }
    }
}
