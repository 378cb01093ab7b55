package org.sdm.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sdm.api.Accuracy;
import org.sdm.api.Progress;
import org.sdm.api.Work;
import org.sdm.spi.Arguments;
import org.sdm.spi.StopProvider;
import org.sdm.spi.StopRule;

/** The checks of {@link StopRuleContract}. */
final class StopSubject extends RoleSubject<StopRule> {
    private static final int CHECKS = 100;

    private final StopProvider provider;
    private final Arguments arguments;
    private final KnownTask task = KnownTask.projection();

    StopSubject(StopProvider provider, Arguments arguments) {
        super(provider.id());
        this.provider = provider;
        this.arguments = arguments;
    }

    @Override
    StopRule create() {
        return provider.create(task.problem(), arguments);
    }

    void reasons() {
        for (Object decision : decisions(UnaryOperator.identity())) {
            String reason = ((Optional<?>) decision).map(String::valueOf).orElse("goes on");
            require(
                    !reason.isBlank() && !reason.toLowerCase(Locale.ROOT).startsWith("optimal"),
                    "the reason is the result's message, and only the certificate may call a point optimal",
                    "it stops with the reason '%s'",
                    reason);
        }
    }

    @Override
    List<Object> decisions(UnaryOperator<StopRule> between) {
        StopRule rule = create();
        List<Object> decisions = new ArrayList<>();
        for (int check = 0; check < CHECKS; check++) {
            Work work = new Work(0, 10L * check, 0, 100.0 * check, 0);
            Optional<String> reason = rule.afterCheck(new Progress(
                    check,
                    10L * check,
                    0.1 * check,
                    accuracy(check),
                    0.1,
                    10,
                    task.optimum().x()::clone,
                    work));
            decisions.add(reason);
            if (reason.isPresent()) {
                break;
            }
            rule = between.apply(rule);
        }
        return decisions;
    }

    private static Accuracy accuracy(int check) {
        if (check == 0) {
            return new Accuracy(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Accuracy.Evidence.NONE);
        }
        double excess = 100 * Math.pow(0.7, Math.min(check, 60) - 1);
        double gap = check == 1 ? Double.POSITIVE_INFINITY : excess;
        return new Accuracy(1 + excess, gap, gap / (1 + excess), excess / 100, 0, Accuracy.Evidence.DUALITY_GAP);
    }
}
