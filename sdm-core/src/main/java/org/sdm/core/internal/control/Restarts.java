package org.sdm.core.internal.control;

import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.loop.Loop;
import org.sdm.core.internal.math.PrimalDual;
import org.sdm.spi.Schedule;

/** Decides when to restart, and tells the schedule how far x and the duals have moved since the last time. */
final class Restarts {
    private static final double SUFFICIENT_FALL = 0.2;
    private static final double LONGEST_SHARE = 0.36;

    private final Loop loop;
    private final Schedule schedule;
    private final PrimalDual anchor;
    private double residualAtRestart = Double.NaN;
    private long sweeps;
    private long sweepsAtRestart;

    Restarts(Loop loop, Schedule schedule, PrimalDual start) {
        this.loop = loop;
        this.schedule = schedule;
        anchor = start.copy();
    }

    /** Takes the size of the latest sweep's changes, and restarts if it has fallen enough or a restart is overdue. */
    void afterSweep(PrimalDual current, double residual, int sampledTerms) {
        sweeps++;
        if (Double.isNaN(residualAtRestart)) {
            residualAtRestart = residual;
        }
        if (residual < SUFFICIENT_FALL * residualAtRestart || sweeps - sweepsAtRestart >= LONGEST_SHARE * sweeps) {
            restartAt(current, sampledTerms);
            residualAtRestart = residual;
        }
    }

    void restartAt(PrimalDual point, int sampledTerms) {
        schedule.restarted(
                loop.primalDistance(point.x(), anchor.x()),
                loop.dualDistance(point.duals(), anchor.duals()),
                sampledTerms);
        anchorAt(point);
    }

    /** Starts measuring afresh from a point that the steps did not lead to. */
    void anchorAt(PrimalDual point) {
        anchor.copyFrom(point);
        sweepsAtRestart = sweeps;
        residualAtRestart = Double.NaN;
    }

    void exchange(Ledger ledger) {
        ledger.exchange("anchor", anchor);
        residualAtRestart = ledger.exchange("residual", residualAtRestart);
        sweeps = ledger.exchange("sweeps", sweeps);
        sweepsAtRestart = ledger.exchange("sweeps-at-restart", sweepsAtRestart);
    }
}
