package org.sdm.newton.internal.model;

import org.sdm.api.RowTerms;

/**
 * Terms w·φ(s·t − b) of one number that are known only by their prox.
 *
 * @param terms the terms
 * @param start the place of the first
 */
public record Curves(RowTerms terms, int start) {
    /** Returns the prox of a term with this step. */
    public double prox(int j, double t, double step) {
        double scale = terms.scale(j);
        return terms.weight(j) == 0
                ? t
                : (terms.function().prox(scale * t - terms.offset(j), step * terms.weight(j) * scale * scale)
                                + terms.offset(j))
                        / scale;
    }

    /** Returns the prox of σ times a term's conjugate at β + σt, which spares the cancellation in Moreau's identity. */
    public double nextDual(int j, double dual, double t, double sigma) {
        double scale = terms.scale(j);
        double factor = terms.weight(j) * scale;
        return factor == 0
                ? 0
                : factor
                        * terms.function()
                                .conjugateProx(
                                        (dual + sigma * (t - terms.offset(j) / scale)) / factor,
                                        sigma / (factor * scale));
    }
}
