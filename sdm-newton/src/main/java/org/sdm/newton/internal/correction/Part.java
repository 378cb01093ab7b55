package org.sdm.newton.internal.correction;

import org.sdm.internal.numerics.Vectors;

/**
 * A sum of smooth functions of one number each, as a share of the correction's objective. It follows x by increments,
 * which keeps the distance to a kink exact where a fresh a·x would round it away.
 */
abstract class Part {
    /** For each function, its place. */
    final int[] places;
    /** For each function, its argument. */
    final double[] arguments;

    private final double[] changes;
    private final double[] slopes;

    /** Takes the value in every place. */
    Part(int[] places, double[] values) {
        this.places = places;
        arguments = Vectors.of(places.length, i -> values[places[i]]);
        changes = new double[places.length];
        slopes = new double[places.length];
    }

    abstract double slope(int i, double argument);

    abstract double curvature(int i, double argument);

    /** Makes the present slopes the multipliers. */
    void updateMultipliers() {}

    /** Returns Σ (the change that this would make)²/σ_i. */
    double multiplierChange() {
        return 0;
    }

    /** Sets the penalty of a row of norm 1. */
    void setPenalty(double sigma) {}

    final void addSlopes(double[] sums) {
        for (int i = 0; i < places.length; i++) {
            slopes[i] = slope(i, arguments[i]);
            sums[places[i]] += slopes[i];
        }
    }

    final void addCurvatures(double[] sums) {
        for (int i = 0; i < places.length; i++) {
            sums[places[i]] += curvature(i, arguments[i]);
        }
    }

    /** Takes the change in every place, after {@link #addSlopes}. */
    final void aim(double[] direction) {
        for (int i = 0; i < places.length; i++) {
            changes[i] = direction[places[i]];
        }
    }

    /** Returns how much the derivative along the direction grows from the present point to this length. */
    final double slopeGain(double length) {
        double sum = 0;
        for (int i = 0; i < places.length; i++) {
            sum += changes[i] * (slope(i, arguments[i] + length * changes[i]) - slopes[i]);
        }
        return sum;
    }

    final void move(double length) {
        Vectors.addTo(arguments, length, changes);
    }
}
