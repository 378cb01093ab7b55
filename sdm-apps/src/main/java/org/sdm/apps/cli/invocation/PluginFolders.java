package org.sdm.apps.cli.invocation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sdm.core.Plugins;

/** Where the command line finds plugins: its class path, the installation's folder, and those of {@code --plugins}. */
public final class PluginFolders {
    /** The system property in which the launcher names the installation's folder, which need not exist. */
    private static final String INSTALLED = "sdm.plugins";

    private PluginFolders() {}

    public static Plugins load(Plugins builtIn, List<Path> named) {
        Plugins plugins = builtIn;
        for (Path folder : all(named)) {
            plugins = plugins.withFolder(folder);
        }
        return plugins;
    }

    /** Returns these folders and the installation's, each once. */
    public static List<Path> all(List<Path> named) {
        List<Path> folders = new ArrayList<>(named);
        String installed = System.getProperty(INSTALLED, "");
        if (!installed.isEmpty() && Files.isDirectory(Path.of(installed))) {
            folders.add(Path.of(installed));
        }
        Set<Path> seen = new HashSet<>();
        List<Path> distinct = new ArrayList<>();
        for (Path folder : folders) {
            if (seen.add(identity(folder))) {
                distinct.add(folder);
            }
        }
        return distinct;
    }

    private static Path identity(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException missing) {
            return folder;
        }
    }
}
