package org.sdm.apps.internal.io.load;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.data.PositionalNames;
import org.sdm.apps.internal.io.features.TrainingTable;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.MatrixMarketHeader;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.io.matrix.VectorTable;
import org.sdm.apps.internal.io.table.ColumnChoice;
import org.sdm.apps.internal.io.table.ColumnValues;
import org.sdm.apps.internal.io.table.DecimalMarks;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.io.table.TableReader;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/**
 * A series read from a plain list of numbers or from one column of a table.
 *
 * @param values at least one, all finite
 * @param names the table's first column if it holds text, such as dates; otherwise x1, x2, ... by the file's rows
 * @param notes what was detected
 * @param warnings what was assumed
 */
public record Series(double[] values, List<String> names, List<String> notes, List<String> warnings) {
    /**
     * Reads the column that is the options' target, by default the last. Missing values are refused, unless the options
     * say to drop them.
     */
    public static Series read(Path path, DataOptions options) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.table(path, options, remarks)) {
            lines.skip(options.skipLines());
            if (MatrixMarketHeader.isNext(lines) && options.target() == null) {
                return of(NamedVector.read(lines, options, remarks));
            }
            Table table = new TableReader(lines, options, TableReader.Use.SERIES, remarks)
                    .read(cells -> TrainingTable.isHeader(cells, options));
            return table.rows() == 1 && !table.header() && options.target() == null
                    ? of(new VectorTable(table, options, remarks).read(name -> false))
                    : column(table, options, remarks);
        }
    }

    private static Series of(NamedVector vector) {
        return new Series(vector.values(), vector.names(), vector.notes(), vector.warnings());
    }

    private static Series column(Table table, DataOptions options, NotesAndWarnings remarks) {
        TableColumn column = choose(table, options, remarks);
        DecimalMarks.settle(table, List.of(column), options.decimal(), remarks);
        ColumnValues values = ColumnValues.numbers(
                table, column, table.columns().size() > 1 ? "; correct it, or choose another with --column" : "");
        int[] rows = IntStream.range(0, table.rows())
                .filter(row -> !values.isMissing(row))
                .toArray();
        if (rows.length == 0) {
            throw table.error(column.title() + " has no values");
        }
        if (rows.length < table.rows()) {
            if (options.missing() != DataOptions.Missing.DROP) {
                throw table.error(
                        column.first(values::isMissing),
                        column.title() + " has no value; --missing drop leaves such rows out");
            }
            remarks.warn(table.file() + ": dropped " + UserText.count(table.rows() - rows.length, "row")
                    + " with no value; the rest count as equally spaced");
        }
        TableColumn first = table.columns().get(0);
        List<String> names = new PositionalNames(table.rows());
        if (first.hasWords() || rows.length < table.rows()) {
            names = Arrays.stream(rows)
                    .mapToObj(first.hasWords() ? first::text : names::get)
                    .toList();
        }
        return new Series(values.select(rows), names, remarks.notes(), remarks.warnings());
    }

    private static TableColumn choose(Table table, DataOptions options, NotesAndWarnings remarks) {
        List<TableColumn> columns = table.columns();
        String name = options.target();
        if (columns.isEmpty()) {
            throw table.error("the file holds no values");
        }
        if (name == null
                && columns.size() == 2
                && table.separator() == ','
                && !table.header()
                && !columns.get(0).hasWords()) {
            throw table.error("found 2 columns and no header; give --column, or --decimal comma if the commas are"
                    + " decimal marks");
        }
        TableColumn column = name == null
                ? columns.get(columns.size() - 1)
                : new ColumnChoice(table, options).require("--column", name);
        if (columns.size() > 1) {
            remarks.note("series: " + column.title() + (name == null ? ", the last" : ""));
        }
        return column;
    }
}
