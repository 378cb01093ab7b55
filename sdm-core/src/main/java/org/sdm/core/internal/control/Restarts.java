package org.sdm.core.internal.control;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.loop.Loop;
import org.sdm.core.internal.loop.Roles;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Schedule;

/** Does what a {@link RestartRule} decides: it keeps the mean of the sweeps, and tells the schedule how far the run has moved. */
final class Restarts {
    private final Loop loop;
    private final RestartRule rule;
    private final Schedule schedule;
    private final PrimalDual anchor;
    private final @Nullable PrimalDual mean;
    private long averaged;

    Restarts(Loop loop, Roles roles, PrimalDual start, boolean mayAverage) {
        this.loop = loop;
        rule = roles.restart();
        schedule = roles.schedule();
        anchor = start.copy();
        mean = mayAverage && rule.usesMean() ? start.copy() : null;
    }

    /** Takes in the end of a sweep with the size of its changes, and returns the multiply-adds that the mean took. */
    double afterSweep(PrimalDual current, double residual, int sampledTerms) {
        if (rule.afterSweep(residual)) {
            restartAt(current, sampledTerms);
        }
        if (mean == null) {
            return 0;
        }
        double share = 1.0 / ++averaged;
        double work = moveTowards(mean.x(), current.x(), share);
        for (int f = 0; f < current.duals().length; f++) {
            work += moveTowards(mean.duals()[f], current.duals()[f], share);
        }
        return work;
    }

    private static double moveTowards(double[] mean, double[] next, double share) {
        if (share == 1) {
            Vectors.copy(next, mean);
        } else {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += share * (next[k] - mean[k]);
            }
        }
        return 2.0 * mean.length;
    }

    /** Returns the mean if the run is to go on from there. */
    Optional<PrimalDual> afterCheck(double errorOfLast, ToDoubleFunction<PrimalDual> error, int sampledTerms) {
        if (mean == null) {
            return Optional.empty();
        }
        RestartRule.Mean fate =
                rule.afterCheck(errorOfLast, averaged > 1 ? error.applyAsDouble(mean) : Double.POSITIVE_INFINITY);
        boolean restarts = fate == RestartRule.Mean.RESTART_FROM && averaged > 0;
        averaged = fate == RestartRule.Mean.KEEP ? averaged : 0;
        if (restarts) {
            restartAt(mean, sampledTerms);
        }
        return restarts ? Optional.of(mean) : Optional.empty();
    }

    private void restartAt(PrimalDual point, int sampledTerms) {
        schedule.restarted(
                loop.primalDistance(point.x(), anchor.x()),
                loop.dualDistance(point.duals(), anchor.duals()),
                sampledTerms);
        anchor.copyFrom(point);
    }

    /** Starts measuring afresh from a point that the steps did not lead to. */
    void movedTo(PrimalDual point) {
        anchor.copyFrom(point);
        averaged = 0;
        rule.moved();
    }

    void exchange(Ledger ledger) {
        ledger.exchange("anchor", anchor);
        ledger.exchange("rule", rule.state());
        averaged = ledger.exchange("averaged", averaged);
        if (mean != null) {
            ledger.exchange("mean", mean);
        }
    }
}
