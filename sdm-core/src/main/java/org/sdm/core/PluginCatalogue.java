package org.sdm.core;

import java.util.List;
import java.util.Optional;
import org.sdm.core.internal.wiring.Catalogue;
import org.sdm.spi.Plugin;

/** Shows a solver's plugins to its wiring. */
record PluginCatalogue(Plugins plugins) implements Catalogue {
    @Override
    public <P extends Plugin> List<P> ofKind(Class<P> kind) {
        return plugins.candidates(kind);
    }

    @Override
    public <P extends Plugin> P find(Class<P> kind, String id) {
        return plugins.find(kind, id);
    }

    @Override
    public <P extends Plugin> P builtIn(Class<P> kind, String id) {
        List<P> known = plugins.candidates(kind);
        return known.size() == 1 ? known.get(0) : findBuiltIn(kind, id);
    }

    @Override
    public <P extends Plugin> Optional<P> installed(Class<P> kind, String id) {
        return among(plugins, kind, id).or(() -> among(Plugins.discover(), kind, id));
    }

    private static <P extends Plugin> Optional<P> among(Plugins plugins, Class<P> kind, String id) {
        return plugins.candidates(kind).stream().anyMatch(plugin -> plugin.id().equals(id))
                ? Optional.of(plugins.findBuiltIn(kind, id))
                : Optional.empty();
    }

    @Override
    public <P extends Plugin> P findBuiltIn(Class<P> kind, String id) {
        return plugins.findBuiltIn(kind, id);
    }
}
