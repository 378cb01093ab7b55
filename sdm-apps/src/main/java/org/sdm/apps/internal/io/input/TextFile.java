package org.sdm.apps.internal.io.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.text.LineReader;

/**
 * A whole text file, unpacked and decoded, for formats that take a second look: standard input can be read only once.
 *
 * @param name what messages call the file
 * @param lines its lines, without their ends
 * @param notes what was detected, such as compression
 * @param warnings what was assumed, such as an encoding
 */
public record TextFile(String name, List<String> lines, List<String> notes, List<String> warnings) {
    /** Reads a file. The path {@code -} is standard input. */
    public static TextFile read(Path path) {
        return read(path, null, start -> false);
    }

    /**
     * Reads a file that may be a problem file, and stops as soon as it is too long for one.
     *
     * @param encoding the code page, or null to detect it
     * @param isProblem tells from the start of a long file whether the limit applies
     */
    public static TextFile read(Path path, @Nullable Charset encoding, Predicate<TextFile> isProblem) {
        String name = Inputs.name(path);
        long characters = 0;
        boolean limited = true;
        NotesAndWarnings remarks = new NotesAndWarnings();
        List<String> lines = new ArrayList<>();
        try (LineReader reader = Inputs.lines(path, encoding, remarks)) {
            while (reader.next()) {
                String line = reader.text();
                lines.add(line);
                characters += line.length() + 1;
                if (limited
                        && (characters > InputLimits.PROBLEM_CHARACTERS || lines.size() > InputLimits.PROBLEM_LINES)) {
                    if (isProblem.test(new TextFile(name, lines, List.of(), List.of()))) {
                        throw reader.error(
                                "a problem file holds at most " + (InputLimits.PROBLEM_CHARACTERS >> 20) + " MiB and "
                                        + InputLimits.PROBLEM_LINES + " lines; put its matrices in files of their own");
                    }
                    limited = false;
                }
            }
        }
        return new TextFile(name, List.copyOf(lines), remarks.notes(), remarks.warnings());
    }

    /** Returns the lines, each ended by "\n". */
    public String text() {
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
    }
}
