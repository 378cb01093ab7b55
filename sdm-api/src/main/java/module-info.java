/** Problems, settings, results and matrices, and the interfaces that plugins implement. It needs only the JDK. */
@SuppressWarnings("module") // The modules that share the numerics are built later.
module org.sdm.api {
    requires static org.jspecify;

    exports org.sdm.api;
    exports org.sdm.api.rows;
    exports org.sdm.spi;
    exports org.sdm.internal.numerics to
            org.sdm.apps,
            org.sdm.core,
            org.sdm.newton,
            org.sdm.prox;
    exports org.sdm.internal.numerics.series to
            org.sdm.apps,
            org.sdm.newton;
    exports org.sdm.internal.numerics.system to
            org.sdm.core,
            org.sdm.newton;
}
