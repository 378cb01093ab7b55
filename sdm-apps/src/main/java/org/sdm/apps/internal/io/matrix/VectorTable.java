package org.sdm.apps.internal.io.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.data.PositionalNames;
import org.sdm.apps.internal.io.table.ColumnChoice;
import org.sdm.apps.internal.io.table.ColumnValues;
import org.sdm.apps.internal.io.table.DecimalMarks;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.io.table.TotalsRow;
import org.sdm.apps.internal.io.table.WholeTableFacts;
import org.sdm.apps.internal.text.UserText;

/** Reads a table as a vector: one column, one row, or a column of names beside one of values. */
public final class VectorTable {
    private final Table table;
    private final DataOptions options;
    private final NotesAndWarnings remarks;

    public VectorTable(Table table, DataOptions options, NotesAndWarnings remarks) {
        this.table = table;
        this.options = options;
        this.remarks = remarks;
    }

    /** A row whose name the caller {@code expects} is never taken for a total. */
    public NamedVector read(Predicate<String> expects) {
        List<TableColumn> columns = table.columns();
        TableColumn first = columns.get(0);
        if (columns.size() == 1) {
            return column(first, new PositionalNames(table.rows()));
        }
        boolean indexed = first.equals(new ColumnChoice(table, options).rowNames(WholeTableFacts.of(table)));
        if (columns.size() == 2 && holdsNames(first)) {
            return named(first, columns.get(1), expects);
        }
        if (table.rows() == 1) {
            return row(table.header() && !first.isNamed() ? columns.subList(1, columns.size()) : columns);
        }
        if (columns.size() == 2 && holdsNames(columns.get(1))) {
            return named(columns.get(1), first, expects);
        }
        if (columns.size() == 2 && indexed) {
            remarks.note("skipped " + first.title() + " as row names");
            return column(columns.get(1), new PositionalNames(table.rows()));
        }
        String advice = columns.size() > 2
                ? ""
                : table.separator() == ',' && !table.header()
                        ? "; if the commas are decimal marks, give --decimal comma"
                        : "; if the first only numbers the rows, give --row-names yes";
        throw table.error("expected one number a line, one row or named values, but found "
                + UserText.count(table.rows(), "row") + " of " + columns.size() + " columns" + advice);
    }

    private static boolean holdsNames(TableColumn column) {
        return column.hasWords() && !column.hasNumbers();
    }

    /** A variable may well be called "total" or "mean", so the name alone does not make a value a total. */
    private NamedVector named(TableColumn names, TableColumn values, Predicate<String> expects) {
        NamedVector all = column(
                values, IntStream.range(0, table.rows()).mapToObj(names::text).toList());
        int last = table.rows() - 1;
        String label = names.text(last);
        if (!TotalsRow.isLabel(label) || expects.test(label)) {
            return all;
        }
        boolean total = TotalsRow.closes(label, all.values());
        remarks.warn(table.file() + ", line " + table.lines()[last] + ": "
                + (total
                        ? "skipped " + UserText.quote(label) + " as a total; if it is a value, rename it or move it up"
                        : "read " + UserText.quote(label) + " as a value; if it is a total, delete it"));
        int kept = total ? last : table.rows();
        return new NamedVector(
                Arrays.copyOf(all.values(), kept),
                all.names().subList(0, kept),
                Arrays.copyOf(all.lines(), kept),
                remarks.notes(),
                remarks.warnings());
    }

    private NamedVector column(TableColumn column, List<String> names) {
        DecimalMarks.settle(table, List.of(column), options.decimal(), remarks);
        return new NamedVector(complete(column), names, table.lines(), remarks.notes(), remarks.warnings());
    }

    private NamedVector row(List<TableColumn> columns) {
        DecimalMarks.settle(table, columns, options.decimal(), remarks);
        double[] values =
                columns.stream().mapToDouble(column -> complete(column)[0]).toArray();
        List<String> names =
                table.header() ? columns.stream().map(TableColumn::name).toList() : new PositionalNames(values.length);
        int[] lines = new int[values.length];
        Arrays.fill(lines, table.lines()[0]);
        return new NamedVector(values, names, lines, remarks.notes(), remarks.warnings());
    }

    private double[] complete(TableColumn column) {
        ColumnValues values = ColumnValues.numbers(table, column, "");
        int gap = column.first(values::isMissing);
        if (gap >= 0) {
            throw table.error(gap, column.title() + " has no value, and a vector needs every one");
        }
        return values.data();
    }
}
