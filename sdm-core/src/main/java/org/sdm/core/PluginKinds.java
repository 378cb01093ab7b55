package org.sdm.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.LossProvider;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.ProxProvider;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;

/** The kinds of plugin, each of which is a service. */
final class PluginKinds {
    static final Map<Class<? extends Plugin>, String> NAMES = names();

    private PluginKinds() {}

    /** Makes the providers of one kind that the loader's service files list. */
    static List<Plugin> instantiate(Class<? extends Plugin> kind, ClassLoader loader) {
        return ServiceLoader.load(kind, loader).stream()
                .<Plugin>map(ServiceLoader.Provider::get)
                .toList();
    }

    private static Map<Class<? extends Plugin>, String> names() {
        Map<Class<? extends Plugin>, String> names = new LinkedHashMap<>();
        names.put(OracleProvider.class, "oracle");
        names.put(ProxProvider.class, "prox");
        names.put(LossProvider.class, "loss");
        names.put(SamplerProvider.class, "sampling");
        names.put(ScheduleProvider.class, "schedule");
        names.put(RestartProvider.class, "restart");
        names.put(ScreenProvider.class, "screen");
        names.put(FinisherProvider.class, "finisher");
        names.put(StopProvider.class, "stop");
        return Collections.unmodifiableMap(names);
    }
}
