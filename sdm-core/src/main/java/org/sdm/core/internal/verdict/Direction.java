package org.sdm.core.internal.verdict;

/**
 * A verified direction along which the objective keeps falling.
 *
 * @param d the direction
 * @param descent how it falls
 */
record Direction(double[] d, Verdict.Descent descent) {}
