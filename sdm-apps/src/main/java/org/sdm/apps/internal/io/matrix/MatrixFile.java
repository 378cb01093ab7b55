package org.sdm.apps.internal.io.matrix;

import java.nio.file.Path;
import java.util.List;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.binary.BinaryData;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.PositionalNames;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.text.LineReader;

/**
 * A matrix read from a Matrix Market file or a binary data file.
 *
 * @param rows the matrix, with both triangles if the file holds one
 * @param notes what was detected
 * @param warnings what was assumed
 */
public record MatrixFile(Rows rows, List<String> notes, List<String> warnings) {
    /** Reads a matrix; of the options only the encoding applies. */
    public static MatrixFile read(Path path, DataOptions options) {
        if (BinaryData.isAt(path)) {
            Dataset data = BinaryData.read(path);
            return new MatrixFile(data.features(), data.notes(), data.warnings());
        }
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.lines(path, options.encoding(), remarks)) {
            Rows rows = MatrixMarketReader.read(lines, remarks).toRows(remarks);
            return new MatrixFile(rows, remarks.notes(), remarks.warnings());
        }
    }

    /** Returns x1, x2, … for the columns. */
    public List<String> columnNames() {
        return new PositionalNames(rows.columns());
    }
}
