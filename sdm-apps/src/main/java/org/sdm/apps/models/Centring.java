package org.sdm.apps.models;

import java.util.Arrays;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.models.Deviations;

/**
 * The variables of a fit with several scores: w_k = s_k·z_k and b = c − Σ m_k·w_k. The solver rescales only losses of
 * one score by itself. The s_k are powers of two, so zeros and bounds map back exactly.
 */
final class Centring {
    private final double[] scales;
    private final double[] means;

    private Centring(double[] scales, double[] means) {
        this.scales = scales;
        this.means = means;
    }

    /** Returns the change for this data and number of scores. For one score it changes nothing. */
    static Centring of(Rows features, boolean intercept, int scores) {
        int width = features.columns();
        double[] scales = new double[width];
        double[] means = new double[width];
        Arrays.fill(scales, 1);
        if (scores == 1) {
            return new Centring(scales, means);
        }
        double[] shares = new double[features.size()];
        Arrays.fill(shares, 1.0 / shares.length);
        features.addTransposed(shares, means);
        double[] deviations = Deviations.of(features, shares).values();
        int[] nonzeros = new int[width];
        double[] squares = new double[width];
        int[] columns = new int[features.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < features.size(); row++) {
            int count = features.copyRow(row, columns, values);
            for (int entry = 0; entry < count; entry++) {
                nonzeros[columns[entry]]++;
                squares[columns[entry]] += values[entry] * values[entry];
            }
        }
        for (int k = 0; k < width; k++) {
            // Centring a column that is mostly zeros would fill it, and gain little.
            boolean centred = intercept && 2L * nonzeros[k] > features.size();
            double size = centred ? deviations[k] : Math.sqrt(squares[k] / nonzeros[k]);
            means[k] = centred ? means[k] : 0;
            scales[k] = size > 0 && Double.isFinite(size) ? Math.scalb(1.0, -Math.getExponent(size * Math.sqrt(2))) : 1;
        }
        return new Centring(scales, means);
    }

    /** Returns (w, b), given (z, c). */
    LinearPredictor restore(LinearPredictor solved) {
        double[] coefficients = solved.coefficients();
        double intercept = solved.intercept();
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] *= scales[k];
            intercept -= means[k] * coefficients[k];
        }
        return new LinearPredictor(coefficients, intercept);
    }

    double scale(int k) {
        return scales[k];
    }

    /** Returns the rows on z or (z, c) that have the same products as these on w or (w, b). */
    Rows apply(Rows rows) {
        int width = scales.length;
        double[] factors = Arrays.copyOf(scales, width + 1);
        factors[width] = 1;
        if (rows.columns() > factors.length) {
            // Only a fit of one score has an offset's column.
            return rows;
        }
        if (rows.columns() == width || Arrays.stream(means).allMatch(mean -> mean == 0)) {
            return rows.scaleColumns(factors);
        }
        return rows.centreColumns(width, Arrays.copyOf(means, width + 1), factors);
    }
}
