package org.sdm.oracles.internal.control;

import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.StopProvider;
import org.sdm.spi.StopRule;

/** Provides {@code objective}, which ends a run at the first nearly feasible point that is good enough. */
public final class ObjectiveStop extends StopProvider {
    /** Describes it. */
    public ObjectiveStop() {
        super(
                "objective",
                "ends the run once the minimized objective is low enough",
                Parameter.required("below", Parameter.Type.NUMBER, "the objective to reach"),
                Parameter.number("infeasibility", 1e-6, "the most that the point may break a constraint by"));
    }

    @Override
    public StopRule create(Problem problem, Arguments arguments) {
        double goal = arguments.number("below");
        double allowed = arguments.number("infeasibility");
        return latest ->
                latest.accuracy().objective() <= goal && latest.accuracy().infeasibility() <= allowed
                        ? Optional.of("the objective has reached " + goal)
                        : Optional.empty();
    }
}
