package org.sdm.apps.internal.io.features;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.DataOptions.Missing;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.matrix.RowWeights;
import org.sdm.apps.internal.io.table.ColumnValues;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.text.UserText;

/** The steps from columns to a matrix that training and prediction share. */
public final class TableEncoder {
    private final Table table;
    private final DataOptions options;
    private final NotesAndWarnings remarks;

    public TableEncoder(Table table, DataOptions options, NotesAndWarnings remarks) {
        this.table = table;
        this.options = options;
        this.remarks = remarks;
    }

    /** The rows to use. A gap in a feature is treated by {@code policy}; one in {@code essential} is never filled. */
    public int[] usableRows(List<ColumnValues> features, List<ColumnValues> essential, Missing policy) {
        boolean[] dropped = new boolean[table.rows()];
        ColumnValues firstColumn = null;
        int firstRow = table.rows();
        for (List<ColumnValues> group : policy == Missing.MEAN ? List.of(essential) : List.of(features, essential)) {
            for (ColumnValues column : group) {
                for (int row = 0; row < dropped.length; row++) {
                    if (column.isMissing(row)) {
                        dropped[row] = true;
                        firstColumn = row < firstRow ? column : firstColumn;
                        firstRow = Math.min(firstRow, row);
                    }
                }
            }
        }
        int[] rows =
                IntStream.range(0, dropped.length).filter(row -> !dropped[row]).toArray();
        if (firstColumn == null) {
            return rows;
        }
        TableColumn source = firstColumn.source();
        if (policy == Missing.REFUSE) {
            String cell = source.text(firstRow);
            throw table.error(
                    firstRow,
                    source.title() + " has no value" + (cell.isEmpty() ? "" : " (" + UserText.quote(cell) + ")")
                            + "; give --missing drop or --missing mean");
        }
        if (rows.length == 0) {
            throw table.error(firstRow, noRowIsComplete(source));
        }
        remarks.warn(
                dropped(table.file(), dropped.length - rows.length, dropped.length, "line " + table.lines()[firstRow]));
        return rows;
    }

    public static String noRowIsComplete(TableColumn gap) {
        return "every row has a missing value, this one in " + gap.title() + "; try --ignore or --missing mean";
    }

    public static String dropped(String file, long dropped, long rows, String first) {
        return file + ": dropped " + dropped + " of " + rows + " rows with missing values, the first on " + first;
    }

    public static void noteFilled(long filled, NotesAndWarnings remarks) {
        if (filled > 0) {
            remarks.note("filled " + UserText.count(filled, "missing value")
                    + " with the training mean or commonest category");
        }
    }

    /** The weights of these rows, from the column if there is one, else from the file that {@code --weights} names. */
    double @Nullable [] weights(@Nullable ColumnValues column, int[] rows) {
        String name = options.weights();
        if (name == null) {
            return null;
        }
        double[] all = column != null ? column.data() : RowWeights.fromFile(name, table.rows(), options, remarks);
        double[] weights = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            weights[i] = all[rows[i]];
            RowWeights.refuseNegative(table.file(), table.lines()[rows[i]], weights[i]);
        }
        RowWeights.refuseAllZero(table.file(), weights);
        if (column != null) {
            remarks.note("weights from " + column.source().title());
        }
        return weights;
    }

    /** One-hot encodes the categories and puts {@code fills[k]} in the gaps of feature column k. */
    Rows matrix(List<ColumnValues> features, double[] fills, int[] rows) {
        RowsBuilder matrix = Rows.builder();
        long filled = 0;
        int width = 0;
        for (int row : rows) {
            width = 0;
            for (int k = 0; k < fills.length; k++) {
                ColumnValues column = features.get(k);
                double value = column.data()[row];
                if (Double.isNaN(value)) {
                    value = fills[k];
                    filled++;
                }
                int levels = column.levels().size();
                if (levels == 0) {
                    matrix.add(width, value);
                } else if (value != ColumnValues.UNSEEN) {
                    matrix.add(width + (int) value, 1);
                }
                width += Math.max(1, levels);
            }
            matrix.endRow();
        }
        noteFilled(filled, remarks);
        return matrix.build(width);
    }
}
