package org.sdm.apps.internal.io.load;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.table.Cells;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.text.UserText;

/** Reads a column of numbers or dates as {@link Positions}. They are subtracted as decimals, so timestamps lose no digits. */
final class PositionReader {
    // A double gives back any decimal of this many digits.
    private static final int SURE_DIGITS = 15;
    private static final double SECONDS_A_DAY = 86_400;
    private static final Pattern PLAIN = Pattern.compile("[-+]?\\d{1,40}([.,]\\d{1,40})?([eE][-+]?\\d{1,2})?");
    private static final Pattern PACKED_DATE = Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");

    /** By column and line, the cells that may have more digits than a table keeps. */
    private final Map<Integer, Map<Integer, String>> longCells = new HashMap<>();

    /** Sees a row as it was written. */
    void observe(Cells row) {
        for (int column = 0; column < row.cells().size(); column++) {
            if (row.get(column).length() > SURE_DIGITS) {
                longCells.computeIfAbsent(column, unused -> new HashMap<>()).put(row.line(), row.get(column));
            }
        }
    }

    /** Reads these rows, none of which is missing, once the column's decimal mark is settled. */
    Positions read(Table table, TableColumn column, int[] rows, NotesAndWarnings remarks) {
        boolean dates = column.isWord(rows[0]);
        double[] distances = new double[rows.length];
        String[] texts = new String[rows.length];
        BigDecimal first = BigDecimal.ZERO;
        BigDecimal previous = first;
        for (int k = 0; k < rows.length; k++) {
            texts[k] = text(table, column, rows[k]);
            BigDecimal at =
                    dates ? Moments.seconds(texts[k]) : column.isWord(rows[k]) ? null : new BigDecimal(texts[k]);
            String cell = UserText.quote(texts[k]) + " in " + column.title();
            if (at == null) {
                throw table.error(rows[k], cell + notAPosition(k == 0, dates));
            }
            first = k == 0 ? at : first;
            distances[k] = at.subtract(first).doubleValue() / (dates ? SECONDS_A_DAY : 1);
            if (!Double.isFinite(distances[k])) {
                throw table.error(rows[k], cell + " is too far from the first position; rescale the positions");
            }
            if (k > 0 && distances[k] <= distances[k - 1]) {
                throw table.error(
                        rows[k], cell + notRising(at.compareTo(previous), texts[k - 1], table.lines()[rows[k - 1]]));
            }
            previous = at;
        }
        remarks.note("positions: " + column.title() + (dates ? ", dates counted in days" : ""));
        if (Arrays.stream(texts).allMatch(PACKED_DATE.asMatchPredicate())) {
            remarks.warn(table.file() + ": " + column.title() + " is read as numbers; if " + texts[0]
                    + " is a date, write it as " + texts[0].replaceAll("(....)(..)(..)", "$1-$2-$3"));
        }
        return new Positions(distances, List.of(texts), dates ? Double.NaN : first.doubleValue());
    }

    private String text(Table table, TableColumn column, int row) {
        String kept = column.text(row);
        String written = longCells.getOrDefault(column.position(), Map.of()).get(table.lines()[row]);
        return written != null && !column.isWord(row) && PLAIN.matcher(written).matches()
                ? written.replace(',', '.')
                : kept;
    }

    private static String notAPosition(boolean first, boolean dates) {
        if (first) {
            return " is neither a number nor a date; write dates as 2024-01-31 or 2024-01-31 14:30, or choose another"
                    + " column with --positions";
        }
        return dates
                ? " is not a date like those above it; correct it, as in 2024-01-31 or 2024-01-31 14:30"
                : " is not a finite number like those above it; correct it";
    }

    private static String notRising(int comparison, String previous, int line) {
        if (comparison == 0) {
            return " repeats the position on line " + line + "; keep one row for it, for instance with the mean value";
        }
        return comparison < 0
                ? " lies before " + UserText.quote(previous) + " on line " + line
                        + "; sort the rows so that the positions rise"
                : " is too near the position on line " + line + " for double precision; keep one of the two rows";
    }
}
