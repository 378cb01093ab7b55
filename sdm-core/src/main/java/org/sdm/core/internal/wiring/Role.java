package org.sdm.core.internal.wiring;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sdm.api.Choice;
import org.sdm.api.Settings;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Schedule;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.Screen;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;
import org.sdm.spi.StopRule;

/**
 * A part of a run that a plugin plays.
 *
 * @param kind its name
 * @param provider the type of its plugins
 * @param type the type that they make
 * @param choice what settings name for it
 * @param whenPlain the id of the plugin that a plain run uses in place of the default one, if there is one
 * @param <P> the type of its plugins
 */
record Role<P extends Plugin>(
        String kind,
        Class<P> provider,
        Class<?> type,
        Function<Settings, Optional<Choice>> choice,
        Optional<String> whenPlain) {
    static final Role<OracleProvider> ORACLE =
            new Role<>("oracle", OracleProvider.class, Oracle.class, Settings::oracle, Optional.empty());
    static final Role<SamplerProvider> SAMPLING =
            new Role<>("sampling", SamplerProvider.class, Sampler.class, Settings::sampling, Optional.of("uniform"));
    static final Role<ScheduleProvider> SCHEDULE =
            new Role<>("schedule", ScheduleProvider.class, Schedule.class, Settings::schedule, Optional.of("constant"));
    static final Role<RestartProvider> RESTART =
            new Role<>("restart", RestartProvider.class, RestartRule.class, Settings::restart, Optional.of(None.ID));
    static final Role<ScreenProvider> SCREEN =
            new Role<>("screen", ScreenProvider.class, Screen.class, Settings::screen, Optional.of(None.ID));
    static final Role<FinisherProvider> FINISHER =
            new Role<>("finisher", FinisherProvider.class, Finisher.class, Settings::finisher, Optional.empty());
    static final Role<StopProvider> STOP =
            new Role<>("stop", StopProvider.class, StopRule.class, Settings::stop, Optional.empty());
    static final List<Role<?>> ALL = List.of(ORACLE, SAMPLING, SCHEDULE, RESTART, SCREEN, FINISHER, STOP);
}
