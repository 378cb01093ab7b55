package org.sdm.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sdm.spi.Arguments;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;

/** The checks of {@link RestartRuleContract}. */
final class RestartSubject extends RoleSubject<RestartRule> {
    private static final int SWEEPS = 300;

    private final RestartProvider provider;
    private final Arguments arguments;

    RestartSubject(RestartProvider provider, Arguments arguments) {
        super(provider.id());
        this.provider = provider;
        this.arguments = arguments;
    }

    @Override
    RestartRule create() {
        return provider.create(KnownTask.linearProgram().problem(), arguments);
    }

    void useOfMean() {
        decisions(UnaryOperator.identity());
    }

    @Override
    List<Object> decisions(UnaryOperator<RestartRule> between) {
        RestartRule rule = create();
        boolean usesMean = rule.usesMean();
        List<Object> decisions = new ArrayList<>();
        for (int sweep = 1; sweep <= SWEEPS; sweep++) {
            double residual = residual(sweep);
            decisions.add(rule.afterSweep(residual));
            require(
                    rule.usesMean() == usesMean,
                    "a run asks only once, at its start",
                    "usesMean() changed in sweep %d",
                    sweep);
            if (usesMean && sweep % 4 == 1) {
                double ofMean = sweep % 3 == 1 ? Double.POSITIVE_INFINITY : residual * (1 + 0.9 * Math.cos(sweep));
                RestartRule.Mean fate = rule.afterCheck(residual, ofMean);
                require(
                        Double.isFinite(ofMean) || fate != RestartRule.Mean.RESTART_FROM,
                        "the mean's error is not compared with the last point's",
                        "it restarts from a mean of infinite error after sweep %d",
                        sweep);
                decisions.add(fate);
            }
            if (sweep % 70 == 0) {
                rule.moved();
            }
            rule = between.apply(rule);
        }
        return decisions;
    }

    private static double residual(int sweep) {
        int held = Math.min(sweep, 200);
        return sweep > 280 ? 0 : Math.pow(0.9, held) * (1.5 + Math.sin(held));
    }
}
