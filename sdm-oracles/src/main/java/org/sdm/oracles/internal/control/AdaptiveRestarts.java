package org.sdm.oracles.internal.control;

import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.FiniteSum;
import org.sdm.api.Problem;
import org.sdm.api.SmoothFunction;
import org.sdm.spi.Arguments;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;

/**
 * Restarts when the residual has fallen enough, or a restart is overdue. With little curvature the iterates circle the
 * optimum, so it then also restarts from their mean. The criteria and their constants are those of PDLP (Applegate et
 * al., 2021).
 */
public final class AdaptiveRestarts implements RestartRule {
    private static final double SUFFICIENT_FALL = 0.2;
    private static final double NECESSARY_FALL = 0.8;
    private static final double LONGEST_SHARE = 0.36;

    private final boolean circles;
    private final double[] sweeps = {0};
    private final double[] sinceRestart = {0};
    private final double[] averaged = {0};
    private final double[] residualAtRestart = {Double.NaN};
    private final double[] errorAtRestart = {Double.POSITIVE_INFINITY};
    private final double[] previousError = {Double.POSITIVE_INFINITY};

    private AdaptiveRestarts(Problem problem) {
        long curved = IntStream.range(0, problem.variables())
                .filter(k -> problem.diagonal().curvature(k) > 0)
                .count();
        circles = problem.termCount() > 0
                && 2 * curved < problem.variables()
                && problem.smooth()
                        .map(f -> f instanceof SmoothFunction && !(f instanceof FiniteSum))
                        .orElse(true);
    }

    @Override
    public boolean afterSweep(double residual) {
        sweeps[0]++;
        sinceRestart[0]++;
        averaged[0]++;
        if (Double.isNaN(residualAtRestart[0])) {
            residualAtRestart[0] = residual;
        }
        boolean due = residual < SUFFICIENT_FALL * residualAtRestart[0] || sinceRestart[0] >= LONGEST_SHARE * sweeps[0];
        if (due) {
            residualAtRestart[0] = residual;
            sinceRestart[0] = 0;
        }
        return due;
    }

    @Override
    public boolean usesMean() {
        return circles;
    }

    @Override
    public Mean afterCheck(double errorOfLast, double errorOfMean) {
        double least = Math.min(errorOfLast, errorOfMean);
        boolean due = least < SUFFICIENT_FALL * errorAtRestart[0]
                || least < NECESSARY_FALL * errorAtRestart[0] && least > previousError[0]
                || averaged[0] >= LONGEST_SHARE * sweeps[0];
        previousError[0] = least;
        if (!due) {
            return Mean.KEEP;
        }
        errorAtRestart[0] = least;
        averaged[0] = 0;
        return errorOfMean < errorOfLast ? Mean.RESTART_FROM : Mean.DISCARD;
    }

    @Override
    public void moved() {
        sinceRestart[0] = 0;
        averaged[0] = 0;
        residualAtRestart[0] = Double.NaN;
    }

    @Override
    public List<double[]> state() {
        return List.of(sweeps, sinceRestart, averaged, residualAtRestart, errorAtRestart, previousError);
    }

    /** Provides {@code adaptive}. */
    public static final class Provider extends RestartProvider {
        /** Describes it. */
        public Provider() {
            super("adaptive", "restarts once the residual has fallen fivefold, from the mean where iterates circle");
        }

        @Override
        public RestartRule create(Problem problem, Arguments arguments) {
            return new AdaptiveRestarts(problem);
        }
    }
}
