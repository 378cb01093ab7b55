package org.sdm.apps.cli.flags;

import java.time.Duration;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Choice;
import org.sdm.api.Settings;
import org.sdm.core.Bundle;
import org.sdm.core.Plugins;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;
import picocli.CommandLine.Option;

/** The flags that become {@link Settings}. One that is not given keeps its default. */
public final class SolverFlags {
    /** About thirty years, which still fits in nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    @Option(
            names = "--tol",
            paramLabel = "T",
            description = "The relative duality gap and constraint violation that count as optimal (default 1e-6).")
    private @Nullable Double tolerance;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop solving after this long and report the best point.")
    private @Nullable Double timeLimit;

    @Option(
            names = "--max-passes",
            paramLabel = "N",
            description = "Stop after about N passes and report the best point.")
    private @Nullable Double maxPasses;

    @Option(names = "--seed", paramLabel = "N", description = "Equal input and seed give equal bits (default 1).")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use; never changes the result.")
    private @Nullable Integer threads;

    @Option(
            names = "--bundle",
            paramLabel = "NAME",
            description = "Run a known method, such as sdca, dykstra or proximal-saga; implies --plain.")
    private @Nullable String bundle;

    @Option(
            names = "--oracle",
            paramLabel = "ID",
            description = "The gradient estimator, as ID or ID:NAME=VALUE; 'sdm plugins' lists the ids.")
    private @Nullable String oracle;

    @Option(names = "--batch", paramLabel = "N", description = "The rows that a stochastic oracle draws at each step.")
    private @Nullable Integer batch;

    @Option(names = "--sampling", paramLabel = "ID", description = "How the terms are drawn.")
    private @Nullable String sampling;

    @Option(names = "--schedule", paramLabel = "ID", description = "How the step size changes.")
    private @Nullable String schedule;

    @Option(names = "--step", paramLabel = "ETA", description = "A fixed step size, or the first one of --schedule.")
    private @Nullable Double step;

    @Option(names = "--restart", paramLabel = "ID", description = "When the steps restart, and from which point.")
    private @Nullable String restart;

    @Option(names = "--screen", paramLabel = "ID", description = "Which terms the steps work on.")
    private @Nullable String screen;

    @Option(names = "--finisher", paramLabel = "ID", description = "What polishes the point that the steps reach.")
    private @Nullable String finisher;

    @Option(
            names = "--stop",
            paramLabel = "ID",
            description = "A rule that may end the run early, such as objective:below=0.5.")
    private @Nullable String stop;

    @Option(
            names = "--plain",
            description =
                    "Run the paper's algorithm exactly: no scaling, adaptation, restarts, working set or polishing.")
    private boolean plain;

    @Option(names = "--no-polish", description = "Return the method's own point, without polishing it.")
    private boolean noPolish;

    @Option(names = "--average", description = "Check and return the mean of the iterates in place of the last.")
    private boolean average;

    @Option(
            names = "--dual-free",
            description = "For equality constraints: store no duals, only their sum. Implies --plain.")
    private boolean dualFree;

    public int threads() {
        return threads != null ? threads : Settings.defaults().threads();
    }

    /** Checks the plugins' ids too, so that a misspelt one is refused before a large file is read. */
    public Settings settings(Plugins plugins, Settings defaults) {
        Settings settings = plain ? defaults.withPlain(true) : defaults;
        settings = noPolish ? settings.withPolish(false) : settings;
        settings = average ? settings.withAverage(true) : settings;
        settings = dualFree ? settings.withDualFree(true) : settings;
        settings = set(settings, "--tol", tolerance, Settings::withTolerance);
        settings = set(settings, "--time-limit", timeLimit, (s, seconds) -> s.withTimeLimit(duration(seconds)));
        settings = set(settings, "--max-passes", maxPasses, Settings::withMaxPasses);
        settings = set(settings, "--seed", seed, Settings::withSeed);
        settings = set(settings, "--threads", threads, Settings::withThreads);
        settings = set(
                settings,
                "--bundle",
                bundle,
                (s, name) -> s.withBundle(Bundle.named(name).id()));
        settings = set(settings, "--batch", batch, Settings::withBatch);
        settings = set(settings, "--step", step, Settings::withStep);
        settings = set(settings, "--oracle", oracle, (s, id) -> s.withOracle(known(plugins, OracleProvider.class, id)));
        settings = set(
                settings, "--sampling", sampling, (s, id) -> s.withSampling(known(plugins, SamplerProvider.class, id)));
        settings = set(
                settings, "--restart", restart, (s, id) -> s.withRestart(known(plugins, RestartProvider.class, id)));
        settings = set(settings, "--screen", screen, (s, id) -> s.withScreen(known(plugins, ScreenProvider.class, id)));
        settings = set(
                settings,
                "--finisher",
                finisher,
                (s, id) -> s.withFinisher(known(plugins, FinisherProvider.class, id)));
        settings = set(settings, "--stop", stop, (s, id) -> s.withStop(known(plugins, StopProvider.class, id)));
        return set(
                settings,
                "--schedule",
                schedule,
                (s, id) -> s.withSchedule(known(plugins, ScheduleProvider.class, id)));
    }

    private static <T> Settings set(
            Settings settings, String flag, @Nullable T value, BiFunction<Settings, T, Settings> change) {
        return value == null ? settings : FlagChecks.checked(flag, () -> change.apply(settings, value));
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(Math.min(seconds, LONGEST_SECONDS) * 1e9));
    }

    private static Choice known(Plugins plugins, Class<? extends Plugin> kind, String text) {
        Choice choice = Choice.parse(text);
        plugins.find(kind, choice.id());
        return choice;
    }
}
