package org.sdm.oracles;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.sdm.oracles.internal.control.AdaptiveRestarts;
import org.sdm.oracles.internal.control.MarginScreen;
import org.sdm.oracles.internal.control.ObjectiveStop;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;
import org.sdm.testkit.RestartRuleContract;
import org.sdm.testkit.ScreenContract;
import org.sdm.testkit.StopRuleContract;

/** Holds the built-in restart rule, screen and stop rule to their contracts. */
class ControlContractsTest {
    @Nested
    class Adaptive extends RestartRuleContract {
        @Override
        protected RestartProvider provider() {
            return new AdaptiveRestarts.Provider();
        }
    }

    @Nested
    class Margin extends ScreenContract {
        @Override
        protected ScreenProvider provider() {
            return new MarginScreen.Provider();
        }
    }

    @Nested
    class Objective extends StopRuleContract {
        @Override
        protected StopProvider provider() {
            return new ObjectiveStop();
        }

        @Override
        protected Map<String, ?> arguments() {
            return Map.of("below", 1.5);
        }
    }
}
