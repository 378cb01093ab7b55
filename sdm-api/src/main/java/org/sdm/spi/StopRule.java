package org.sdm.spi;

import java.util.Optional;
import org.sdm.api.Progress;

/**
 * Decides whether a run ends early, besides the limits in its settings. It has no say in whether a point is optimal: the
 * run ends at its best point as on a pass limit, with the rule's reason as its message.
 */
public interface StopRule extends Stateful {
    /** Never ends a run. */
    StopRule NONE = latest -> Optional.empty();

    /** Returns why the run should end after this check, or nothing if it should go on. */
    Optional<String> afterCheck(Progress latest);
}
