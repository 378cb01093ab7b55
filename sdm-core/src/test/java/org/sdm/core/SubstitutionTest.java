package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.internal.presolve.Substitution;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Reduction;

class SubstitutionTest {
    private static final Solver SOLVER = Solver.create();
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int CORE = 30;
    private static final int COPIES = 100;

    /** What is planted around a core that no rule can shrink. */
    enum Pattern {
        FREE_SINGLETON,
        FREE_SINGLETON_IN_INEQUALITY,
        IMPLIED_FREE,
        SLACK,
        DOUBLETON,
        FORCING,
        REDUNDANT,
        DOMINATED
    }

    @ParameterizedTest
    @EnumSource
    void eachPatternIsRemovedAndUndone(Pattern pattern) {
        for (int seed = 0; seed < 3; seed++) {
            Planted planted = new Planted(seed, List.of(pattern));
            Problem reduced = assertUndone(planted, seed == 2, false);
            assertThat(reduced.variables()).isLessThanOrEqualTo(CORE);
            assertThat(reduced.termCount()).isLessThanOrEqualTo(CORE + (pattern == Pattern.SLACK ? COPIES : 0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void patternsOnTopOfEachOtherAreUndoneInAnyUnits(int seed) {
        assertUndone(new Planted(seed, List.of(Pattern.values())), seed % 2 == 0, true);
    }

    @Test
    void theSolverTakesTheDetour() {
        Planted planted = new Planted(1, List.of(Pattern.values()));
        Result result = SOLVER.solve(planted.problem(false, true), Settings.defaults());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.provenance().reductions()).contains("substitution");
        assertThat(result.objective()).isCloseTo(planted.optimum, within(1e-5 * Math.abs(planted.optimum)));
    }

    /** With x_k + 1 = x_{k+1} and 0 ≤ x ≤ top, the least last variable is n − 1, unless that is above the top. */
    @Test
    void aLongChainIsRemovedWholeUnlessItConflicts() {
        int length = 20_000;
        Reduction.Reduced reduced =
                new Substitution().reduce(chain(length, length)).orElseThrow();
        assertThat(reduced.problem()).isEmpty();
        assertThat(reduced.restore(new double[0])).containsExactly(Vectors.of(length, k -> k), within(1e-9));
        assertThat(new Substitution().reduce(chain(length, length - 2))).isEmpty();
    }

    @Test
    void aSmallGainIsLeft() {
        assertThat(new Substitution().reduce(chain(10, 10))).isEmpty();
    }

    private static Problem chain(int length, double top) {
        RowsBuilder rows = Rows.builder();
        IntStream.range(1, length).forEach(k -> rows.add(k - 1, -1).add(k, 1).endRow());
        return Problem.builder(length)
                .linear(Vectors.of(length, k -> k == length - 1 ? 1 : 0))
                .bounds(new double[length], Vectors.of(length, k -> top))
                .terms(Constraints.equalTo(rows.build(length), Vectors.of(length - 1, i -> 1)))
                .build();
    }

    private static Problem assertUndone(Planted planted, boolean quadratic, boolean rescaled) {
        Problem problem = planted.problem(quadratic, rescaled);
        Reduction.Reduced reduced = new Substitution().reduce(problem).orElseThrow();
        Problem smaller = reduced.problem().orElseThrow();
        Result solved = SOLVER.solve(smaller, Settings.defaults().withTolerance(1e-9));
        assertThat(solved.objective()).isCloseTo(planted.optimum, within(1e-6 * Math.abs(planted.optimum)));
        PrimalDual point =
                reduced.restore(new PrimalDual(solved.x(), solved.duals().toArray(double[][]::new)), 1e-9);
        Result checked = SOLVER.solve(
                problem,
                Settings.defaults()
                        .withPolish(false)
                        .withStart(point.x(), List.of(point.duals()))
                        .withMaxPasses(0));
        assertThat(checked.status()).isEqualTo(Status.OPTIMAL);
        assertThat(checked.provenance().foundBy()).isEqualTo("start");
        assertThat(checked.x()).containsExactly(reduced.restore(solved.x()), within(1e-6));
        return smaller;
    }

    /** A program made from its optimum: the costs are whatever balances the chosen duals there. */
    private static final class Planted {
        private record Variable(double value, double lower, double upper, double reducedCost) {}

        private record Row(Map<Integer, Double> entries, double below, double above, double dual) {}

        private final Random random;
        private final List<Variable> variables = new ArrayList<>();
        private final List<Row> rows = new ArrayList<>();
        private double optimum;

        Planted(int seed, List<Pattern> patterns) {
            random = new Random(seed);
            IntStream.range(0, CORE).forEach(k -> bounded(k % 3 == 0));
            for (int i = 0; i < CORE; i++) {
                Map<Integer, Double> entries = new TreeMap<>();
                for (int e = 0; e < 6; e++) {
                    entries.put((i + e * e) % CORE, entry());
                }
                rows.add(i % 2 == 0 ? new Row(entries, 0, 0, entry()) : new Row(entries, 0.1, 0.1, 0));
            }
            for (int copy = 0; copy < COPIES; copy++) {
                patterns.forEach(pattern -> plant(pattern, patterns.size() > 1 ? variables.size() : CORE));
            }
        }

        private void plant(Pattern pattern, int among) {
            Map<Integer, Double> entries = new TreeMap<>();
            while (entries.size() < (pattern == Pattern.DOUBLETON ? 1 : 3)) {
                entries.put(random.nextInt(among), entry());
            }
            Map<Integer, Double> ofCore = rows.get(random.nextInt(CORE)).entries;
            switch (pattern) {
                case FREE_SINGLETON -> addRow(entries, variable(INFINITY, INFINITY, 0), 0, 0, entry());
                case FREE_SINGLETON_IN_INEQUALITY -> addRow(entries, variable(INFINITY, INFINITY, 0), 0, 2, -size());
                case IMPLIED_FREE -> {
                    int k = variable(100, 100, 0);
                    ofCore.put(k, entry());
                    addRow(entries, k, 0, 0, entry());
                }
                case SLACK -> addRow(entries, bounded(random.nextInt(10) == 0), 0, 0, entry());
                case DOUBLETON -> {
                    int k = bounded(random.nextInt(20) == 0);
                    ofCore.put(k, entry());
                    addRow(entries, k, 0, 0, entry());
                }
                case FORCING -> {
                    int onLower = variable(0, INFINITY, size());
                    int onUpper = variable(1, 0, -size());
                    ofCore.put(onLower, entry());
                    ofCore.put(onUpper, entry());
                    rows.add(
                            random.nextBoolean()
                                    ? new Row(Map.of(onLower, size(), onUpper, -size()), INFINITY, 0, 5)
                                    : new Row(Map.of(onLower, -size(), onUpper, size()), 0, INFINITY, -5));
                }
                case REDUNDANT -> rows.add(new Row(entries, 100, INFINITY, 0));
                case DOMINATED -> {
                    int k = variable(0, INFINITY, size());
                    entries.put(k, size());
                    rows.add(new Row(entries, INFINITY, 100, 0));
                }
            }
        }

        private void addRow(Map<Integer, Double> entries, int k, double below, double above, double dual) {
            entries.put(k, entry());
            rows.add(new Row(entries, below, above, dual));
        }

        private int bounded(boolean binds) {
            return binds ? variable(0, 2, size()) : variable(size(), size(), 0);
        }

        private int variable(double below, double above, double reducedCost) {
            double value = random.nextGaussian();
            variables.add(new Variable(value, value - below, value + above, reducedCost));
            return variables.size() - 1;
        }

        private double size() {
            return random.nextDouble(0.5, 2);
        }

        private double entry() {
            return random.nextBoolean() ? size() : -size();
        }

        /** Shuffles the rows and columns. The curvature is on two of the core's variables, and centred on the optimum. */
        Problem problem(boolean quadratic, boolean rescaled) {
            int width = variables.size();
            List<Integer> places = IntStream.range(0, width).boxed().collect(Collectors.toList());
            Collections.shuffle(places, random);
            Collections.shuffle(rows, random);
            double[] units = Vectors.of(width, k -> unit(rescaled));
            double[] x = new double[width];
            double[] costs = new double[width];
            double[] lower = new double[width];
            double[] upper = new double[width];
            for (int k = 0; k < width; k++) {
                int place = places.get(k);
                x[place] = variables.get(k).value / units[k];
                lower[place] = variables.get(k).lower / units[k];
                upper[place] = variables.get(k).upper / units[k];
                costs[place] = variables.get(k).reducedCost * units[k];
            }
            double[] rowUnits = Vectors.of(rows.size(), i -> unit(rescaled));
            RowsBuilder builder = Rows.builder();
            for (int i = 0; i < rows.size(); i++) {
                for (int k : new TreeMap<>(rows.get(i).entries).keySet()) {
                    double entry = rows.get(i).entries.get(k) * units[k];
                    builder.add(places.get(k), entry * rowUnits[i]);
                    costs[places.get(k)] -= entry * rows.get(i).dual;
                }
                builder.endRow();
            }
            Rows matrix = builder.build(width);
            optimum = Vectors.dot(costs, x);
            Problem.Builder problem = Problem.builder(width)
                    .linear(costs)
                    .bounds(lower, upper)
                    .terms(Constraints.between(
                            matrix,
                            Vectors.of(rows.size(), i -> matrix.dot(i, x) - rows.get(i).below * rowUnits[i]),
                            Vectors.of(rows.size(), i -> matrix.dot(i, x) + rows.get(i).above * rowUnits[i])));
            if (quadratic) {
                addSquareOfDifference(problem, x, places.get(0), places.get(1));
            }
            return problem.build();
        }

        private static void addSquareOfDifference(Problem.Builder problem, double[] x, int first, int second) {
            RowsBuilder square = Rows.builder();
            double[] signs = Vectors.of(x.length, k -> k == first ? 1 : k == second ? -1 : 0);
            Arrays.stream(signs)
                    .forEach(sign -> square.add(first, sign).add(second, -sign).endRow());
            double apart = x[first] - x[second];
            problem.smooth(Quadratic.of(square.build(x.length), Vectors.times(-apart, signs), 0.5 * apart * apart));
        }

        private double unit(boolean rescaled) {
            return rescaled ? Math.pow(10, random.nextDouble(-1, 1)) : 1;
        }
    }
}
