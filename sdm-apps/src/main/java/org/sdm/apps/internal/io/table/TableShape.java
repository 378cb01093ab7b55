package org.sdm.apps.internal.io.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.text.UserText;

/** What the top of a table tells about all of it. */
public record TableShape(char separator, TableLayout layout) implements Serializable {
    // Only the first of a run of blanks may start a match, or a long run would be searched once for each of them.
    private static final Pattern LINE_BREAK = Pattern.compile("(?<!\\s)[\\s&&[^\\n]]*+\\n\\s*+");

    /** Returns empty columns with distinct names. */
    public List<TableColumn> columns(String file, int maxTexts, NotesAndWarnings remarks) {
        List<TableColumn> columns = new ArrayList<>();
        List<String> header = layout.header();
        Set<String> taken = new HashSet<>();
        List<String> repeated = new ArrayList<>();
        for (int position = 0; position < layout.width(); position++) {
            String name = header == null
                    ? ""
                    : LINE_BREAK.matcher(header.get(position)).replaceAll(" ");
            if (!name.isEmpty() && !taken.add(name)) {
                name += " (column " + (position + 1) + ")";
                repeated.add(name);
            }
            columns.add(new TableColumn(position, name, maxTexts));
        }
        if (!repeated.isEmpty()) {
            remarks.warn(file + ": repeated column names became " + UserText.list(repeated));
        }
        return columns;
    }

    /** Leaves out the columns that have neither a name nor a value. */
    public Table table(String file, List<TableColumn> columns, int[] lines, List<String> rowFiles) {
        List<TableColumn> used =
                columns.stream().filter(c -> c.isNamed() || !c.isBlank()).toList();
        return new Table(file, separator, layout.header() != null, used, lines, rowFiles);
    }

    /** The shape of a later part of the table, which has no title to pass over. */
    public TableShape continued() {
        return new TableShape(separator, new TableLayout(layout.header(), 0, layout.width()));
    }
}
