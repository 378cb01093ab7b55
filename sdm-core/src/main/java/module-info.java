/**
 * The solver. It finds its plugins as services, so put {@code org.sdm.oracles} or your own on the module path too.
 *
 * @uses org.sdm.spi.RestartProvider
 * @uses org.sdm.spi.ScreenProvider
 * @uses org.sdm.spi.FinisherProvider
 * @uses org.sdm.spi.StopProvider
 * @uses org.sdm.spi.LossProvider
 * @uses org.sdm.spi.OracleProvider
 * @uses org.sdm.spi.ProxProvider
 * @uses org.sdm.spi.SamplerProvider
 * @uses org.sdm.spi.ScheduleProvider
 */
@SuppressWarnings({"module", "requires-transitive-automatic"}) // sdm-apps is built later; Guice has no descriptor.
module org.sdm.core {
    requires transitive com.google.guice;
    requires transitive org.sdm.api;
    requires commons.math3;
    requires org.slf4j;
    requires static org.jspecify;

    // Guice needs these, but an automatic module cannot ask for them.
    requires com.google.common;
    requires jakarta.inject;

    exports org.sdm.core;
    exports org.sdm.core.wiring;
    exports org.sdm.core.internal.rounds to
            org.sdm.apps;

    opens org.sdm.core.internal.wiring to
            com.google.guice;

    uses org.sdm.spi.RestartProvider;
    uses org.sdm.spi.ScreenProvider;
    uses org.sdm.spi.FinisherProvider;
    uses org.sdm.spi.StopProvider;
    uses org.sdm.spi.LossProvider;
    uses org.sdm.spi.OracleProvider;
    uses org.sdm.spi.ProxProvider;
    uses org.sdm.spi.SamplerProvider;
    uses org.sdm.spi.ScheduleProvider;
    uses org.slf4j.spi.SLF4JServiceProvider;

    provides org.sdm.spi.RestartProvider with
            org.sdm.core.internal.wiring.None.OfRestart;
    provides org.sdm.spi.ScreenProvider with
            org.sdm.core.internal.wiring.None.OfScreen;
    provides org.sdm.spi.FinisherProvider with
            org.sdm.core.internal.wiring.None.OfFinisher;
    provides org.sdm.spi.StopProvider with
            org.sdm.core.internal.wiring.None.OfStop;
}
