package org.sdm.apps.internal.io.graph;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.table.CellParser;
import org.sdm.apps.internal.io.table.Cells;
import org.sdm.apps.internal.io.table.ColumnValues;
import org.sdm.apps.internal.io.table.DecimalMarks;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableColumn;
import org.sdm.apps.internal.io.table.TableReader;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/**
 * A table of scores between regions of images. Ids that are whole numbers come first, by value, and then the others by
 * their characters.
 *
 * @param ids for each row its image, region, other image and other region, as positions in the two lists
 * @param scores for each row its score
 * @param images the ids of the images, in order
 * @param regions the ids of the regions, in order
 * @param notes what was detected
 * @param warnings what was assumed
 */
public record ScoreFile(
        int[][] ids,
        double[] scores,
        List<String> images,
        List<String> regions,
        List<String> notes,
        List<String> warnings) {
    private static final List<String> HEADER = List.of("image", "region", "other_image", "other_region", "score");

    /** Reads the five columns by their names if the header has them all, and otherwise by position. */
    public static ScoreFile read(Path path, DataOptions options) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        // Ids are taken as written, since a long one does not survive as a double.
        List<Cells> rows = new ArrayList<>();
        Table table;
        try (LineReader lines = Inputs.table(path, options, remarks)) {
            lines.skip(options.skipLines());
            table = new TableReader(lines, options, TableReader.Use.SEVERAL_COLUMNS, remarks)
                    .observedBy(rows::add)
                    .read(cells -> keys(cells).containsAll(keys(HEADER)));
        }
        List<TableColumn> columns = columns(table, remarks);
        TableColumn last = columns.get(4);
        DecimalMarks.settle(table, List.of(last), options.decimal(), remarks);
        double[] values = ColumnValues.numbers(table, last, "").data();
        Ids images = new Ids(table, rows, columns.get(0), columns.get(2));
        Ids regions = new Ids(table, rows, columns.get(1), columns.get(3));
        int[][] ids = new int[values.length][];
        for (int row = 0; row < values.length; row++) {
            if (!(values[row] >= 0)) {
                throw table.error(
                        row, values[row] < 0 ? "the score " + last.text(row) + " is negative" : "the score is missing");
            }
            ids[row] = new int[] {images.at(row, 0), regions.at(row, 0), images.at(row, 1), regions.at(row, 1)};
        }
        return new ScoreFile(ids, values, images.names, regions.names, remarks.notes(), remarks.warnings());
    }

    private static List<TableColumn> columns(Table table, NotesAndWarnings remarks) {
        List<String> names = keys(table.names());
        if (names.containsAll(keys(HEADER))) {
            return keys(HEADER).stream()
                    .map(name -> table.columns().get(names.indexOf(name)))
                    .toList();
        }
        if (names.size() != HEADER.size()) {
            throw table.error("expected the columns " + String.join(", ", HEADER) + ", but found "
                    + UserText.count(names.size(), "column"));
        }
        if (table.header()) {
            remarks.note("columns taken in order as " + String.join(", ", HEADER));
        }
        return table.columns();
    }

    private static List<String> keys(List<String> names) {
        return names.stream()
                .map(name -> UserText.fold(name).replaceAll("[-_. ]", ""))
                .toList();
    }

    /** An id as written. 7, 007 and 7.0 are the same one. */
    private record Id(@Nullable BigInteger number, String text) {
        private static final Pattern WHOLE = Pattern.compile("([-+]?\\d{1,100})([.,]0{1,2})?");
        private static final Comparator<Id> ORDER = Comparator.comparing(
                        Id::number, Comparator.nullsLast(Comparator.<BigInteger>naturalOrder()))
                .thenComparing(id -> id.number() == null ? id.text() : "");

        static Id of(String text) {
            Matcher whole = WHOLE.matcher(text);
            return new Id(whole.matches() ? new BigInteger(whole.group(1)) : null, text);
        }
    }

    /** The ids of two columns, ranked together. */
    private static final class Ids {
        private final List<String> names = new ArrayList<>();
        private final int[] ranks;

        Ids(Table table, List<Cells> rows, TableColumn... columns) {
            List<String> cells = new ArrayList<>();
            for (int row = 0; row < rows.size(); row++) {
                for (TableColumn column : columns) {
                    String cell = rows.get(row).get(column.position());
                    if (CellParser.isMissing(cell)) {
                        throw table.error(row, column.title() + " has no id");
                    }
                    cells.add(cell);
                }
            }
            List<Id> sorted =
                    cells.stream().distinct().map(Id::of).sorted(Id.ORDER).toList();
            Map<String, Integer> rankOf = new HashMap<>();
            for (int k = 0; k < sorted.size(); k++) {
                if (k == 0 || Id.ORDER.compare(sorted.get(k - 1), sorted.get(k)) != 0) {
                    names.add(sorted.get(k).text());
                }
                rankOf.put(sorted.get(k).text(), names.size() - 1);
            }
            ranks = cells.stream().mapToInt(rankOf::get).toArray();
        }

        int at(int row, int column) {
            return ranks[2 * row + column];
        }
    }
}
