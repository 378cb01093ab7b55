package org.sdm.apps.models;

import java.util.Arrays;
import org.sdm.internal.numerics.Spacing;

/**
 * What trend filtering needs of a series at any λ.
 *
 * @param values the series y
 * @param order the degree k of the pieces
 * @param differences the matrix D^(k+1)
 * @param residuals y less its least-squares polynomial
 * @param duals the β with Dᵀβ = residuals
 * @param gridded a polynomial near the least-squares one, on a binary grid if the positions allow
 */
record DetrendedSeries(
        double[] values, int order, Differences differences, double[] residuals, double[] duals, double[] gridded) {
    static DetrendedSeries of(Spacing spacing, double[] values, int order) {
        Differences differences = new Differences(spacing, order + 1);
        if (!Double.isFinite(differences.squares())) {
            throw new IllegalArgumentException("the gaps between the positions differ too widely for this order");
        }
        if (Polynomials.largest(differences.of(values)) == 0) {
            return new DetrendedSeries(
                    values, order, differences, new double[values.length], new double[differences.size()], values);
        }
        Polynomials polynomials = new Polynomials(spacing, order);
        double[] residuals = polynomials.residuals(values);
        return new DetrendedSeries(
                values,
                order,
                differences,
                residuals,
                differences.solveTransposed(residuals),
                polynomials.onGrid(values));
    }

    Spacing spacing() {
        return differences.spacing();
    }

    /** Returns what a difference in the user's positions is multiplied by in the spacing's own unit. */
    double scale() {
        return StrictMath.pow(spacing().unit(), order);
    }

    /** Returns the series of these points, given in rising order. */
    DetrendedSeries select(int[] points) {
        return of(
                spacing().select(points),
                Arrays.stream(points).mapToDouble(i -> values[i]).toArray(),
                order);
    }
}
