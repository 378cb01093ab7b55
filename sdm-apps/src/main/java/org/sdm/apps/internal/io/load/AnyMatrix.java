package org.sdm.apps.internal.io.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.binary.BinaryData;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.libsvm.LibsvmReader;
import org.sdm.apps.internal.io.matrix.MatrixMarketHeader;
import org.sdm.apps.internal.io.matrix.MatrixMarketReader;
import org.sdm.apps.internal.io.table.ColumnChoice;
import org.sdm.apps.internal.io.table.ColumnValues;
import org.sdm.apps.internal.io.table.DecimalMarks;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.io.table.TableReader;
import org.sdm.apps.internal.io.table.WholeTableFacts;
import org.sdm.apps.internal.io.text.LineReader;

/**
 * A matrix read from a Matrix Market file, a table of numbers or the features of a LIBSVM or binary data file, told apart by content.
 *
 * @param rows the matrix
 * @param mayBeWider whether the format does not record columns of zeros at the end
 * @param notes what was detected
 * @param warnings what was assumed
 */
public record AnyMatrix(Rows rows, boolean mayBeWider, List<String> notes, List<String> warnings) {
    /** Reads a matrix. A table's header and row names are skipped. */
    public static AnyMatrix read(Path path, int threads) {
        if (BinaryData.isAt(path)) {
            Dataset data = BinaryData.read(path);
            boolean libsvm = data.hasTarget() && data.schema().format() == DataOptions.Format.LIBSVM;
            return new AnyMatrix(data.features(), libsvm, data.notes(), data.warnings());
        }
        DataOptions options = DataOptions.builder().threads(threads).build();
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.lines(path, null, remarks)) {
            Rows rows;
            if (MatrixMarketHeader.isNext(lines)) {
                rows = MatrixMarketReader.read(lines, remarks).toRows(remarks);
            } else if (Datasets.detect(lines.sample()) == DataOptions.Format.LIBSVM) {
                Dataset data = new LibsvmReader(lines, null, remarks).read(options);
                return new AnyMatrix(data.features(), true, data.notes(), data.warnings());
            } else {
                Table table =
                        new TableReader(lines, options, TableReader.Use.ANY_COLUMNS, remarks).read(cells -> false);
                rows = numbers(table, options, remarks);
            }
            return new AnyMatrix(rows, false, remarks.notes(), remarks.warnings());
        }
    }

    private static Rows numbers(Table table, DataOptions options, NotesAndWarnings remarks) {
        List<TableColumn> columns = new ArrayList<>(table.columns());
        if (columns.size() > 1
                && columns.get(0).equals(new ColumnChoice(table, options).rowNames(WholeTableFacts.of(table)))) {
            remarks.note("skipped " + columns.remove(0).title() + " as row names");
        }
        DecimalMarks.settle(table, columns, options.decimal(), remarks);
        double[][] entries = new double[table.rows()][columns.size()];
        for (int k = 0; k < columns.size(); k++) {
            TableColumn column = columns.get(k);
            ColumnValues values = ColumnValues.numbers(table, column, "");
            for (int row = 0; row < entries.length; row++) {
                if (values.isMissing(row)) {
                    throw table.error(row, column.title() + " has no value, and a matrix needs every one");
                }
                entries[row][k] = values.data()[row];
            }
        }
        return Rows.dense(entries);
    }
}
