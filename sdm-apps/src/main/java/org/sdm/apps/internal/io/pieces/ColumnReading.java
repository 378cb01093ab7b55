package org.sdm.apps.internal.io.pieces;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.table.CellParser;
import org.sdm.apps.internal.io.table.CellParser.Kind;
import org.sdm.apps.internal.io.table.Cells;
import org.sdm.apps.internal.io.table.ColumnValues;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.io.text.Decimals;

/**
 * How to read the cells of a column that has a role, on any machine.
 *
 * @param thousands the kind of number whose mark groups thousands, if any
 * @param literal whether the column was declared categorical
 */
record ColumnReading(int position, @Nullable Kind thousands, boolean categorical, boolean literal)
        implements Serializable {
    /** Returns NaN if the value is missing. */
    double number(Cells row, CellParser parser) {
        Kind kind = parser.parse(row.get(position));
        if (kind == Kind.TEXT) {
            return Double.NaN;
        }
        return kind == thousands ? TableColumn.asThousands(parser.value()) : parser.value();
    }

    /** Returns null if the value is missing. */
    @Nullable
    String category(Cells row, CellParser parser) {
        String cell = row.get(position);
        String text = literal && parser.isNumber(cell) ? Decimals.format(parser.value()) : cell;
        return ColumnValues.isMissing(text, literal) ? null : text;
    }
}
