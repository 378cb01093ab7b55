package org.sdm.apps.internal.io.table;

import java.util.List;
import java.util.regex.Pattern;

/** One record of a table: the line on which it starts and its cells, without padding. */
public record Cells(int line, List<String> cells) {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#N/?A|#[A-Z/0]++[!?]");

    int size() {
        return cells.size();
    }

    /** The cell, or "" beyond the last. */
    public String get(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The size without empty cells at the end. */
    int reach() {
        int reach = cells.size();
        while (reach > 0 && cells.get(reach - 1).isEmpty()) {
            reach--;
        }
        return reach;
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    long numbers(CellParser parser) {
        return cells.stream().filter(parser::isNumber).count();
    }

    boolean startsWithHash() {
        return get(0).startsWith("#");
    }

    /** A row may start with #N/A or #12, so a # alone does not make a comment of a line that fits the table. */
    boolean isComment(int width) {
        String first = get(0);
        if (!startsWithHash() || SPREADSHEET_ERROR.matcher(first).matches()) {
            return false;
        }
        return first.equals("#") || first.startsWith("# ") || !fits(width) || filled() == 1;
    }

    boolean fits(int width) {
        return size() >= width && reach() <= width;
    }
}
