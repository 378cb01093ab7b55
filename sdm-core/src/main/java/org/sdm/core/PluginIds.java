package org.sdm.core;

import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.spi.Plugin;

/**
 * Who holds each id of one kind. A plugin from outside wins over a built-in one, which may have come with a later
 * release than the plugin did.
 *
 * @param winners the plugins that the ids stand for, by id
 * @param hidden the built-in ones that have lost their ids
 * @param notes a sentence about each of those
 */
record PluginIds(List<Plugin> winners, List<Plugin> hidden, List<String> notes) {
    /** Throws an {@link IllegalArgumentException} if two from outside, or two built-in ones, share an id. */
    static PluginIds settle(List<Plugin> plugins) {
        Map<String, Plugin> builtIn = new TreeMap<>();
        Map<String, Plugin> winners = new TreeMap<>();
        for (Plugin plugin : plugins) {
            Plugin earlier = (isBuiltIn(plugin) ? builtIn : winners).put(plugin.id(), plugin);
            if (earlier != null) {
                throw new IllegalArgumentException("two plugins have the " + plugin.kind() + " id '" + plugin.id()
                        + "': " + origin(earlier) + " and " + origin(plugin));
            }
        }
        List<Plugin> hidden = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Plugin plugin : builtIn.values()) {
            Plugin outside = winners.putIfAbsent(plugin.id(), plugin);
            if (outside != null) {
                hidden.add(plugin);
                notes.add("the " + plugin.kind() + " id '" + plugin.id() + "' selects " + origin(outside)
                        + ", not the built-in of that name");
            }
        }
        return new PluginIds(List.copyOf(winners.values()), List.copyOf(hidden), List.copyOf(notes));
    }

    /** The package tells, where the jar would not: a fat jar holds both sorts. */
    private static boolean isBuiltIn(Plugin plugin) {
        return NumericalFailure.isBuiltIn(plugin) && !(plugin.getClass().getClassLoader() instanceof PluginLoader);
    }

    private static String origin(Plugin plugin) {
        Class<?> type = plugin.getClass();
        return type.getName() + location(type).map(path -> " in " + path).orElse("");
    }

    static Optional<Path> location(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .filter(url -> url.getProtocol().equals("file"))
                .map(url -> new File(URLDecoder.decode(url.getPath().replace("+", "%2B"), StandardCharsets.UTF_8)))
                .map(File::toPath);
    }
}
