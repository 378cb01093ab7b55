package org.sdm.testkit;

import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.sdm.api.Problem;
import org.sdm.spi.Arguments;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Screen;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;
import org.sdm.spi.StopRule;

/** Shows the contracts of restart rules, stop rules and screens to fail on planted faults. */
class ControlContractsTest {
    @Test
    void emptyRolesPass() {
        passes(restart(() -> RestartRule.NONE).meanIsUsedSoundly());
        passes(restart(() -> RestartRule.NONE).stateRestoresTheRun());
        passes(stop(() -> StopRule.NONE).reasonsAreFitToShow());
        passes(stop(() -> StopRule.NONE).runRepeats());
        passes(screen(() -> Screen.NONE).runConverges());
    }

    @Test
    void memoryOutsideTheState() {
        RestartRuleContract restart = restart(() -> {
            int[] sweeps = {0};
            return residual -> ++sweeps[0] % 10 == 0;
        });
        passes(restart.runRepeats());
        fails(restart.stateRestoresTheRun(), "differ at decision 10", "missing from state()");
        fails(stop(() -> afterChecks(new int[1])).stateRestoresTheRun(), "differ at decision 5");
        fails(screen(() -> widening(new int[1])).stateRestoresTheRun(), "a restored run");
    }

    @Test
    void memoryThatInstancesShare() {
        int[] sweeps = {0};
        fails(restart(() -> residual -> ++sweeps[0] % 7 == 0).runRepeats(), "two runs differ");
        int[] checks = {0};
        fails(stop(() -> afterChecks(checks)).runRepeats(), "two runs differ");
        fails(screen(() -> widening(sweeps)).runRepeats(), "two runs differ");
    }

    private static StopRule afterChecks(int[] checks) {
        return latest -> ++checks[0] >= 5 ? Optional.of("enough") : Optional.empty();
    }

    private static Screen widening(int[] sweeps) {
        return (terms, x) -> terms.dropSettled(sweeps[0]++);
    }

    @Test
    void restartFromAnUnmeasuredMean() {
        RestartRule always = new RestartRule() {
            @Override
            public boolean afterSweep(double residual) {
                return false;
            }

            @Override
            public boolean usesMean() {
                return true;
            }

            @Override
            public Mean afterCheck(double errorOfLast, double errorOfMean) {
                return Mean.RESTART_FROM;
            }
        };
        fails(restart(() -> always).meanIsUsedSoundly(), "infinite error");
    }

    @Test
    void reasonsThatMislead() {
        fails(stop(() -> latest -> Optional.of(" ")).reasonsAreFitToShow(), "the reason ' '");
        fails(stop(() -> latest -> Optional.of("Optimal enough")).reasonsAreFitToShow(), "only the certificate");
    }

    @Test
    void screensThatHarmTheRun() {
        fails(screen(() -> (terms, x) -> terms.drop(j -> j == 0)).runConverges(), "no convergence");
        fails(screen(() -> (terms, x) -> terms.dropSettled(Double.NaN)).runConverges(), "the margin is NaN");
        fails(screen(() -> (terms, x) -> x[0] = 0).runConverges(), "x was changed");
    }

    private static RestartRuleContract restart(Supplier<RestartRule> maker) {
        return new RestartRuleContract() {
            @Override
            protected RestartProvider provider() {
                return new RestartProvider("planted", "for this test") {
                    @Override
                    public RestartRule create(Problem problem, Arguments arguments) {
                        return maker.get();
                    }
                };
            }
        };
    }

    private static StopRuleContract stop(Supplier<StopRule> maker) {
        return new StopRuleContract() {
            @Override
            protected StopProvider provider() {
                return new StopProvider("planted", "for this test") {
                    @Override
                    public StopRule create(Problem problem, Arguments arguments) {
                        return maker.get();
                    }
                };
            }
        };
    }

    private static ScreenContract screen(Supplier<Screen> maker) {
        return new ScreenContract() {
            @Override
            protected ScreenProvider provider() {
                return new ScreenProvider("planted", "for this test") {
                    @Override
                    public Screen create(Problem problem, Arguments arguments) {
                        return maker.get();
                    }
                };
            }
        };
    }
}
