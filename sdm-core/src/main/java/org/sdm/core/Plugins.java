package org.sdm.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdm.api.Choice;
import org.sdm.api.Loss;
import org.sdm.api.Prox;
import org.sdm.api.RowLoss;
import org.sdm.core.internal.log.Loggers;
import org.sdm.spi.LossProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.ProxProvider;

/**
 * The plugins that a solver can choose from. Each kind is loaded when it is first needed. Thread-safe.
 *
 * <p>A plugin from outside SDM keeps its id if a built-in one has it too, and {@link #notes()} says so.
 */
public final class Plugins {
    private final Function<Class<? extends Plugin>, List<Plugin>> source;
    private final Map<Class<? extends Plugin>, PluginIds> loaded = new ConcurrentHashMap<>();

    /** Shared with the sets made from this one, so that a note is logged once. */
    private final Set<String> logged;

    private Plugins(Function<Class<? extends Plugin>, List<Plugin>> source) {
        this(source, ConcurrentHashMap.newKeySet());
    }

    private Plugins(Function<Class<? extends Plugin>, List<Plugin>> source, Set<String> logged) {
        this.source = source;
        this.logged = logged;
    }

    /** Returns the plugins that {@link java.util.ServiceLoader} finds on the class path or module path. */
    public static Plugins discover() {
        return discover(Plugins.class.getClassLoader());
    }

    /** Returns the plugins that {@link java.util.ServiceLoader} finds through this loader, which must see the api. */
    public static Plugins discover(ClassLoader loader) {
        return new Plugins(kind -> {
            try {
                return PluginKinds.instantiate(kind, loader);
            } catch (ServiceConfigurationError | LinkageError fault) {
                throw new IllegalArgumentException("a plugin on the class path: " + PluginFaults.explain(fault), fault);
            }
        });
    }

    /** Returns exactly these plugins. */
    public static Plugins of(Plugin... plugins) {
        List<Plugin> all = List.of(plugins);
        return new Plugins(kind -> all.stream().filter(kind::isInstance).toList());
    }

    /** Returns these plugins and some more, or throws an {@link IllegalArgumentException} if two from outside share an id. */
    public Plugins with(Plugin... more) {
        Plugins added = of(more);
        Plugins both = new Plugins(
                kind -> Stream.<Plugin>concat(candidates(kind).stream(), added.source.apply(kind).stream())
                        .toList(),
                logged);
        both.all();
        return both;
    }

    /**
     * Returns these plugins and those in a folder. Each jar there, and each subfolder of jars, gets a class loader that
     * shares only the JDK and the api. That is no sandbox: a plugin runs with all the rights of this process.
     *
     * @throws IllegalArgumentException that names the jar and the cause, if one cannot be loaded or repeats an id
     */
    public Plugins withFolder(Path folder) {
        return with(PluginFolder.load(folder).toArray(Plugin[]::new));
    }

    /** Returns a message that names the jar and the cause, if a plugin from a folder has thrown this fault. */
    public static Optional<String> blame(Throwable fault) {
        return PluginLoader.culprit(fault).map(home -> "plugin " + home + ": " + PluginFaults.explain(fault));
    }

    /** Returns every plugin, by kind and then by id. */
    public List<Plugin> all() {
        return PluginKinds.NAMES.keySet().stream()
                .<Plugin>flatMap(kind -> ofKind(kind).stream())
                .toList();
    }

    /** Returns the plugins of one kind, such as {@code OracleProvider.class}, by id. */
    public <P extends Plugin> List<P> ofKind(Class<P> kind) {
        return ids(kind).winners().stream().map(kind::cast).toList();
    }

    /** Returns those, and then the built-in ones that have lost their ids: all that an automatic choice may take. */
    <P extends Plugin> List<P> candidates(Class<P> kind) {
        return Stream.concat(ids(kind).winners().stream(), ids(kind).hidden().stream())
                .map(kind::cast)
                .toList();
    }

    /** Returns the built-in plugin with this id even if another has taken the id, or else what {@link #find} does. */
    public <P extends Plugin> P findBuiltIn(Class<P> kind, String id) {
        return ids(kind).hidden().stream()
                .filter(plugin -> plugin.id().equals(id))
                .map(kind::cast)
                .findFirst()
                .orElseGet(() -> find(kind, id));
    }

    /** Returns a sentence for each id that a plugin from outside has taken from a built-in one. It loads every kind. */
    public List<String> notes() {
        return PluginKinds.NAMES.keySet().stream()
                .flatMap(kind -> ids(kind).notes().stream())
                .toList();
    }

    /** Returns the plugin with this id, or throws an {@link IllegalArgumentException} that lists the known ones. */
    public <P extends Plugin> P find(Class<P> kind, String id) {
        List<P> known = ofKind(kind);
        return known.stream()
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown " + PluginKinds.NAMES.get(kind) + " '" + id
                        + "'; " + listing(known) + lostInFatJar()));
    }

    /** Returns the loss that a choice names, which must take one score a row. */
    public Loss loss(Choice choice) {
        if (rowLoss(choice) instanceof Loss loss) {
            return loss;
        }
        throw new IllegalArgumentException(
                "the loss '" + choice.id() + "' takes several scores a row, but this model has one");
    }

    /** Returns the loss that a choice names, however many scores it takes. */
    public RowLoss rowLoss(Choice choice) {
        LossProvider provider = find(LossProvider.class, choice.id());
        return provider.create(provider.arguments(choice.arguments()));
    }

    /** Returns the operator that a choice names. */
    public Prox prox(Choice choice) {
        ProxProvider provider = find(ProxProvider.class, choice.id());
        return provider.create(provider.arguments(choice.arguments()));
    }

    private String listing(List<? extends Plugin> known) {
        if (!known.isEmpty()) {
            return "known are " + known.stream().map(Plugin::id).collect(Collectors.joining(", "));
        }
        String others =
                all().stream().map(plugin -> plugin.kind() + " " + plugin.id()).collect(Collectors.joining(", "));
        return "none of this kind was found (other plugins: " + (others.isEmpty() ? "none" : others) + "). Either its "
                + "jar is missing, or a fat jar was built without merging the files in META-INF/services";
    }

    private PluginIds ids(Class<? extends Plugin> kind) {
        return loaded.computeIfAbsent(kind, this::load);
    }

    private PluginIds load(Class<? extends Plugin> kind) {
        PluginIds ids = PluginIds.settle(source.apply(kind));
        for (String note : ids.notes()) {
            if (logged.add(note)) {
                Loggers.of(Plugins.class).info("{}", note);
            }
        }
        return ids;
    }

    /** Explains a missing id if SDM runs from a fat jar that holds more providers than it lists. */
    private String lostInFatJar() {
        Path jar =
                PluginIds.location(Plugins.class).filter(Files::isRegularFile).orElse(null);
        if (jar == null) {
            return "";
        }
        try {
            return LostProviders.report(
                            jar, Plugins.class.getClassLoader(), discover().everyCandidate())
                    .map(lost -> ". In " + jar + ", " + lost)
                    .orElse("");
        } catch (IOException unreadable) {
            return "";
        }
    }

    private List<Plugin> everyCandidate() {
        return PluginKinds.NAMES.keySet().stream()
                .<Plugin>flatMap(kind -> candidates(kind).stream())
                .toList();
    }
}
