package org.sdm.apps.internal.io.table;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.NameIndex;
import org.sdm.apps.internal.text.UserText;

/** The columns that flags name, and the column of row names. */
public final class ColumnChoice {
    private static final Pattern INDEX_NAME =
            Pattern.compile("#|id|index|idx|no\\.?|nr\\.?|obs|row[ .]?(id|names?|number|no)?");

    private final Table table;
    private final DataOptions options;
    private final NameIndex index;
    private final Map<Integer, TableColumn> byPosition = new HashMap<>();

    public ColumnChoice(Table table, DataOptions options) {
        this.table = table;
        this.options = options;
        this.index = new NameIndex(table.names());
        table.columns().forEach(column -> byPosition.put(column.position(), column));
    }

    /** The column of this name or, failing that, of this number from 1. */
    public TableColumn require(String flag, String name) {
        TableColumn column = find(name);
        if (column != null) {
            return column;
        }
        String start = flag + " " + UserText.quote(name);
        if (index.find(name) == NameIndex.AMBIGUOUS) {
            throw table.error(start + " fits several columns; give the exact name or the number");
        }
        int last = table.columns().get(table.columns().size() - 1).position() + 1;
        if (!table.header() || name.matches("-?\\d+")) {
            String header = table.header() ? "" : "the table has no header, and ";
            throw table.error(start + " is not a column; " + header + "the columns are numbered 1 to " + last);
        }
        throw table.error(start + " is not a column; " + UserText.suggest(name, table.names()));
    }

    public Set<TableColumn> requireAll(String flag, List<String> names) {
        Set<TableColumn> columns = new HashSet<>();
        names.forEach(name -> columns.add(require(flag, name)));
        return columns;
    }

    private @Nullable TableColumn find(String name) {
        int found = index.find(name);
        if (found >= 0) {
            return table.columns().get(found);
        }
        int number = name.matches("\\d{1,9}") ? Integer.parseInt(name) : 0;
        return byPosition.get(number - 1);
    }

    /** The column that {@code --weights} names; null if it names a file or is absent. */
    public @Nullable TableColumn weights() {
        String name = options.weights();
        if (name == null) {
            return null;
        }
        boolean file = find(name) == null && (name.equals("-") || Files.exists(weightsFile(name)));
        return file ? null : require("--weights (no such file)", name);
    }

    /** The file that {@code --weights} names where it names no column. */
    public static Path weightsFile(String file) {
        try {
            return Path.of(file);
        } catch (InvalidPathException invalid) {
            throw new InputException("--weights " + UserText.quote(file) + " is neither a column nor a file");
        }
    }

    /** The first column if it only names the rows: unnamed, words that never repeat, or an "id" of distinct integers. */
    public @Nullable TableColumn rowNames(WholeTableFacts facts) {
        TableColumn first = table.columns().get(0);
        Boolean given = options.rowNames();
        if (given != null) {
            return given ? first : null;
        }
        if (table.header() && !first.isNamed()) {
            return first;
        }
        boolean indexName = INDEX_NAME.matcher(UserText.fold(first.name())).matches();
        if (!first.hasWords()) {
            return indexName
                            && !first.has(CellParser.Kind.TEXT)
                            && facts.distinctIntegers().getAsBoolean()
                    ? first
                    : null;
        }
        long words = facts.words();
        // Among many names a few coincide, but no category is nearly as rare as a name.
        boolean distinct = first.overflowed() || first.distinctTexts() >= (words > 100 ? 0.9 : 1) * words;
        boolean mostlyWords = 2 * words > facts.rows();
        return mostlyWords && distinct && (first.overflowed() || !isQuantity(first)) ? first : null;
    }

    /** "12 kg" or "1.5x" is a number that could not be read, not a name. */
    private static boolean isQuantity(TableColumn column) {
        Pattern quantity = Pattern.compile("[-+<>~]?\\d[\\d.,]*+ ?[^\\d\\s]{1,5}");
        return column.first(row -> column.isWord(row)
                        && !quantity.matcher(column.text(row)).matches())
                < 0;
    }

    /** The table's columns without these. */
    public List<TableColumn> without(Set<TableColumn> excluded) {
        List<TableColumn> rest = new ArrayList<>(table.columns());
        rest.removeIf(excluded::contains);
        return rest;
    }
}
