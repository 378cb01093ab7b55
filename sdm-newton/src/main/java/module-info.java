/**
 * The built-in finisher.
 *
 * @provides org.sdm.spi.FinisherProvider
 */
module org.sdm.newton {
    requires transitive org.sdm.api;
    requires static org.jspecify;

    provides org.sdm.spi.FinisherProvider with
            org.sdm.newton.internal.NewtonFinisher.Provider;
}
