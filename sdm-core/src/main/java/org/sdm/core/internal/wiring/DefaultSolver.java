package org.sdm.core.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Scopes;
import org.sdm.core.wiring.Reductions;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;

/** What a default run is made of. Plugins load by kind, so each is looked up at its first use. */
final class DefaultSolver extends AbstractModule {
    private final Catalogue plugins;

    DefaultSolver(Catalogue plugins) {
        this.plugins = plugins;
    }

    @Override
    protected void configure() {
        bind(Reductions.class).toInstance(Reductions.defaults());
        bind(OracleProvider.class).toInstance(new BestOracle(plugins));
        required(SamplerProvider.class, "shuffled");
        required(ScheduleProvider.class, "self-tuning");
        optional(RestartProvider.class, "adaptive");
        optional(ScreenProvider.class, "margin");
        optional(FinisherProvider.class, "newton");
        bind(StopProvider.class).toInstance(new None.OfStop());
    }

    private <P extends Plugin> void required(Class<P> role, String id) {
        bind(role).toProvider(() -> plugins.builtIn(role, id)).in(Scopes.SINGLETON);
    }

    private <P extends Plugin> void optional(Class<P> role, String id) {
        bind(role)
                .toProvider(() -> plugins.installed(role, id).orElseGet(() -> None.of(role)))
                .in(Scopes.SINGLETON);
    }
}
