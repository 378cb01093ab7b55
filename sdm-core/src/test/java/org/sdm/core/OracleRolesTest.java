package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.sdm.core.FastPathTest.assertClose;
import static org.sdm.core.Plain.plus;
import static org.sdm.core.Plain.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.core.Planted.Model;
import org.sdm.core.Planted.Shape;
import org.sdm.core.TwinProblem.Family;
import org.sdm.core.TwinProblem.Form;
import org.sdm.oracles.Losses;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;
import org.sdm.spi.Arguments;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.testkit.OracleContract;

/** Oracles that name the point to check, or precondition. */
class OracleRolesTest {
    @Nested
    class KatyushaContract extends OracleContract {
        @Override
        protected OracleProvider provider() {
            return providing(Katyusha::new);
        }

        @Override
        protected boolean isUnbiased() {
            return false; // It estimates the gradient at another point than x.
        }
    }

    @Nested
    class JacobiContract extends OracleContract {
        @Override
        protected OracleProvider provider() {
            return providing(Jacobi::new);
        }

        @Override
        protected boolean isUnbiased() {
            return true;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAST_SQUARES", "LOGISTIC"})
    void bothReachThePlantedOptimum(Model model) {
        Planted planted = new Planted(model, Shape.ORDINARY, 1, 1);
        for (Settings settings : List.of(
                Outcomes.STEPS_ALONE,
                Outcomes.STEPS_ALONE.withPlain(true),
                Outcomes.STEPS_ALONE.withSampling("uniform:terms=2"))) {
            Result accelerated = solver(Katyusha::new).solve(planted.problem(), settings);
            Outcomes.assertSolved(planted, accelerated);
            assertThat(accelerated.provenance().point()).isEqualTo("oracle");
            Outcomes.assertSolved(planted, solver(Jacobi::new).solve(planted.problem(), settings));
        }
    }

    @Test
    void bothResume() {
        Problem problem = new Planted(Model.LOGISTIC, Shape.ORDINARY, 1, 1).problem();
        Outcomes.assertResumes(solver(Katyusha::new), problem, Outcomes.STEPS_ALONE.withTolerance(1e-10));
        Outcomes.assertResumes(solver(Jacobi::new), problem, Outcomes.STEPS_ALONE.withTolerance(1e-10));
    }

    @Test
    void theNamedPointIsTheOneReturned() {
        Problem problem =
                diagonalSquares(1, 2, 3).regularizer(Operators.l1(0.01)).build();
        Settings settings = Settings.defaults().withPlain(true).withMaxPasses(3);
        Result result = solver(Katyusha::new).solve(problem, settings);
        Stepper stepper = solver(Katyusha::new).stepper(problem, settings);
        stepper.step(result.iterations());
        assertClose(result.x(), stepper.pointToCheck(), "the result");
        assertThat(Plain.largest(plus(result.x(), -1, stepper.x()))).isGreaterThan(1e-3);
    }

    @Test
    void aWrongNamedPointIsNeverCalledOptimal() {
        Problem problem = diagonalSquares(1, 2).build();
        Settings settings = Settings.defaults().withPlain(true).withMaxPasses(2000);
        assertThat(naming(7, 7).solve(problem, settings).status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(naming(7, Double.NaN).solve(problem, settings).message()).contains("the oracle", "not finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> naming(7).solve(problem, settings))
                .withMessageContaining("names a point of 1 variables");
    }

    private static Solver naming(double... point) {
        return solver(problem -> new Jacobi(problem) {
            @Override
            public Optional<double[]> pointToCheck(double[] x) {
                return Optional.of(point);
            }
        });
    }

    /** With u = (1000·x₁, x₂), it projects (1, 1) on u₁ + u₂ ≤ 1, which gives (½, ½). */
    @Test
    void aPreconditionerUndoesBadColumnsUnderAConstraint() {
        Problem problem = diagonalSquares(1000, 1)
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1000, 1}}), 1))
                .build();
        Stepper stepper = solver(Jacobi::new).stepper(problem, Settings.defaults());
        stepper.step(100);
        assertThat(stepper.x()).containsExactly(new double[] {0.0005, 0.5}, within(1e-12));
        Stepper without = Solver.create().stepper(problem, Settings.defaults().withOracle("gd"));
        without.step(100);
        assertThat(without.x()[1]).isLessThan(0.01);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "DENSE_WHOLE_REGULARIZER")
    void aPreconditionerEqualsAChangeOfVariables(Form form) {
        for (boolean dense : new boolean[] {false, true}) {
            TwinProblem twin = new TwinProblem(form, Family.ALL, true, dense, 4);
            Random random = new Random(1);
            double[] s = vector(TwinProblem.VARIABLES, k -> random.nextDouble(0.2, 1));
            double[] p = vector(twin.terms.size(), j -> 1.0 / twin.terms.size());
            Draws draws = new Draws();
            draws.preconditioner = Optional.of(vector(s.length, k -> s[k] * s[k]));
            Settings settings = FastPathTest.settings(twin);
            Stepper preconditioned = draws.solver("saga", p).stepper(twin.problem, settings);
            Stepper changed = new Draws()
                    .solver("saga", p)
                    .stepper(
                            inVariablesOver(s, twin.problem),
                            settings.withStart(vector(s.length, k -> twin.start[k] / s[k]), List.of()));
            for (int steps : new int[] {1, 13, 300}) {
                preconditioned.step(steps);
                changed.step(steps);
                double[] u = changed.x();
                assertClose(preconditioned.x(), vector(s.length, k -> s[k] * u[k]), "x");
                assertClose(FastPathTest.dualSum(twin, preconditioned), FastPathTest.dualSum(twin, changed), "y");
            }
            assertThat(draws.iterateClass)
                    .isEqualTo(dense || form == Form.DENSE_SMOOTH_PENALTY ? "DensePoint" : "LazyPoint");
        }
    }

    /** Returns the problem in u = x/s. */
    private static Problem inVariablesOver(double[] s, Problem problem) {
        int d = s.length;
        Diagonal diagonal = problem.diagonal();
        Regularizer.Separable r = (Regularizer.Separable) problem.regularizer();
        LinearModel model = (LinearModel) problem.smooth().orElseThrow();
        Problem.Builder builder = Problem.builder(d)
                .smooth(model.withRows(model.rows().scaleColumns(s)))
                .squaredDistance(
                        vector(d, k -> diagonal.centre(k) / s[k]), vector(d, k -> diagonal.curvature(k) * s[k] * s[k]))
                .linear(vector(d, k -> diagonal.linear(k) * s[k]))
                .regularizer(new Regularizer.Separable(
                        r.penalty(),
                        r.weights(),
                        s,
                        vector(d, k -> r.lower()[k] / s[k]),
                        vector(d, k -> r.upper()[k] / s[k])));
        problem.terms()
                .forEach(family -> builder.terms(family.withRows(family.rows().scaleColumns(s))));
        return builder.build();
    }

    @Test
    void aPreconditionerThatCannotHoldIsRefused() {
        Problem whole = diagonalSquares(1, 2).regularizer(Functions.l2Norm(1)).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver(Jacobi::new).solve(whole))
                .withMessageContainingAll("Jacobi", "separable regularizer", "as a term");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> solver(Jacobi::new).stepper(diagonalSquares(1, 0).build(), Settings.defaults()))
                .withMessageContaining("is Infinity for x2");
    }

    /** Returns the mean of ½(a_k·x_k − 1)². */
    private static Problem.Builder diagonalSquares(double... a) {
        double[][] rows = new double[a.length][];
        Arrays.setAll(rows, i -> vector(a.length, k -> k == i ? a[i] : 0));
        return Problem.builder(a.length)
                .smooth(LinearModel.of(Rows.dense(rows), vector(a.length, i -> 1), Losses.squared()));
    }

    private static Solver solver(Function<Problem, Oracle> factory) {
        return Solver.builder().oracle(providing(factory)).build();
    }

    private static OracleProvider providing(Function<Problem, Oracle> factory) {
        return new OracleProvider("mine", "an oracle under test") {
            @Override
            public Optional<String> misfit(Problem problem) {
                return problem.smooth().orElse(null) instanceof LinearModel
                        ? Optional.empty()
                        : Optional.of("it needs rows");
            }

            @Override
            public Oracle create(Problem problem, Arguments arguments) {
                return factory.apply(problem);
            }
        };
    }
}
