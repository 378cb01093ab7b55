package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The weights σ_j with which terms that are not smooth answer, β⁺ = prox of σφ* at β + σt, as in an augmented Lagrangian.
 * Each starts from what the objective resists its term with, so no choice of units has a say in it.
 */
final class Stiffness {
    // At this multiple of the resistance, a round shrinks the error of a lone dual by about as much.
    private static final double GROWTH = 10;
    // A dual that keeps its full speed has far to go, and units can put 36 orders of magnitude in its way.
    private static final double LEAP = 1000;
    private static final double FULL_SPEED = 0.9;
    // A dual is on its way if its term's distance from its image has fallen to this share since the round before.
    private static final double ON_ITS_WAY = 0.01;
    // A dual that changes by less than this share of itself has nothing more to learn.
    private static final double SETTLED = 1e-13;
    // Up to this multiple of the resistance, a factor keeps five of the ten digits that the basis leaves it.
    private static final double DOMINANT = 1e5;

    private final double[] firstResistances;
    private final double[] weights;
    private final double[] distances;
    private final double[] earlierDistances;

    Stiffness(int terms) {
        firstResistances = new double[terms];
        weights = new double[terms];
        distances = new double[terms];
        earlierDistances = new double[terms];
    }

    boolean isUsed() {
        return weights.length > 0;
    }

    double of(int j) {
        return weights[j];
    }

    void setResistance(int j, double value) {
        weights[j] = weights[j] == 0 ? GROWTH * value : Math.max(weights[j], value);
        firstResistances[j] = firstResistances[j] == 0 ? value : firstResistances[j];
    }

    /** Notes ‖β⁺ − β‖ and ‖β⁺‖ of one round. */
    void noteMove(int j, double change, double size) {
        earlierDistances[j] = distances[j];
        distances[j] = change > SETTLED * size ? change / weights[j] : 0;
    }

    /** Notes that a term is broken by this much, which a dual too large to change by it does not show. */
    void noteDistance(int j, double violation) {
        distances[j] = violation;
    }

    /** Stiffens the terms whose duals move slowly. */
    void stiffen() {
        for (int j = 0; j < weights.length; j++) {
            double kept = distances[j] / earlierDistances[j];
            if (kept > ON_ITS_WAY) {
                weights[j] *= kept > FULL_SPEED && kept < 1 / FULL_SPEED ? LEAP : GROWTH;
            }
        }
    }

    /** Returns whether some term has become so stiff that it would cost a factor the digits that the basis leaves it. */
    boolean dominates() {
        return IntStream.range(0, weights.length).anyMatch(j -> weights[j] > DOMINANT * firstResistances[j]);
    }

    /** Softens all terms, after a round that was too stiff to solve. None stays softer than its resistance. */
    void soften() {
        Arrays.setAll(weights, j -> weights[j] / GROWTH);
    }
}
