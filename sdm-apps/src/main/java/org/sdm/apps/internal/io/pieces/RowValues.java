package org.sdm.apps.internal.io.pieces;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.table.CellParser;
import org.sdm.apps.internal.io.table.Cells;

/** One row's values in the columns that have a role: the features, the target, and the weight if there is one. */
final class RowValues {
    /**
     * The columns, and what becomes of gaps.
     *
     * @param features how many of the columns are features
     * @param fills whether a gap in a feature is filled; any other gap drops the row
     */
    record Plan(PieceRows source, List<ColumnReading> columns, int features, boolean fills) implements Serializable {}

    private final Plan plan;
    private final CellParser parser = new CellParser();
    private final double[] numbers;
    private final @Nullable String[] categories;

    RowValues(Plan plan) {
        this.plan = plan;
        numbers = new double[plan.columns().size()];
        categories = new String[numbers.length];
    }

    /** Reads a row, and returns the first column whose gap drops it, or −1. */
    int read(Cells row) {
        for (int k = 0; k < numbers.length; k++) {
            ColumnReading column = plan.columns().get(k);
            if (column.categorical()) {
                categories[k] = column.category(row, parser);
                numbers[k] = categories[k] == null ? Double.NaN : 0;
            } else {
                numbers[k] = column.number(row, parser);
            }
            if (isMissing(k) && !(plan.fills() && k < plan.features())) {
                return k;
            }
        }
        return -1;
    }

    boolean isMissing(int column) {
        return Double.isNaN(numbers[column]);
    }

    double number(int column) {
        return numbers[column];
    }

    /** Null in a column of numbers. */
    @Nullable
    String category(int column) {
        return categories[column];
    }

    double weight() {
        return numbers.length > plan.features() + 1 ? numbers[numbers.length - 1] : 1;
    }
}
