package com.example.plugin;

import java.util.List;
import org.sdm.api.Problem;
import org.sdm.spi.Arguments;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;

/** Restarts after 1, 2, 4, … sweeps, so that some period is within a factor of 2 of the best fixed one. */
public final class Doubling extends RestartProvider {
    /** Describes it. */
    public Doubling() {
        super("doubling", "restarts after 1, 2, 4, ... sweeps");
    }

    @Override
    public RestartRule create(Problem problem, Arguments arguments) {
        return new Rule();
    }

    private static final class Rule implements RestartRule {
        private final double[] period = {1};
        private final double[] sweeps = {0};

        @Override
        public boolean afterSweep(double residual) {
            if (++sweeps[0] < period[0]) {
                return false;
            }
            period[0] *= 2;
            sweeps[0] = 0;
            return true;
        }

        @Override
        public void moved() {
            sweeps[0] = 0;
        }

        @Override
        public List<double[]> state() {
            return List.of(period, sweeps);
        }
    }
}
