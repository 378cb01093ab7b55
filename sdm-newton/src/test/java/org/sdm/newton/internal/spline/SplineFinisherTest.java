package org.sdm.newton.internal.spline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

class SplineFinisherTest {
    private static final double[][] STENCILS = {{-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}, {1, -4, 6, -4, 1}};
    private static final PiecewiseLinear ABSOLUTE = PiecewiseLinear.kink(0, -1, 1);

    private final List<Problem> passedOn = new ArrayList<>();
    private final Finisher finisher = new SplineFinisher(task -> {
        passedOn.add(task.problem());
        return Optional.empty();
    });

    /** x is optimal if each dual is a slope of its term at x, and the centre is x + (c + Σ β·a)/q. */
    @ParameterizedTest
    @CsvSource({"0, 3", "0, 700", "1, 2", "1, 301", "2, 9", "2, 150", "3, 1", "3, 17", "3, 90"})
    void findsAPlantedOptimumUnderAnyWeightsScalesAndOrderOfRows(int degree, int spacing) {
        Random random = new Random(spacing);
        int points = 12 * spacing + degree + 1;
        double[] x = new double[points];
        double[] pull = new double[points];
        List<double[]> terms = new ArrayList<>();
        RowsBuilder rows = Rows.builder();
        for (int j = points - degree - 2; j >= 0; j--) {
            int side = j % spacing == spacing / 2 ? 2 * random.nextInt(2) - 1 : 0;
            x[j + degree + 1] = side * (0.5 + random.nextDouble()) * Math.pow(spacing, -degree);
            if (side != 0 && j / spacing == 5) {
                continue;
            }
            double multiple = random.nextBoolean() ? 0.3 : -7;
            double scale = random.nextBoolean() ? 2 : -0.5;
            double weight = 1 + random.nextDouble();
            double slope = side == 0 ? random.nextDouble(-0.9, 2.9) : side * multiple * scale > 0 ? 3 : -1;
            terms.add(new double[] {weight, scale});
            for (int k = 0; k <= degree + 1; k++) {
                rows.add(j + k, multiple * STENCILS[degree][k]);
                pull[j + k] += weight * scale * slope * multiple * STENCILS[degree][k];
            }
            rows.endRow();
        }
        for (int round = 0; round <= degree; round++) {
            Arrays.parallelPrefix(x, Double::sum);
        }
        double[] weights = random.doubles(points, 0.1, 10).toArray();
        double[] cost = random.doubles(points).toArray();
        double[] centre = new double[points];
        Arrays.setAll(centre, i -> x[i] + (cost[i] + pull[i]) / weights[i]);
        Problem problem = Problem.builder(points)
                .squaredDistance(centre, weights)
                .linear(cost)
                .terms(RowTerms.of(rows.build(points), PiecewiseLinear.kink(0, -1, 3))
                        .withWeights(terms.stream().mapToDouble(term -> term[0]).toArray())
                        .withScales(terms.stream().mapToDouble(term -> term[1]).toArray()))
                .build();

        PrimalDual found = finish(problem, Double.POSITIVE_INFINITY).offers.get(0);

        double[] foundPull = new double[points];
        problem.terms().get(0).rows().addTransposed(found.duals()[0], foundPull);
        assertThat(distance(found.x(), x)).isLessThan(1e-7);
        assertThat(distance(foundPull, pull)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"0, 100", "1, 1e4", "2, 1e6", "3, 1e7"})
    void longPiecesTakeFewRoundsAndHaveNoDifferencesInside(int degree, double lambda) {
        Problem problem = trend(30_000, STENCILS[degree], lambda).build();

        Recorder recorder = finish(problem, Double.POSITIVE_INFINITY);

        double[] x = recorder.offers.get(0).x();
        Rows rows = problem.terms().get(0).rows();
        assertThat(IntStream.range(0, rows.size())
                        .filter(j -> rows.dot(j, x) != 0)
                        .count())
                .isBetween(10L, 600L);
        assertThat(recorder.passes).isLessThan(20 * (degree + 1));
        assertThat(recorder.fits).isLessThan(80 * (degree + 1));
    }

    @Test
    void otherProblemsGoToTheOtherFinisher() {
        double[] ones = new double[20];
        Arrays.fill(ones, 1);
        double[] oneFlat = ones.clone();
        oneFlat[7] = 0;
        RowTerms steps = RowTerms.of(repeated(20, STENCILS[0]), ABSOLUTE);
        List<Problem.Builder> others = List.of(
                trend(20, new double[] {1, 1}, 1),
                trend(20, new double[] {1, -2.000001, 1}, 1),
                trend(20, new double[] {-1, 0, 1}, 1),
                trend(20, new double[] {-1, 5, -10, 10, -5, 1}, 1),
                trend(20, STENCILS[1], 1).terms(steps),
                trend(20, STENCILS[1], 1).bounds(new double[20], ones),
                trend(20, STENCILS[1], 1).regularizer(ABSOLUTE, ones),
                Problem.builder(20).ridge(oneFlat).terms(steps),
                Problem.builder(20).ridge(1).terms(steps.withOffsets(Arrays.copyOf(ones, 19))),
                Problem.builder(20).ridge(1).terms(RowTerms.of(steps.rows().select(new int[] {3, 4, 3}), ABSOLUTE)));

        others.forEach(other -> assertThat(finisher.plan(task(other.build()))).isEmpty());

        assertThat(passedOn).hasSameSizeAs(others);
    }

    @Test
    void aSearchThatHasEndedIsNotRepeated() {
        Problem problem = trend(500, STENCILS[1], 10).build();
        finish(problem, Double.POSITIVE_INFINITY);

        assertThat(finisher.plan(task(problem))).isEmpty();
        assertThat(passedOn).containsExactly(problem);
    }

    @Test
    void aSearchThatWasCutShortAsksForMore() {
        Problem problem = trend(5000, STENCILS[3], 0.1).build();
        double cost = finisher.plan(task(problem)).orElseThrow().cost();

        assertThat(finish(problem, 4 * cost).offers).isEmpty();
        assertThat(finisher.plan(task(problem)).orElseThrow().cost()).isGreaterThan(3 * cost);
    }

    private Recorder finish(Problem problem, double allowed) {
        Recorder recorder = new Recorder(allowed);
        finisher.plan(task(problem)).orElseThrow().action().accept(recorder);
        return recorder;
    }

    private static Finisher.Task task(Problem problem) {
        double[][] duals =
                problem.terms().stream().map(terms -> new double[terms.size()]).toArray(double[][]::new);
        PrimalDual start = new PrimalDual(new double[problem.variables()], duals);
        return new Finisher.Task(problem, start, 1, 1e-6, 1, Double.POSITIVE_INFINITY, 1);
    }

    private static Problem.Builder trend(int points, double[] stencil, double lambda) {
        Random random = new Random(points);
        double[] series = new double[points];
        Arrays.setAll(series, i -> Math.sin(25.0 * i / points) + 0.3 * random.nextGaussian());
        return Problem.builder(points)
                .squaredDistance(series)
                .terms(RowTerms.of(repeated(points, stencil), ABSOLUTE).withWeight(lambda));
    }

    private static Rows repeated(int points, double[] stencil) {
        RowsBuilder rows = Rows.builder();
        for (int j = 0; j + stencil.length <= points; j++) {
            for (int k = 0; k < stencil.length; k++) {
                rows.add(j + k, stencil[k]);
            }
            rows.endRow();
        }
        return rows.build(points);
    }

    private static double distance(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .max()
                .orElseThrow();
    }

    private static final class Recorder implements Referee {
        final List<PrimalDual> offers = new ArrayList<>();
        double passes;
        int fits;
        private double left;

        Recorder(double allowed) {
            left = allowed;
        }

        @Override
        public boolean allows(double multiplyAdds, double morePasses) {
            passes += morePasses;
            left -= multiplyAdds;
            return left >= 0;
        }

        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public void factored() {
            fits++;
        }

        @Override
        public double offer(PrimalDual point) {
            offers.add(point);
            return 0;
        }

        @Override
        public boolean offerConflict(PrimalDual ray) {
            return false;
        }
    }
}
