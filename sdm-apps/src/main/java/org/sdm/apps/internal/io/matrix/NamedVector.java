package org.sdm.apps.internal.io.matrix;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableReader;
import org.sdm.apps.internal.io.text.LineReader;

/**
 * A vector read from a file: one number a line, one row of numbers, either with names, or a Matrix Market file.
 *
 * @param values at least one, all finite
 * @param names the file's names for the values, or x1, x2, ...
 * @param lines the line on which each value stands
 * @param notes what was detected
 * @param warnings what was assumed
 */
public record NamedVector(double[] values, List<String> names, int[] lines, List<String> notes, List<String> warnings) {

    /** Reads a vector; of the options, those on encoding, separator, decimal mark, header and skipped lines apply. */
    public static NamedVector read(Path path, DataOptions options) {
        return read(path, options, name -> false);
    }

    /** A row whose name the caller {@code expects} is never taken for a total. */
    public static NamedVector read(Path path, DataOptions options, Predicate<String> expects) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.table(path, options, remarks)) {
            lines.skip(options.skipLines());
            return read(lines, options, expects, remarks);
        }
    }

    public static NamedVector read(LineReader lines, DataOptions options, NotesAndWarnings remarks) {
        return read(lines, options, name -> false, remarks);
    }

    private static NamedVector read(
            LineReader lines, DataOptions options, Predicate<String> expects, NotesAndWarnings remarks) {
        if (MatrixMarketHeader.isNext(lines)) {
            return MatrixMarketReader.read(lines, remarks).toVector(remarks);
        }
        Table table = new TableReader(lines, options, TableReader.Use.VECTOR, remarks).read(cells -> false);
        return new VectorTable(table, options, remarks).read(expects);
    }
}
