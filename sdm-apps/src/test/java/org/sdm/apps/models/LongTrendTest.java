package org.sdm.apps.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.api.Result;
import org.sdm.api.Status;
import org.sdm.core.Solver;

class LongTrendTest {
    private static final Solver SOLVER = Solver.create();

    @ParameterizedTest
    @CsvSource({
        "0, 100, 0, 1", "1, 1e5, 0, 1", "2, 1e5, 0, 1", "2, 1e9, 0, 1", "3, 10, 0, 1", "3, 1e6, 0, 1",
        "3, 1e9, 0, 1", "3, 5e10, 0, 1", "2, 1e5, 1e6, 1", "3, 1e7, 1e3, 1", "3, 1e9, 0, 1e-12", "2, 1e7, 0, 1e12"
    })
    void longPiecesAreOptimalInExactArithmetic(int order, double lambda, double offset, double unit) {
        double[] y = noisySine(offset, unit);
        Trend trend = Trend.of(y, order, lambda * unit);

        Result result = trend.solve(SOLVER, trend.settings().withMaxPasses(100));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.provenance().settings().tolerance())
                .isEqualTo(trend.settings().tolerance());
        assertThat(trend.kinks(result)).isNotEmpty();
        assertThat(exactRelativeGap(
                        y, lambda * unit, trend.fitted(result), result.duals().get(0)))
                .isBetween(0.0, 1e-6);
    }

    @Test
    void aPenaltyBeyondDoublePrecisionEndsAtOnceWithATrueGap() {
        double[] y = noisySine(0, 1);
        Trend trend = Trend.of(y, 3, 1e12);

        Result result = trend.solve(SOLVER, trend.settings().withMaxPasses(1000));

        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.message()).contains("rounding the duals");
        assertThat(result.passes()).isLessThan(100);
        assertThat(exactRelativeGap(
                        y, 1e12, trend.fitted(result), result.duals().get(0)))
                .isBetween(0.0, result.accuracy().relativeGap());
    }

    @Test
    void aSteepTrendKeepsToThePassLimitWithoutAFinisher() {
        Trend trend = Trend.of(noisySine(0, 1), 3, 1e9);

        Result result =
                trend.solve(SOLVER, trend.settings().withFinisher("none").withMaxPasses(20));

        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.passes()).isLessThan(25);
    }

    private static double[] noisySine(double offset, double unit) {
        Random random = new Random(7);
        double[] y = new double[20_000];
        Arrays.setAll(y, i -> offset + unit * (Math.sin(30.0 * i / y.length) + 0.3 * random.nextGaussian()));
        return y;
    }

    /** The dual objective at β, within ±λ, is y·Dᵀβ − ½‖Dᵀβ‖². */
    private static double exactRelativeGap(double[] y, double lambda, double[] x, double[] duals) {
        BigDecimal[] differences = Arrays.stream(x).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        BigDecimal[] pull = new BigDecimal[y.length];
        Arrays.setAll(pull, j -> new BigDecimal(j < duals.length ? Math.max(-lambda, Math.min(lambda, duals[j])) : 0));
        for (int round = duals.length; round < y.length; round++) {
            for (int i = 0; i + 1 < y.length; i++) {
                differences[i] = differences[i + 1].subtract(differences[i]);
            }
            for (int i = y.length - 1; i >= 0; i--) {
                pull[i] = (i > 0 ? pull[i - 1] : BigDecimal.ZERO).subtract(pull[i]);
            }
        }
        BigDecimal half = new BigDecimal("0.5");
        BigDecimal primal = BigDecimal.ZERO;
        BigDecimal dual = BigDecimal.ZERO;
        for (int i = 0; i < y.length; i++) {
            BigDecimal target = new BigDecimal(y[i]);
            primal = primal.add(new BigDecimal(x[i]).subtract(target).pow(2).multiply(half));
            primal = i < duals.length ? primal.add(differences[i].abs().multiply(new BigDecimal(lambda))) : primal;
            dual = dual.add(pull[i].multiply(target.subtract(pull[i].multiply(half))));
        }
        return primal.subtract(dual).doubleValue() / primal.doubleValue();
    }
}
