package org.sdm.apps.internal.io.problem;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.sdm.api.Settings;
import org.sdm.core.Bundle;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;

/** Reads {@code solver}, whose keys are named after the command line's flags. */
final class SolverKeys {
    static final List<String> KEYS = List.of(
            "tol",
            "time-limit",
            "max-passes",
            "seed",
            "threads",
            "bundle",
            "oracle",
            "batch",
            "sampling",
            "schedule",
            "restart",
            "screen",
            "finisher",
            "stop",
            "step",
            "plain",
            "polish",
            "average",
            "dual-free");

    /** About thirty years, which still fits in nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    private SolverKeys() {}

    static Settings read(Node solver, PluginReader plugins) {
        solver.allow(KEYS);
        Settings settings = Settings.defaults();
        for (Map.Entry<String, Node> field : solver.fields().entrySet()) {
            Settings before = settings;
            settings = field.getValue().checked(() -> with(before, field.getKey(), field.getValue(), plugins));
        }
        return settings;
    }

    private static Settings with(Settings settings, String key, Node value, PluginReader plugins) {
        return switch (key) {
            case "tol" -> settings.withTolerance(value.number());
            case "time-limit" ->
                settings.withTimeLimit(Duration.ofNanos(Math.round(Math.min(value.number(), LONGEST_SECONDS) * 1e9)));
            case "max-passes" -> settings.withMaxPasses(value.number());
            case "seed" -> settings.withSeed(seed(value));
            case "threads" -> settings.withThreads(value.integer(1, Integer.MAX_VALUE));
            case "bundle" -> settings.withBundle(Bundle.named(value.text()).id());
            case "oracle" -> settings.withOracle(plugins.choice(value, OracleProvider.class, key));
            case "batch" -> settings.withBatch(value.integer(1, Integer.MAX_VALUE));
            case "sampling" -> settings.withSampling(plugins.choice(value, SamplerProvider.class, key));
            case "schedule" -> settings.withSchedule(plugins.choice(value, ScheduleProvider.class, key));
            case "restart" -> settings.withRestart(plugins.choice(value, RestartProvider.class, key));
            case "screen" -> settings.withScreen(plugins.choice(value, ScreenProvider.class, key));
            case "finisher" -> settings.withFinisher(plugins.choice(value, FinisherProvider.class, key));
            case "stop" -> settings.withStop(plugins.choice(value, StopProvider.class, key));
            case "step" -> settings.withStep(value.number());
            case "plain" -> settings.withPlain(value.flag());
            case "polish" -> settings.withPolish(value.flag());
            case "average" -> settings.withAverage(value.flag());
            case "dual-free" -> settings.withDualFree(value.flag());
            default -> throw new IllegalStateException("the key " + key + " has no setting");
        };
    }

    private static long seed(Node value) {
        try {
            return Long.parseLong(value.text());
        } catch (NumberFormatException notWhole) {
            throw value.expected("a whole number");
        }
    }
}
