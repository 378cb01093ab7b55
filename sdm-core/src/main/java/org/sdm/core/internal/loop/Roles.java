package org.sdm.core.internal.loop;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sdm.spi.Finisher;
import org.sdm.spi.Oracle;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Sampler;
import org.sdm.spi.Schedule;
import org.sdm.spi.Screen;
import org.sdm.spi.StopRule;

/**
 * The plugins of one run.
 *
 * @param oracle estimates ∇f
 * @param sampler draws terms
 * @param schedule decides η
 * @param restart decides when to restart
 * @param screen decides which terms are drawn
 * @param finisher gets the last digits
 * @param stop may end the run early
 */
public record Roles(
        Oracle oracle,
        Sampler sampler,
        Schedule schedule,
        RestartRule restart,
        Screen screen,
        Finisher finisher,
        StopRule stop) {
    /** Returns them in the order of the components. */
    public List<Object> inOrder() {
        return List.of(oracle, sampler, schedule, restart, screen, finisher, stop);
    }

    /** Returns the roles with the stop rule replaced. */
    public Roles withStop(UnaryOperator<StopRule> replacement) {
        return new Roles(oracle, sampler, schedule, restart, screen, finisher, replacement.apply(stop));
    }
}
