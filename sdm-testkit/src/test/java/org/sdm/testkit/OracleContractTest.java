package org.sdm.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.spi.Arguments;
import org.sdm.spi.Iterate;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Sweep;

/** A plain SAGA passes, and each fault planted in it fails the check meant for it. */
class OracleContractTest {
    private static final double[] FACTORS = {1, 0.5, 0.25, 0.8};

    @Test
    void rightOraclePasses() {
        OracleContract contract = contract(Saga::new);
        passes(contract.estimateIsUnbiased());
        passes(contract.runConverges());
        passes(contract.runRepeats());
        passes(contract.stateRestoresTheRun());
        passes(contract.checksLeaveTheRunAlone());
    }

    @Test
    void estimateScaledByCoordinate() {
        OracleContract wrong = contractOn(
                problem -> new Saga((LinearModel) problem.smooth().orElseThrow()) {
                    @Override
                    public void estimate(Iterate x) {
                        double[] point = new double[problem.variables()];
                        double[] v = new double[point.length];
                        x.read(point);
                        model.addGradient(point, v);
                        for (int k = 0; k < v.length; k++) {
                            double exact = problem.diagonal().derivative(k, point[k]);
                            v[k] = FACTORS[k] * (v[k] + exact) - exact;
                        }
                        x.setDrift(v);
                    }
                },
                LinearModel.class,
                true);
        passes(wrong.runConverges().filter(test -> !test.getDisplayName().contains(" with ")));
        for (String kind : List.of("with constraints", "with a penalty")) {
            fails(
                    wrong.runConverges().filter(test -> test.getDisplayName().endsWith(kind)),
                    "no convergence",
                    "preconditioner()");
        }
    }

    @Test
    void preconditioners() {
        passes(preconditioned(FACTORS).runConverges());
        fails(preconditioned(1, 1, 100, 100).runConverges(), "no convergence", "maxStep() is too large");
        fails(preconditioned(1, 0, 1, 1).runConverges(), "preconditioner() is [1.0, 0.0, 1.0, 1.0]");
        fails(preconditioned(1, 1).runConverges(), "must be 4 positive");
    }

    private static OracleContract preconditioned(double... factors) {
        return contract(model -> new Saga(model) {
            @Override
            public Optional<double[]> preconditioner() {
                return Optional.of(factors);
            }
        });
    }

    @Test
    void rightNamedPointPasses() {
        OracleContract contract = contract(Trailing::new);
        passes(contract.runConverges());
        passes(contract.stateRestoresTheRun());
        passes(contract.checksLeaveTheRunAlone());
    }

    @Test
    void namedPointThatIsOff() {
        OracleContract wrong = contract(model -> new Trailing(model) {
            @Override
            public Optional<double[]> pointToCheck(double[] x) {
                return Optional.of(Vectors.times(0.99, mean));
            }
        });
        fails(wrong.runConverges(), "x has reached the minimizer", "add up to 1");
    }

    @Test
    void namedPointThatAdvancesWhenAsked() {
        OracleContract wrong = contract(model -> new Trailing(model) {
            @Override
            public Optional<double[]> pointToCheck(double[] x) {
                follow(x);
                return Optional.of(mean);
            }
        });
        fails(wrong.checksLeaveTheRunAlone(), "checked after every sweep", "changes the oracle's memory");
    }

    @Test
    void namedPointLeftOutOfTheState() {
        OracleContract wrong = contract(model -> new Trailing(model) {
            @Override
            public List<double[]> state() {
                return List.of(table);
            }
        });
        fails(wrong.stateRestoresTheRun(), "what pointToCheck() needs");
    }

    @Test
    void oracleThatFitsNothingIsRefused() {
        assertThatThrownBy(() -> contract(Saga::new, Void.class, true).runConverges())
                .hasMessageContainingAll("fits none", "it needs a Void");
    }

    @Test
    void drawThatIsNotReweighted() {
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            double weight() {
                return 1;
            }
        });
        fails(wrong.estimateIsUnbiased(), "planted on least squares: biased: at x = [", "1/probability");
    }

    @Test
    void rowThatIsNeverDrawn() {
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            int draw() {
                return random.nextInt(table.length - 1);
            }
        });
        fails(wrong.estimateIsUnbiased(), "biased");
    }

    @Test
    void stepTooLarge() {
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            public double maxStep(int sampledTerms) {
                return 30 * super.maxStep(sampledTerms);
            }
        });
        fails(wrong.runConverges(), "no convergence", "maxStep() is too large");
    }

    @Test
    void stepOfZero() {
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            public double maxStep(int sampledTerms) {
                return 0;
            }
        });
        fails(wrong.runConverges(), "maxStep() is 0.0");
    }

    @Test
    void noiseThatStays() {
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            public void estimate(Iterate x) {
                int i = draw();
                x.add(model.rows(), i, weight() * model.slope(i, x.dot(model.rows(), i)), 0);
            }
        });
        fails(wrong.runConverges(), "no convergence", "noiseFades()");
    }

    @Test
    void noisyOracleThatSettlesElsewhere() {
        OracleContract wrong = contract(
                model -> new Saga(model) {
                    @Override
                    int draw() {
                        return random.nextInt(table.length / 2);
                    }
                },
                LinearModel.class,
                false);
        fails(wrong.runConverges(), "no convergence", "has the mean");
    }

    @Test
    void randomnessOfItsOwn() {
        RandomGenerator shared = new SplittableRandom(1);
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            public void begin(Sweep sweep, Iterate x) {
                random = shared;
            }
        });
        fails(wrong.runRepeats(), "differ after sweep 1", "Sweep.random()");
    }

    @Test
    void stateThatIsACopy() {
        OracleContract wrong = contract(model -> new Saga(model) {
            @Override
            public List<double[]> state() {
                return List.of(table.clone());
            }
        });
        fails(wrong.stateRestoresTheRun(), "after sweep 2", "live arrays");
    }

    @Test
    void counterLeftOutOfTheState() {
        OracleContract wrong = contract(model -> new Saga(model) {
            private int sweeps;

            @Override
            public void begin(Sweep sweep, Iterate x) {
                random = new SplittableRandom(sweeps++);
            }
        });
        fails(wrong.stateRestoresTheRun(), "leaves out a table or a counter");
    }

    @Test
    void stateThatAppearsLate() {
        OracleContract wrong = contract(model -> new Saga(model) {
            private List<double[]> state = List.of();

            @Override
            public void begin(Sweep sweep, Iterate x) {
                super.begin(sweep, x);
                state = super.state();
            }

            @Override
            public List<double[]> state() {
                return state;
            }
        });
        fails(wrong.stateRestoresTheRun(), "lengths [12] after a sweep, but []");
    }

    private static OracleContract contract(Function<LinearModel, Oracle> factory) {
        return contract(factory, LinearModel.class, true);
    }

    private static OracleContract contract(Function<LinearModel, Oracle> factory, Class<?> needed, boolean fades) {
        return contractOn(
                problem -> factory.apply((LinearModel) problem.smooth().orElseThrow()), needed, fades);
    }

    private static OracleContract contractOn(Function<Problem, Oracle> factory, Class<?> needed, boolean fades) {
        OracleProvider provider = new OracleProvider("planted", "an oracle under test") {
            @Override
            public Optional<String> misfit(Problem problem) {
                return needed.isInstance(problem.smooth().orElseThrow())
                        ? Optional.empty()
                        : Optional.of("it needs a " + needed.getSimpleName());
            }

            @Override
            public Oracle create(Problem problem, Arguments arguments) {
                return factory.apply(problem);
            }
        };
        return new OracleContract() {
            @Override
            protected OracleProvider provider() {
                return provider;
            }

            @Override
            protected boolean isUnbiased() {
                return true;
            }

            @Override
            protected boolean noiseFades() {
                return fades;
            }
        };
    }

    private static class Saga implements Oracle {
        final LinearModel model;
        final double[] table;
        RandomGenerator random = new SplittableRandom(0);

        Saga(LinearModel model) {
            this.model = model;
            table = new double[model.size()];
        }

        int draw() {
            return random.nextInt(table.length);
        }

        double weight() {
            return table.length;
        }

        @Override
        public void begin(Sweep sweep, Iterate x) {
            random = sweep.random();
        }

        @Override
        public void estimate(Iterate x) {
            int i = draw();
            double change = model.slope(i, x.dot(model.rows(), i)) - table[i];
            table[i] += change;
            x.add(model.rows(), i, weight() * change, change);
        }

        @Override
        public double maxStep(int sampledTerms) {
            return 0.1 / model.smoothness();
        }

        @Override
        public double stepsPerEpoch() {
            return table.length;
        }

        @Override
        public double epochCost() {
            return model.rows().nonzeros();
        }

        @Override
        public List<double[]> state() {
            return List.of(table);
        }
    }

    /** Names a moving mean of the iterates. */
    private static class Trailing extends Saga {
        final double[] mean = new double[FACTORS.length];

        Trailing(LinearModel model) {
            super(model);
        }

        void follow(double[] x) {
            Arrays.setAll(mean, k -> 0.9 * mean[k] + 0.1 * x[k]);
        }

        @Override
        public void estimate(Iterate x) {
            double[] point = new double[mean.length];
            x.read(point);
            follow(point);
            super.estimate(x);
        }

        @Override
        public Optional<double[]> pointToCheck(double[] x) {
            return Optional.of(mean);
        }

        @Override
        public List<double[]> state() {
            return List.of(table, mean);
        }
    }
}
