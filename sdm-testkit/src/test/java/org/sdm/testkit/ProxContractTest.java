package org.sdm.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sdm.api.Constraints;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Quadratic;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/** Right operators pass, and each fault planted in one of them fails the check meant for it. */
class ProxContractTest {
    private static final Rows IDENTITY = Rows.selection(3, new int[] {0, 1, 2});

    @Test
    void rightOperatorsPass() {
        for (Prox right : List.of(new Absolute(), new Square(), new Orthant(), new Ball())) {
            ProxContract contract = contract(right);
            passes(contract.proxIsOptimal());
            passes(contract.domainIsConsistent());
            passes(contract.proxIsFirmlyNonExpansive());
            passes(contract.moreauIdentityHolds());
            passes(contract.extremeInputsAreHandled());
            passes(contract.arraysAreRespected());
            passes(contract.otherFormsAgree());
        }
    }

    @Test
    void nothingToTryIsRefused() {
        assertThatThrownBy(() -> new ProxContract.Case("empty", new Ball(), 0))
                .hasMessageContaining("must be positive");
        assertThatThrownBy(() -> contract().proxIsOptimal()).hasMessageContaining("no case was supplied");
    }

    @Test
    void ignoredStep() {
        Prox wrong = new Absolute() {
            @Override
            public double prox(double t, double step) {
                return super.prox(t, 1);
            }
        };
        fails(contract(wrong).proxIsOptimal(), "planted: prox(x = [", "not the minimizer", "step is ignored");
    }

    @Test
    void slightlyWrongThreshold() {
        Prox wrong = new Absolute() {
            @Override
            public double prox(double t, double step) {
                return super.prox(t, step * 1.00001);
            }
        };
        fails(contract(wrong).proxIsOptimal(), "not the minimizer");
    }

    @Test
    void feasiblePointThatIsNotTheNearest() {
        Prox wrong = new Ball() {
            @Override
            public void prox(double[] x, double step, double[] out) {
                double[] clipped =
                        Arrays.stream(x).map(t -> Math.max(-1, Math.min(t, 1))).toArray();
                projectToDomain(clipped, out);
            }
        };
        fails(contract(wrong).proxIsOptimal(), "not the minimizer");
    }

    @Test
    void indicatorThatTestsMembership() {
        Prox wrong = new Ball() {
            @Override
            public double value(double[] x) {
                return Vectors.norm(x) < 1 ? 0 : Double.POSITIVE_INFINITY;
            }
        };
        fails(contract(wrong).proxIsOptimal(), "value is Infinity", "must return 0");
    }

    @Test
    void proxOutsideTheDomain() {
        Prox wrong = new Absolute() {
            @Override
            public double domainLower() {
                return 0;
            }
        };
        fails(contract(wrong).domainIsConsistent(), "outside the domain");
    }

    @Test
    void hardThreshold() {
        Prox wrong = new Absolute() {
            @Override
            public double prox(double t, double step) {
                return Math.abs(t) > step ? t : 0;
            }
        };
        fails(contract(wrong).proxIsFirmlyNonExpansive(), "not firmly non-expansive", "jump");
    }

    @Test
    void conjugateWithoutItsHalf() {
        Prox wrong = new Square() {
            @Override
            public double conjugate(double y) {
                return y * y;
            }
        };
        fails(contract(wrong).moreauIdentityHolds(), "conjugate must be", "factor");
    }

    @Test
    void conjugateFiniteEverywhere() {
        Prox wrong = new Absolute() {
            @Override
            public double conjugate(double y) {
                return 0;
            }
        };
        fails(contract(wrong).moreauIdentityHolds(), "must return +∞");
    }

    @Test
    void conjugateWithTooSmallADomain() {
        Prox wrong = new Absolute() {
            @Override
            public double conjugate(double y) {
                return super.conjugate(2 * y);
            }
        };
        fails(contract(wrong).moreauIdentityHolds(), "conjugate is infinite");
    }

    @Test
    void conjugateProxWithAnInvertedStep() {
        Prox wrong = new Square() {
            @Override
            public double conjugateProx(double y, double step) {
                return y / (1 + 1 / step);
            }
        };
        fails(contract(wrong).moreauIdentityHolds(), "Moreau's identity gives");
    }

    @Test
    void divisionByZero() {
        Prox wrong = new Absolute() {
            @Override
            public double prox(double t, double step) {
                return t / Math.abs(t) * Math.max(Math.abs(t) - step, 0);
            }
        };
        fails(contract(wrong).extremeInputsAreHandled(), "x = [0.0, 0.0, 0.0]", "not finite");
    }

    @Test
    void exceptionAtLargeInputs() {
        Prox wrong = new Square() {
            @Override
            public double prox(double t, double step) {
                return super.prox(t, step) + 0 * Math.toIntExact((long) t);
            }
        };
        fails(contract(wrong).extremeInputsAreHandled(), "E12", "throws java.lang.ArithmeticException");
    }

    @Test
    void inputReadAfterOutputIsWritten() {
        Prox wrong = new Ball() {
            @Override
            public void prox(double[] x, double step, double[] out) {
                Arrays.setAll(out, k -> x[k] / Math.max(1, Vectors.norm(x)));
            }
        };
        fails(contract(wrong).arraysAreRespected(), "when out is x itself");
    }

    @Test
    void outputLeftUnwritten() {
        Prox wrong = new Ball() {
            @Override
            public void prox(double[] x, double step, double[] out) {
                if (Vectors.norm(x) > 1) {
                    projectToDomain(x, out);
                }
            }
        };
        fails(contract(wrong).arraysAreRespected(), "unwritten");
    }

    @Test
    void inputSortedInPlace() {
        Prox wrong = new Ball() {
            @Override
            public double value(double[] x) {
                Arrays.sort(x);
                return 0;
            }
        };
        fails(contract(wrong).arraysAreRespected(), "value() changes its input");
    }

    @Test
    void piecesOfAnotherFunction() {
        Prox wrong = new Absolute() {
            @Override
            public Optional<PiecewiseLinear> pieces() {
                return Optional.of(PiecewiseLinear.kink(0, 0, 1));
            }
        };
        fails(contract(wrong).otherFormsAgree(), "pieces() gives");
    }

    @Test
    void smoothnessTooSmall() {
        Prox wrong = new Square() {
            @Override
            public double smoothness() {
                return 0.99;
            }
        };
        fails(contract(wrong).otherFormsAgree(), "smoothness() is 0.99");
    }

    @Test
    void smoothFormWithAnotherConstant() {
        Prox wrong = new Square() {
            @Override
            public Optional<SmoothFunction> asSmooth(int dimension) {
                return Optional.of(Quadratic.of(IDENTITY, new double[3], 1));
            }
        };
        fails(contract(wrong).otherFormsAgree(), "asSmooth() gives");
    }

    @Test
    void constraintsTooLoose() {
        Prox wrong = new Orthant() {
            @Override
            public Optional<Constraints> asConstraints(int dimension) {
                return Optional.of(Constraints.atLeast(IDENTITY, 0, 0, -1));
            }
        };
        fails(contract(wrong).otherFormsAgree(), "satisfies asConstraints()");
    }

    @Test
    void constraintsTooTight() {
        Prox wrong = new Orthant() {
            @Override
            public Optional<Constraints> asConstraints(int dimension) {
                return Optional.of(Constraints.atLeast(IDENTITY, 0, 0, 1));
            }
        };
        fails(contract(wrong).otherFormsAgree(), "violates asConstraints()");
    }

    @Test
    void programWithTheWrongCostOfItsOwnVariable() {
        contract(absoluteAs(1, 0)).otherFormsAgree().forEach(test -> assertDoesNotThrow(test.getExecutable()));
        fails(contract(absoluteAs(1.01, 0)).otherFormsAgree(), "but asProgram() gives");
    }

    @Test
    void programWithTheWrongConstant() {
        fails(contract(absoluteAs(1, 0.01)).otherFormsAgree(), "asProgram() leaves out a constant");
    }

    /** Returns ‖t‖₁ with the program: the least cost·Σ s + constant with −s ≤ t ≤ s. */
    private static Prox absoluteAs(double cost, double constant) {
        return new Absolute() {
            @Override
            public Optional<Problem> asProgram(int dimension) {
                RowsBuilder rows = Rows.builder();
                for (int k = 0; k < 3; k++) {
                    rows.add(k, 1)
                            .add(3 + k, 1)
                            .endRow()
                            .add(k, -1)
                            .add(3 + k, 1)
                            .endRow();
                }
                return Optional.of(Problem.builder(6)
                        .linear(0, 0, 0, cost, cost, cost)
                        .constant(constant)
                        .terms(Constraints.atLeast(rows.build(6), new double[6]))
                        .build());
            }
        };
    }

    private static ProxContract contract(Prox... operators) {
        return new ProxContract() {
            @Override
            protected List<Case> cases() {
                return Arrays.stream(operators)
                        .map(prox -> new Case("planted", prox, 3))
                        .toList();
            }
        };
    }

    private static class Absolute implements ScalarProx {
        @Override
        public double value(double t) {
            return Math.abs(t);
        }

        @Override
        public double prox(double t, double step) {
            return Math.signum(t) * Math.max(Math.abs(t) - step, 0);
        }

        @Override
        public double conjugate(double y) {
            return Math.abs(y) <= 1 ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public Optional<PiecewiseLinear> pieces() {
            return Optional.of(PiecewiseLinear.kink(0, -1, 1));
        }
    }

    private static class Square implements ScalarProx {
        @Override
        public double value(double t) {
            return t * t / 2;
        }

        @Override
        public double prox(double t, double step) {
            return t / (1 + step);
        }

        @Override
        public double conjugate(double y) {
            return value(y);
        }

        @Override
        public double smoothness() {
            return 1;
        }

        @Override
        public Optional<SmoothFunction> asSmooth(int dimension) {
            return Optional.of(Quadratic.of(IDENTITY));
        }
    }

    private static class Orthant implements ScalarProx {
        @Override
        public double value(double t) {
            return 0;
        }

        @Override
        public double prox(double t, double step) {
            return Math.max(t, 0);
        }

        @Override
        public double domainLower() {
            return 0;
        }

        @Override
        public Optional<Constraints> asConstraints(int dimension) {
            return Optional.of(Constraints.atLeast(IDENTITY, 0, 0, 0));
        }
    }

    private static class Ball implements Prox {
        @Override
        public double value(double[] x) {
            return 0;
        }

        @Override
        public void prox(double[] x, double step, double[] out) {
            projectToDomain(x, out);
        }

        @Override
        public void projectToDomain(double[] x, double[] out) {
            double excess = Math.max(1, Vectors.norm(x));
            Arrays.setAll(out, k -> x[k] / excess);
        }

        @Override
        public double conjugate(double[] y) {
            return Vectors.norm(y);
        }
    }
}
