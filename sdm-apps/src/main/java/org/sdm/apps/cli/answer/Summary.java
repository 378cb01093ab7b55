package org.sdm.apps.cli.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.sdm.apps.internal.text.UserText;

/** The result for people: facts, one a line, and then tables, by default short enough for a screen. */
public final class Summary {
    private static final int SCREEN_ROWS = 15;
    private static final int KEY_WIDTH = 11;

    private final List<Map.Entry<String, String>> facts = new ArrayList<>();
    private final List<ValueTable> tables = new ArrayList<>();
    private final int maxRows;

    public Summary() {
        this(SCREEN_ROWS);
    }

    public Summary(int maxRows) {
        this.maxRows = maxRows;
    }

    public void fact(String key, String value) {
        facts.add(Map.entry(key, value));
    }

    /** Lists the values, or if they are many the largest that are not zero. */
    public void values(String title, double[] values, IntFunction<String> names) {
        tables.add(ValueTable.of(title, values, names, maxRows));
    }

    /** Lists the values that are not zero, or if they are many the largest, in their own order. */
    public void nonzeros(String title, double[] values, IntFunction<String> names) {
        tables.add(ValueTable.nonzeros(title, values, names, maxRows));
    }

    /** Lists the constraints that bind, as {@link #nonzeros} would. */
    public void duals(String title, double[] duals, IntFunction<String> names) {
        tables.add(ValueTable.nonzeros(title, duals, names, maxRows).asDuals());
    }

    public List<Map.Entry<String, String>> facts() {
        return facts;
    }

    public List<ValueTable> tables() {
        return tables;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        facts.forEach(fact -> text.append(fact.getKey())
                .append(" ".repeat(Math.max(1, KEY_WIDTH - fact.getKey().length())))
                .append(UserText.printable(fact.getValue()))
                .append('\n'));
        tables.forEach(table -> table.print(text));
        return text.toString();
    }
}
