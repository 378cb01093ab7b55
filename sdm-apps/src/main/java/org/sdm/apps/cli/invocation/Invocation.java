package org.sdm.apps.cli.invocation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.Interruption;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;

/** One run of one command: its words, its surroundings, and what it noticed in its input. */
public final class Invocation {
    private final List<String> words;
    private final List<Path> inputs;
    private final Console console;
    private final Interruption interruption;
    private final List<String> notes = new ArrayList<>();
    private final Set<Path> outputs = new HashSet<>();
    private final Plugins plugins;
    private final @Nullable SolverAhead solver;

    /** Takes no solver for a command that does not {@linkplain Subcommand#solves solve}. */
    public Invocation(
            List<String> words,
            List<Path> inputs,
            Console console,
            Interruption interruption,
            Plugins plugins,
            @Nullable SolverAhead solver) {
        this.plugins = plugins;
        this.solver = solver;
        this.words = words;
        this.inputs = inputs;
        this.console = console;
        this.interruption = interruption;
    }

    /** Returns a fresh invocation for a command whose inputs only another's parser could tell. */
    public Invocation withInputs(List<Path> files) {
        return new Invocation(words, files, console, interruption, plugins, solver);
    }

    /** Returns the command's name and its arguments. */
    public List<String> words() {
        return words;
    }

    public Console console() {
        return console;
    }

    public Interruption interruption() {
        return interruption;
    }

    /** Returns the one solver that all of this run uses. The first call may wait for it, and so comes before any timing. */
    public Solver solver() {
        return Objects.requireNonNull(solver, "the command has not said that it solves")
                .get();
    }

    public Plugins plugins() {
        return plugins;
    }

    /** Checks, before any long work, that a flag's file can be written and is not an input. */
    public @Nullable AtomicFile output(String flag, @Nullable Path path) {
        if (path == null) {
            return null;
        }
        if (path.toString().equals("-")) {
            throw new InputException(flag + " needs a file's name; for standard output use /dev/stdout");
        }
        if (!outputs.add(place(path))) {
            throw new InputException(flag + " " + path + ": another flag writes to this file too");
        }
        return AtomicFile.at(path, inputs.toArray(Path[]::new));
    }

    /** Follows links, since two names may lead to one file. */
    private static Path place(Path path) {
        Path absolute = path.toAbsolutePath();
        Path parent = absolute.getParent();
        try {
            return Files.isRegularFile(absolute) || parent == null
                    ? absolute.toRealPath()
                    : parent.toRealPath().resolve(absolute.getFileName());
        } catch (IOException missing) {
            return absolute.normalize();
        }
    }

    /** Refuses to go on if a flag would overwrite this input, which only another input named. */
    public void protect(Path input) {
        outputs.forEach(output -> AtomicFile.at(output, input));
    }

    /** Reads a vector and notes it, with its entries called by this noun. */
    public NamedVector readVector(Path file, DataOptions options, String noun) {
        NamedVector vector = NamedVector.read(file, options);
        noteInput(
                Inputs.name(file) + ": " + NumberText.count(vector.values().length, noun),
                vector.notes(),
                vector.warnings());
        return vector;
    }

    /** Records what an input held and what was detected in it, and shows its reader's warnings. */
    public void noteInput(String description, List<String> detected, List<String> warnings) {
        notes.add(description + (detected.isEmpty() ? "" : " (" + String.join("; ", detected) + ")"));
        warnings.forEach(console::warn);
    }

    /** Returns a line on each input. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
