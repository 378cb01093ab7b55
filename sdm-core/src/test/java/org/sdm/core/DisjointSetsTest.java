package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.wiring.Reductions;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;
import org.sdm.spi.Arguments;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** A large sparse family is swept as sets of disjoint terms, and the user sees nothing of that but the speed. */
class DisjointSetsTest {
    private static final String ID = "disjoint-sets";
    private static final Solver SOLVER = Solver.create();
    private static final Settings STEPS_ALONE = Outcomes.STEPS_ALONE.withThreads(1);
    private static final int VARIABLES = 6000;

    /** What the terms on the rows are. */
    enum Kind {
        CONSTRAINTS(1),
        KINKS(1),
        SMOOTH_ROWS(1),
        PAIRS(2),
        TRIPLES(3),
        FIVES(5),
        MIXED_BLOCKS(4);

        private final int blockSize;

        Kind(int blockSize) {
            this.blockSize = blockSize;
        }
    }

    /** Each row joins two variables. */
    private static Problem.Builder problem(Kind kind, int variables) {
        Random random = new Random(kind.ordinal());
        int count = 2 * variables;
        RowsBuilder builder = Rows.builder();
        for (int row = 0; row < count; row++) {
            int k = row / 2;
            builder.add(k, 0.5 + random.nextDouble())
                    .add((k + 1 + random.nextInt(variables - 1)) % variables, -0.5 - random.nextDouble())
                    .endRow();
        }
        return Problem.builder(variables)
                .squaredDistance(random.doubles(variables, -1, 1).toArray())
                .terms(termsOn(builder.build(variables), kind, random));
    }

    private static Terms termsOn(Rows rows, Kind kind, Random random) {
        int count = rows.size();
        double[] offsets = random.doubles(count, 0.1, 0.5).toArray();
        if (kind == Kind.CONSTRAINTS) {
            return Constraints.between(
                    rows, Plain.vector(count, j -> j % 2 == 0 ? -offsets[j] : Double.NEGATIVE_INFINITY), offsets);
        }
        if (kind.blockSize == 1) {
            return RowTerms.of(rows, kind == Kind.KINKS ? Operators.pinball(0.3) : Operators.huber(0.2))
                    .withScales(Plain.vector(count, j -> j % 3 == 0 ? -2 : 0.5))
                    .withWeights(random.doubles(count, 0.1, 0.4).toArray())
                    .withOffsets(offsets);
        }
        int[] sizes = new int[count / kind.blockSize];
        Arrays.setAll(sizes, j -> kind == Kind.MIXED_BLOCKS ? 1 + 6 * (j % 2) : kind.blockSize);
        return BlockTerms.of(rows, sizes, Functions.l2Norm(0.3))
                .withWeights(random.doubles(sizes.length, 0.5, 2).toArray())
                .withOffsets(offsets);
    }

    private static Result solveInSets(Problem problem, Settings settings) {
        Result result = SOLVER.solve(problem, settings);
        assertThat(result.provenance().reductions()).contains(ID);
        return result;
    }

    private static Result solveTermByTerm(Problem problem, Settings settings) {
        Result result = Solver.builder()
                .reductions(Reductions.defaults().without(ID))
                .build()
                .solve(problem, settings);
        assertThat(result.provenance().reductions()).doesNotContain(ID);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        return result;
    }

    /** For ½‖x − p‖² the optimum has x = p − Σ Aᵀβ, which holds only if each dual is at its own row. */
    private static void assertStationary(Problem problem, Result result) {
        double[] x = Plain.vector(problem.variables(), problem.diagonal()::centre);
        for (int f = 0; f < problem.terms().size(); f++) {
            Rows rows = problem.terms().get(f).rows();
            assertThat(result.duals().get(f)).hasSize(rows.size());
            for (int row = 0; row < rows.size(); row++) {
                rows.addTo(row, -result.duals().get(f)[row], x);
            }
        }
        assertThat(result.x()).containsExactly(x, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void reachesTheOptimumOfSingleStepsWithDualsInTheGivenOrder(Kind kind) {
        Problem problem = problem(kind, VARIABLES).build();
        Settings settings = STEPS_ALONE.withTolerance(1e-10);
        Result sets = solveInSets(problem, settings);
        Result single = solveTermByTerm(problem, settings);

        assertThat(sets.status()).isEqualTo(Status.OPTIMAL);
        assertThat(sets.objective()).isCloseTo(single.objective(), withinPercentage(1e-6));
        assertThat(sets.x()).containsExactly(single.x(), within(1e-3));
        assertThat(sets.iterations()).isLessThan(single.iterations() / 10);
        assertStationary(problem, sets);
    }

    @Test
    void aSmallFamilyBesideTheSetsKeepsItsPlace() {
        Problem problem = problem(Kind.KINKS, VARIABLES)
                .terms(Constraints.equalTo(
                        Plain.sparse(new double[][] {{1, 1, 0}, {0, 1, 2}}).withColumns(VARIABLES), 3, -4))
                .build();
        Result sets = solveInSets(problem, STEPS_ALONE.withTolerance(1e-10));

        assertThat(sets.x()[0] + sets.x()[1]).isCloseTo(3, within(1e-8));
        assertStationary(problem, sets);
    }

    @Test
    void aWarmStartCarriesItsDualsIntoTheSets() {
        Problem problem = problem(Kind.PAIRS, VARIABLES).build();
        Result solved = solveTermByTerm(problem, STEPS_ALONE.withTolerance(1e-9));
        List<Progress> reports = new ArrayList<>();
        solveInSets(
                problem,
                STEPS_ALONE
                        .withTolerance(1e-15)
                        .withStart(solved)
                        .withMaxPasses(3)
                        .withListener(reports::add));

        // Steps from an optimum stay there only if each dual has reached its own term.
        Progress last = reports.get(reports.size() - 1);
        assertThat(last.iterations()).isPositive();
        assertThat(last.accuracy().relativeGap()).isLessThan(1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"CONSTRAINTS", "FIVES"})
    void aResumedRunGivesTheSameBits(Kind kind) {
        Outcomes.assertResumes(SOLVER, problem(kind, VARIABLES).build(), STEPS_ALONE.withTolerance(1e-10));
    }

    @Test
    void aRunThatKeepsAMeanResumesToo() {
        Terms fits = problem(Kind.KINKS, VARIABLES).build().terms().get(0);
        Problem flat = Problem.builder(VARIABLES).terms(fits).build();
        Settings settings = STEPS_ALONE.withMaxPasses(300);

        solveInSets(flat, settings.withMaxPasses(2));
        Outcomes.assertResumes(SOLVER, flat, settings);
    }

    @ParameterizedTest
    @EnumSource(names = {"CONSTRAINTS", "KINKS", "TRIPLES"})
    void threadsChangeNoBit(Kind kind) {
        Problem problem = problem(kind, 10 * VARIABLES).build();
        Result alone = solveInSets(problem, STEPS_ALONE.withMaxPasses(12));
        Result shared = solveInSets(problem, STEPS_ALONE.withMaxPasses(12).withThreads(3));

        assertThat(shared.x()).isEqualTo(alone.x());
        assertThat(shared.duals().get(0)).isEqualTo(alone.duals().get(0));
    }

    @Test
    void aRelaxationThatCannotConvergeIsRefused() {
        Sampler reckless = new Sampler() {
            @Override
            public void begin(Sweep sweep, int[] terms) {}

            @Override
            public int next() {
                return 0;
            }

            @Override
            public double period(int term) {
                return 1;
            }

            @Override
            public double relaxation() {
                return 2;
            }
        };
        Problem problem = Problem.builder(VARIABLES)
                .squaredDistance(new double[VARIABLES])
                .terms(RowTerms.of(
                                Rows.selection(
                                        VARIABLES, IntStream.range(0, VARIABLES).toArray()),
                                Operators.hinge())
                        .disjoint())
                .build();
        Solver solver = Solver.builder()
                .sampling(new SamplerProvider("reckless", "relaxes too far") {
                    @Override
                    public Sampler create(TermFacts terms, Arguments arguments) {
                        return reckless;
                    }
                })
                .build();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(problem, STEPS_ALONE))
                .withMessageContaining("relaxation 2");
    }
}
