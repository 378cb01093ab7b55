package org.sdm.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.testkit.ProxContract;

/** The operators that decompose a matrix, when it is singular, rounded or in mixed units. */
class SemidefiniteTest extends ProxContract {
    /** vvᵀ for v = (1, 1/3), to six digits. Its determinant is −6.7e-7. */
    private static final Rows ROUNDED = Rows.dense(new double[][] {{1, 0.333334}, {0.333334, 0.111111}});

    private static final Rows MIXED = Rows.dense(new double[][] {{1e4, 100, 1}, {100, 2, 0.02}, {1, 0.02, 2e-4}});

    @Override
    protected List<Case> cases() {
        return List.of(
                new Case("mixed quadratic", Functions.quadratic(MIXED, new double[] {1, -2, 0}), 3),
                new Case("mixed least squares", Functions.leastSquares(MIXED, new double[] {1, -2, 0}, 1), 3),
                new Case("rounded cylinder", Sets.ellipsoid(ROUNDED, new double[] {1, -2}), 2),
                new Case("mixed cylinder", Sets.ellipsoid(MIXED, new double[] {1, -2, 0}), 3),
                new Case("whole space", Sets.ellipsoid(Rows.dense(new double[2][2]), new double[] {1, -2}), 2));
    }

    /** The set is the slab |(x₁ − 1) + x₂| ≤ 1. */
    @Test
    void aSingularEllipsoidIsACylinder() {
        Prox slab = Sets.ellipsoid(Rows.dense(new double[][] {{1, 1}, {1, 1}}), new double[] {1, 0});
        assertThat(prox(slab, 1, 7, -1)).containsExactly(new double[] {5, -3}, within(1e-14));
        assertThat(prox(slab, 1, 100, -99)).containsExactly(100, -99);
        assertThat(slab.conjugate(new double[] {3, 3})).isCloseTo(6, within(1e-14));
        assertThat(slab.conjugate(new double[] {3, 3.001})).isInfinite();
    }

    @Test
    void curvatureThatIsNegativeByRoundingCountsAsZero() {
        Prox form = Functions.quadratic(ROUNDED, new double[2]);
        assertThat(prox(form, 1e12, 1, -3)).containsExactly(new double[] {1, -3}, within(1e-5));
        assertThat(form.value(new double[] {1, -3})).isBetween(0.0, 1e-10);
        assertThat(form.conjugate(new double[] {1, -3})).isInfinite();
    }

    @Test
    void aRowThatCancelledToNoiseIsZero() {
        Rows projector = Rows.dense(new double[][] {{1, 1e-17}, {1e-17, -2e-16}});
        assertThat(prox(Functions.quadratic(projector, new double[2]), 1, 4, 4))
                .containsExactly(new double[] {2, 4}, within(1e-14));
    }

    @Test
    void aVariableThatIsIgnoredMayBeHuge() {
        Rows root = Rows.dense(new double[][] {{-1e9, 0, -1e9, -1e9, 0}, {0, 0, -1e9, 0, -2e9}});
        Prox form = Functions.quadratic(Rows.dense(gram(root)), new double[5]);
        assertThat(form.value(new double[] {1e-9, 1e9, 0, 0, 0})).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void anEllipsoidTakesTheSymmetricPart() {
        Prox disc = Sets.ellipsoid(Rows.dense(new double[][] {{1, 5}, {-5, 1}}), new double[2]);
        assertThat(prox(disc, 1, 3, 4)).containsExactly(new double[] {0.6, 0.8}, within(1e-14));
    }

    @Test
    void largeVariablesDoNotHideNegativeCurvatureInSmallOnes() {
        Rows matrix = Rows.dense(new double[][] {{1e18, 0, 0}, {0, 1, 1.001}, {0, 1.001, 1}});
        assertThatIllegalArgumentException().isThrownBy(() -> Functions.quadratic(matrix, new double[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> Sets.ellipsoid(matrix, new double[3]));
    }

    @ParameterizedTest
    @CsvSource({"5, 2, 6", "50, 3, 6", "50, 20, 7", "400, 1, 6", "400, 60, 6"})
    void aRoundedCovarianceKeepsItsValue(int assets, int days, int digits) {
        Random random = new Random(assets);
        double[] units = units(random, assets, 3);
        Rows returns = inUnits(random, days, units);
        double[][] covariance = gram(returns);
        for (double[] row : covariance) {
            Arrays.setAll(row, k -> new BigDecimal(row[k], new MathContext(digits)).doubleValue());
        }
        double[] x = Arrays.stream(units).map(unit -> 1 / unit).toArray();

        assertThat(Functions.quadratic(Rows.dense(covariance), new double[assets])
                        .value(x))
                .isCloseTo(halfSquare(times(returns, x)), withinPercentage(0.1));
    }

    /** At y = Qx the conjugate of ½ xᵀQx is ½ xᵀQx, and that of the ellipsoid is √(xᵀQx). */
    @ParameterizedTest
    @CsvSource({"2, 5", "6, 9", "40, 60", "6, 3", "40, 15"})
    void smallCurvatureSurvivesBesideLarge(int variables, int rows) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double[] units = units(random, variables, 9);
            Rows root = inUnits(random, rows, units);
            Rows q = Rows.dense(gram(root));
            double[] x = Arrays.stream(units)
                    .map(unit -> random.nextGaussian() / unit)
                    .toArray();
            double value = halfSquare(times(root, x));
            double[] y = times(q, x);

            Prox form = Functions.quadratic(q, new double[variables]);
            assertThat(form.value(x)).isCloseTo(value, withinPercentage(1e-6));
            assertThat(form.conjugate(y)).isCloseTo(value, withinPercentage(1e-6));
            assertThat(Sets.ellipsoid(q, new double[variables]).conjugate(y))
                    .isCloseTo(Math.sqrt(2 * value), withinPercentage(1e-6));
        }
    }

    /** With b = Ax, a prox whose step dwarfs every 1 / curvature ends at x. */
    @ParameterizedTest
    @CsvSource({"2, 5", "6, 9", "40, 60"})
    void leastSquaresFitsColumnsInAnyUnits(int variables, int rows) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double[] units = units(random, variables, 9);
            Rows matrix = inUnits(random, rows, units);
            double[] x = Arrays.stream(units).map(unit -> 1 / unit).toArray();

            double[] found = prox(Functions.leastSquares(matrix, times(matrix, x), 1), 1e40, new double[variables]);
            for (int k = 0; k < variables; k++) {
                assertThat(found[k]).isCloseTo(x[k], withinPercentage(1e-6));
            }
        }
    }

    @Test
    void aRepeatedLargeColumnDoesNotHideASmallOne() {
        Rows matrix = Rows.dense(new double[][] {{1e9, 1e9, 1e-9}, {3e9, 3e9, -1e-9}, {7e9, 7e9, 2e-9}});
        double[] found = prox(Functions.leastSquares(matrix, new double[] {3, 5, 16}, 1), 1e40, 0, 0, 0);
        assertThat(new double[] {found[0] * 1e9, found[1] * 1e9, found[2] * 1e-9})
                .containsExactly(new double[] {1, 1, 1}, within(1e-9));
    }

    /** Returns sizes between 10^−decades and 10^decades, both included. */
    private static double[] units(Random random, int count, int decades) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.pow(10, decades * (k < 2 ? 2 * k - 1 : random.nextDouble(-1, 1))))
                .toArray();
    }

    private static Rows inUnits(Random random, int rows, double[] units) {
        return Rows.dense(IntStream.range(0, rows)
                .mapToObj(i -> Arrays.stream(units)
                        .map(unit -> unit * (1 + random.nextGaussian()))
                        .toArray())
                .toArray(double[][]::new));
    }

    private static double[][] gram(Rows rows) {
        double[] ones = new double[rows.size()];
        Arrays.fill(ones, 1);
        return rows.gram(ones);
    }

    private static double[] times(Rows matrix, double[] x) {
        double[] product = new double[matrix.size()];
        matrix.multiply(x, product);
        return product;
    }

    private static double halfSquare(double[] x) {
        return Arrays.stream(x).map(t -> 0.5 * t * t).sum();
    }

    private static double[] prox(Prox f, double step, double... x) {
        double[] out = new double[x.length];
        f.prox(x, step, out);
        return out;
    }
}
