package org.sdm.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdm.api.Loss;

/** A right loss passes, and each fault planted in it fails the check meant for it. */
class LossContractTest {
    @Test
    void rightLossPasses() {
        LossContract contract = contract(new Huber());
        passes(contract.derivativeMatchesDifferences());
        passes(contract.smoothnessBoundsTheCurvature());
        passes(contract.lossIsConvex());
        passes(contract.curvatureMatchesDifferences());
        passes(contract.conjugateMatches());
        passes(contract.extremeScoresAreHandled());
    }

    @Test
    void nothingToTryIsRefused() {
        assertThatThrownBy(() -> new LossContract.Case("empty", new Huber()))
                .hasMessageContaining("at least one target");
    }

    @Test
    void slightlyWrongDerivative() {
        Loss wrong = new Huber() {
            @Override
            public double derivative(double score, double target) {
                return 1.0001 * super.derivative(score, target);
            }
        };
        fails(contract(wrong).derivativeMatchesDifferences(), "planted, target 0.0: the derivative at score");
    }

    @Test
    void smoothnessTooSmall() {
        Loss wrong = new Huber() {
            @Override
            public double smoothness() {
                return 0.99;
            }
        };
        fails(contract(wrong).smoothnessBoundsTheCurvature(), "smoothness() is 0.99");
    }

    @Test
    void aLossWithOnlyLocalCurvaturePasses() {
        LossContract contract = contract(new Cosh());
        passes(contract.derivativeMatchesDifferences());
        passes(contract.smoothnessBoundsTheCurvature());
        passes(contract.lossIsConvex());
        passes(contract.curvatureMatchesDifferences());
        passes(contract.predictionNeverFalls());
        passes(contract.extremeScoresAreHandled());
    }

    @Test
    void faultsOfALossWithOnlyLocalCurvature() {
        Loss wrong = new Cosh() {
            @Override
            public double curvature(double score, double target) {
                return 1.01 * Math.cosh(score - target) + 0 * Math.exp(score);
            }

            @Override
            public double prediction(double score) {
                return Math.log(score);
            }

            @Override
            public boolean isQuadratic() {
                return true;
            }
        };
        fails(contract(wrong).curvatureMatchesDifferences(), "the curvature at score");
        fails(contract(wrong).extremeScoresAreHandled(), "must give an infinity");
        fails(contract(wrong).predictionNeverFalls(), "inverse of the link");
        fails(contract(wrong).smoothnessBoundsTheCurvature(), "a quadratic loss must state it");
    }

    @Test
    void falseClaimToBeQuadratic() {
        Loss wrong = new Huber() {
            @Override
            public boolean isQuadratic() {
                return true;
            }
        };
        fails(contract(wrong).smoothnessBoundsTheCurvature(), "isQuadratic() promises");
    }

    @Test
    void cauchyLoss() {
        Loss wrong = new Huber() {
            @Override
            public double derivative(double score, double target) {
                return (score - target) / (1 + Math.pow(score - target, 2));
            }
        };
        fails(contract(wrong).lossIsConvex(), "not convex");
    }

    @Test
    void curvatureThatIsOnlyTheBound() {
        Loss wrong = new Huber() {
            @Override
            public double curvature(double score, double target) {
                return 1;
            }
        };
        fails(contract(wrong).curvatureMatchesDifferences(), "the curvature at score");
    }

    @Test
    void conjugateWithoutTheTarget() {
        Loss wrong = new Huber() {
            @Override
            public double conjugate(double slope, double target) {
                return super.conjugate(slope, 0);
            }
        };
        fails(contract(wrong).conjugateMatches(), "target -7.0", "must be");
    }

    @Test
    void conjugateFiniteEverywhere() {
        Loss wrong = new Huber() {
            @Override
            public double conjugate(double slope, double target) {
                return slope * slope / 2 + slope * target;
            }
        };
        fails(contract(wrong).conjugateMatches(), "must return +∞");
    }

    @Test
    void overflow() {
        Loss wrong = new Huber() {
            @Override
            public double value(double score, double target) {
                return Math.log(Math.cosh(score - target));
            }
        };
        fails(contract(wrong).extremeScoresAreHandled(), "score 1000.0", "overflows");
    }

    @Test
    void lossIsAlsoCheckedThroughItsSum() {
        passes(contract(LossContract.Case.ofScores("planted", new Huber(), 0, 2))
                .derivativeMatchesDifferences());
        Loss wrong = new Huber() {
            @Override
            public double value(double score, double target) {
                return 2 * super.value(score, target);
            }
        };
        fails(
                contract(LossContract.Case.ofScores("planted", wrong, 0, 2)).derivativeMatchesDifferences(),
                "along a line");
    }

    private static LossContract contract(Loss loss) {
        return contract(List.of(new LossContract.Case("planted", loss, 0, -7, 1e3)));
    }

    private static LossContract contract(List<LossContract.Case> cases) {
        return new LossContract() {
            @Override
            protected List<Case> cases() {
                return cases;
            }
        };
    }

    private static class Huber implements Loss {
        @Override
        public double value(double score, double target) {
            double distance = Math.abs(score - target);
            return distance <= 1 ? distance * distance / 2 : distance - 0.5;
        }

        @Override
        public double derivative(double score, double target) {
            return Math.max(-1, Math.min(score - target, 1));
        }

        @Override
        public double smoothness() {
            return 1;
        }

        @Override
        public double curvature(double score, double target) {
            return Math.abs(score - target) <= 1 ? 1 : 0;
        }

        @Override
        public double conjugate(double slope, double target) {
            return Math.abs(slope) <= 1 ? slope * slope / 2 + slope * target : Double.POSITIVE_INFINITY;
        }
    }

    private static class Cosh implements Loss {
        @Override
        public double value(double score, double target) {
            return Math.cosh(score - target);
        }

        @Override
        public double derivative(double score, double target) {
            return Math.sinh(score - target);
        }
    }
}
