package org.sdm.core.internal.certificate;

import org.sdm.api.Accuracy;

/**
 * What a full pass found.
 *
 * @param accuracy the figures that users see
 * @param error how far the point is from optimal; within the tolerance only if the accuracy's own error is
 * @param dualSum y = Σ A_jᵀβ_j
 * @param termsValue the terms' share of the objective
 * @param variablePart the objective without its constant
 */
public record Measurement(Accuracy accuracy, double error, double[] dualSum, double termsValue, double variablePart) {}
