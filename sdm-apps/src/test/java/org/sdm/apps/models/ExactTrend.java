package org.sdm.apps.models;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Trend filtering on uneven positions, straight from its definition and in 60 digits. */
record ExactTrend(double[] positions, double[] y, int order) {
    private static final MathContext DIGITS = new MathContext(60);

    /** Returns (primal − dual)/primal, where the dual objective at β, clipped to ±λ, is y·Dᵀβ − ½‖Dᵀβ‖². */
    double relativeGap(double lambda, double[] x, double[] duals) {
        BigDecimal[] pull = transposed(Arrays.stream(duals)
                .map(dual -> Math.max(-lambda, Math.min(lambda, dual)))
                .toArray());
        BigDecimal half = new BigDecimal("0.5");
        BigDecimal primal = BigDecimal.ZERO;
        BigDecimal dual = BigDecimal.ZERO;
        for (BigDecimal difference : differences(x)) {
            primal = primal.add(difference.abs().multiply(new BigDecimal(lambda)), DIGITS);
        }
        for (int i = 0; i < y.length; i++) {
            BigDecimal target = new BigDecimal(y[i]);
            primal = primal.add(new BigDecimal(x[i]).subtract(target).pow(2).multiply(half), DIGITS);
            dual = dual.add(pull[i].multiply(target.subtract(pull[i].multiply(half))), DIGITS);
        }
        return primal.subtract(dual).doubleValue() / primal.doubleValue();
    }

    BigDecimal[] differences(double[] x) {
        BigDecimal[] values = Arrays.stream(x).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        for (int k = 0; k <= order; k++) {
            BigDecimal[] scaled = scaled(values, k);
            values = new BigDecimal[scaled.length - 1];
            Arrays.setAll(values, i -> scaled[i + 1].subtract(scaled[i]));
        }
        return values;
    }

    BigDecimal[] transposed(double[] duals) {
        BigDecimal[] values = Arrays.stream(duals).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        for (int k = order; k >= 0; k--) {
            BigDecimal[] longer = new BigDecimal[values.length + 1];
            for (int i = 0; i < longer.length; i++) {
                longer[i] = (i > 0 ? values[i - 1] : BigDecimal.ZERO)
                        .subtract(i < values.length ? values[i] : BigDecimal.ZERO);
            }
            values = scaled(longer, k);
        }
        return values;
    }

    private BigDecimal[] scaled(BigDecimal[] values, int k) {
        BigDecimal[] scaled = values.clone();
        for (int i = 0; k > 0 && i < values.length; i++) {
            BigDecimal span = new BigDecimal(positions[i + k]).subtract(new BigDecimal(positions[i]));
            scaled[i] = values[i].multiply(BigDecimal.valueOf(k)).divide(span, DIGITS);
        }
        return scaled;
    }
}
