package org.sdm.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdm.api.FiniteSum;
import org.sdm.api.Loss;
import org.sdm.api.RowLoss;
import org.sdm.api.rows.Rows;
import org.sdm.testkit.LossContract;

class LossesTest extends LossContract {
    private static final RowLoss MULTINOMIAL = Losses.multinomialLogistic();
    private static final Rows ROWS = Rows.builder()
            .add(0, 1)
            .endRow()
            .add(1, -2)
            .endRow()
            .add(0, 3)
            .add(1, 1)
            .endRow()
            .build(2);

    @Override
    protected List<Case> cases() {
        return List.of(
                new Case("squared", Losses.squared(), -2, 0, 3),
                new Case("logistic", Losses.logistic(), -1, 1),
                new Case("huber", Losses.huber(0.7), -2, 0, 3),
                new Case("squared-hinge", Losses.squaredHinge(), -1, 1),
                new Case("smoothed-hinge", Losses.smoothedHinge(0.4), -1, 1),
                new Case("log-cosh", Losses.logCosh(), -2, 0, 3),
                new Case("poisson", Losses.poisson(), 0, 0.3, 1, 40, 1e6),
                new Case("gamma", Losses.gamma(), 1e-3, 1, 2500),
                new Case("tweedie 1.05", Losses.tweedie(1.05), 0, 0.3, 2500),
                new Case("tweedie 1.5", Losses.tweedie(1.5), 0, 0.3, 2500),
                new Case("tweedie 1.9", Losses.tweedie(1.9), 0, 0.3, 2500),
                new Case("binomial", Losses.binomial(), 0, 0.01, 0.3, 1));
    }

    @Test
    void halfDeviancesHaveTheirTextbookValuesAndKeepTheirDigitsNearAnExactFit() {
        double logOf4 = Math.log(4);
        assertThat(Losses.poisson().value(logOf4, 2)).isCloseTo(2 * Math.log(0.5) + 2, within(1e-14));
        assertThat(Losses.gamma().value(logOf4, 2)).isCloseTo(Math.log(2) - 0.5, within(1e-14));
        // For the power 1.5 it is 2·(√y − √μ)²/√μ.
        assertThat(Losses.tweedie(1.5).value(logOf4, 25)).isCloseTo(9, within(1e-13));
        assertThat(Losses.binomial().value(logOf4, 0.5)).isCloseTo(Math.log(1.25), within(1e-14));
        for (Loss loss : List.of(Losses.poisson(), Losses.gamma(), Losses.tweedie(1.3))) {
            assertThat(loss.value(1e-20, 1)).isCloseTo(5e-41, within(1e-54));
        }
    }

    @Test
    void knownValues() {
        assertThat(Losses.huber(2).value(2, 1)).isEqualTo(0.5);
        assertThat(Losses.huber(2).value(-4, 1)).isEqualTo(8);
        assertThat(Losses.squaredHinge().value(2, -1)).isEqualTo(9);
        assertThat(Losses.smoothedHinge(2).value(0, 1)).isEqualTo(0.25);
        assertThat(Losses.smoothedHinge(2).value(-3, 1)).isEqualTo(3);
        assertThat(Losses.logCosh().value(Math.log(2), 0)).isCloseTo(Math.log(1.25), within(1e-15));
        assertThat(Losses.logCosh().value(1e-100, 0)).isCloseTo(5e-201, within(1e-215));
        assertThat(Losses.logCosh().conjugate(1e-100, 0)).isCloseTo(5e-201, within(1e-215));
        assertThat(Losses.logCosh().value(1e150, 0)).isEqualTo(1e150);
    }

    @Test
    void multinomialOfTwoClassesIsLogisticInTheDifference() {
        double[] labels = {1, -1, 1};
        double[] weights = {0.5, 2, 1};
        FiniteSum logistic = Losses.logistic().sum(ROWS, labels, weights);
        FiniteSum multinomial = MULTINOMIAL.sum(ROWS, labels, weights);
        for (double size : new double[] {1, 1e6}) {
            double[] x = {size, -2 * size, 0.5 * size, size};
            double[] difference = {x[2] - x[0], x[3] - x[1]};
            double[] expected = new double[2];
            double[] gradient = new double[4];
            logistic.addGradient(difference, expected);
            multinomial.addGradient(x, gradient);
            assertThat(multinomial.value(x)).isCloseTo(logistic.value(difference), within(1e-14 * size));
            assertThat(gradient)
                    .containsExactly(
                            new double[] {-expected[0], -expected[1], expected[0], expected[1]}, within(1e-14));
        }
        // The map to the difference has the squared norm 2.
        assertThat(multinomial.smoothness()).isCloseTo(2 * logistic.smoothness(), within(1e-12));
        assertThat(multinomial.smoothness(2)).isCloseTo(2 * logistic.smoothness(2), within(1e-12));
    }

    @Test
    void multinomialGradientMatchesDifferences() {
        double[] labels = {7, 2, 4};
        FiniteSum sum = MULTINOMIAL.mean(ROWS, labels);
        assertThat(MULTINOMIAL.scores(labels)).isEqualTo(3);
        assertThat(sum.value(new double[6])).isCloseTo(Math.log(3), within(1e-15));
        double[] x = {0.3, -1, 0.8, 0.1, -0.4, 0.6};
        double[] gradient = new double[6];
        sum.addGradient(x, gradient);
        for (int k = 0; k < x.length; k++) {
            double[] moved = x.clone();
            moved[k] += 1e-5;
            double above = sum.value(moved);
            moved[k] -= 2e-5;
            assertThat(gradient[k]).isCloseTo((above - sum.value(moved)) / 2e-5, within(1e-8));
        }
    }

    @Test
    void badInputIsNamed() {
        assertThatIllegalArgumentException().isThrownBy(() -> Losses.huber(0)).withMessageContaining("delta");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Losses.squaredHinge().checkTarget(0))
                .withMessageContaining("-1 and +1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MULTINOMIAL.scores(new double[] {1, 0.5}))
                .withMessageContaining("whole numbers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MULTINOMIAL.scores(new double[] {0.0, -0.0}))
                .withMessageContaining("two different");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MULTINOMIAL.mean(ROWS, new double[] {1, 2, 3}).value(new double[2]))
                .withMessageContaining("6 variables");
    }
}
