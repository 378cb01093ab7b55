package org.sdm.apps.internal.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.data.Target;
import org.sdm.apps.internal.io.table.CellParser.Kind;
import org.sdm.apps.internal.text.UserText;

/**
 * A column read as numbers or as categories.
 *
 * @param data for each row a number or a position in {@code levels}; NaN if missing, {@link #UNSEEN} for another category
 * @param levels the categories; empty for numbers
 */
public record ColumnValues(TableColumn source, double[] data, List<String> levels) {
    public static final int UNSEEN = -1;

    private static final Comparator<String> ALPHABETICAL =
            String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

    /** Reads numbers, once {@link DecimalMarks} has settled the column; {@code advice} ends the message on a word. */
    public static ColumnValues numbers(Table table, TableColumn column, String advice) {
        if (column.hasWords()) {
            int row = column.first(column::isWord);
            throw table.error(
                    row,
                    UserText.quote(column.text(row)) + " in " + column.title() + " is not a finite number"
                            + (row == 0 && table.mayHaveSecondHeader()
                                    ? "; if this line is the header, give --skip-lines " + (table.lines()[0] - 1)
                                    : advice));
        }
        double[] data = new double[column.size()];
        for (int row = 0; row < data.length; row++) {
            data[row] = column.kind(row) == Kind.TEXT ? Double.NaN : column.number(row);
        }
        return new ColumnValues(column, data, List.of());
    }

    /** Whether a category is missing. In a column declared {@code literal} only an empty cell is. */
    public static boolean isMissing(String text, boolean literal) {
        return literal ? text.isEmpty() : CellParser.isMissing(text);
    }

    /** The categories in these rows, sorted. Spellings that differ in letter case become the commonest of them. */
    public static List<String> levels(
            Table table, TableColumn column, int[] rows, boolean literal, NotesAndWarnings remarks) {
        Map<String, Long> counts = new HashMap<>();
        for (int k = 0; k < rows.length && counts.size() <= InputLimits.LEVELS; k++) {
            String text = column.text(rows[k]);
            if (!isMissing(text, literal)) {
                counts.merge(text, 1L, Long::sum);
            }
        }
        return levels(table, column, counts, literal, remarks);
    }

    /** The same, given how often each text occurs. */
    public static List<String> levels(
            Table table, TableColumn column, Map<String, Long> counts, boolean literal, NotesAndWarnings remarks) {
        if (counts.size() > InputLimits.LEVELS || column.overflowed()) {
            throw table.error(column.title() + " has more than the limit of " + InputLimits.LEVELS
                    + " different values; leave it out with --ignore " + column.flagValue());
        }
        List<String> commonestFirst = new ArrayList<>(counts.keySet());
        commonestFirst.sort(Comparator.comparing((String text) -> -counts.getOrDefault(text, 0L))
                .thenComparing(ALPHABETICAL));
        Map<String, String> spellings = new HashMap<>();
        for (String text : commonestFirst) {
            String kept = spellings.putIfAbsent(literal ? text : key(text), text);
            if (kept != null) {
                remarks.note(
                        "in " + column.title() + ", " + UserText.quote(text) + " counts as " + UserText.quote(kept));
            }
        }
        List<String> levels = spellings.values().stream().sorted(order()).toList();
        for (String level : literal ? List.<String>of() : levels) {
            String bare = level.substring(0, level.length() - 1);
            if (".,;".indexOf(level.charAt(bare.length())) >= 0 && counts.containsKey(bare)) {
                remarks.warn(table.file() + ": " + column.title() + " has both " + UserText.quote(bare) + " and "
                        + UserText.quote(level) + ", which count as different");
            }
        }
        return levels;
    }

    /** Numbers by value, then words alphabetically. */
    public static Comparator<String> order() {
        CellParser parser = new CellParser();
        return Comparator.<String>comparingDouble(text -> parser.isNumber(text) ? parser.value() : Double.NaN)
                .thenComparing(ALPHABETICAL);
    }

    /** Short codes such as the genotypes AA, Aa and aa differ by letter case on purpose. */
    private static String key(String text) {
        return text.length() > 2 || text.equalsIgnoreCase("no") ? UserText.fold(text) : text;
    }

    /** Returns a function that gives a text's position in the levels, or {@link #UNSEEN}. An exact match wins. */
    public static ToIntFunction<String> positions(List<String> levels) {
        Map<String, Integer> exact = new HashMap<>();
        Map<String, Integer> byKey = new HashMap<>();
        for (int level = 0; level < levels.size(); level++) {
            exact.put(levels.get(level), level);
            byKey.putIfAbsent(key(levels.get(level)), level);
        }
        return text -> exact.getOrDefault(text, byKey.getOrDefault(key(text), UNSEEN));
    }

    /** Reads the column as these categories. */
    public static ColumnValues categories(TableColumn column, List<String> levels, boolean literal) {
        ToIntFunction<String> positions = positions(levels);
        Map<String, Double> codes = new HashMap<>();
        levels.forEach(level -> codes.put(level, (double) positions.applyAsInt(level)));
        double[] data = new double[column.size()];
        for (int row = 0; row < data.length; row++) {
            data[row] = codes.computeIfAbsent(
                    column.text(row), text -> isMissing(text, literal) ? Double.NaN : positions.applyAsInt(text));
        }
        return new ColumnValues(column, data, levels);
    }

    public boolean isMissing(int row) {
        return Double.isNaN(data[row]);
    }

    public double[] select(int[] rows) {
        return IntStream.of(rows).mapToDouble(row -> data[row]).toArray();
    }

    /** The weighted mean of these rows, or their commonest category; NaN if all are missing. */
    public double typical(int[] rows, double @Nullable [] weights) {
        double[] mass = new double[Math.max(1, levels.size())];
        double total = 0;
        for (int i = 0; i < rows.length; i++) {
            total += isMissing(rows[i]) ? 0 : weights == null ? 1 : weights[i];
        }
        if (total == 0) {
            return weights == null ? Double.NaN : typical(rows, null);
        }
        // Scaling by a power of two keeps the sum from overflowing and leaves its digits alone.
        double scale = Math.scalb(1.0, -Math.getExponent(total) - 1);
        for (int i = 0; i < rows.length; i++) {
            if (!isMissing(rows[i])) {
                double weight = scale * (weights == null ? 1 : weights[i]);
                mass[levels.isEmpty() ? 0 : (int) data[rows[i]]] += levels.isEmpty() ? weight * data[rows[i]] : weight;
            }
        }
        if (levels.isEmpty()) {
            return mass[0] / (scale * total);
        }
        return IntStream.range(0, mass.length).reduce(0, (best, level) -> mass[level] > mass[best] ? level : best);
    }

    /** The values in these rows as a target. */
    public Target target(Table table, int[] rows) {
        int[] lines = IntStream.of(rows).map(row -> table.lines()[row]).toArray();
        if (levels.isEmpty()) {
            return Target.ofNumbers(source.name(), select(rows)).onLines(lines);
        }
        InputException notNumeric = table.error(rows[0], notNumeric(source, source.text(rows[0])));
        return Target.ofLabels(source.name(), select(rows), levels, notNumeric).onLines(lines);
    }

    public static String notNumeric(TableColumn target, String label) {
        return "the target, " + target.title() + ", holds labels such as " + UserText.quote(label)
                + ", but this model needs numbers; choose another with --target";
    }
}
