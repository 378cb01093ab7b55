package org.sdm.apps.cli.answer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.io.report.Chart;
import org.sdm.apps.internal.io.report.Chart.Axis;
import org.sdm.apps.internal.io.report.Curve;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.internal.text.UserText;

/**
 * Named numbers, of which a few are listed.
 *
 * @param title says what they are, and which are listed
 * @param shown the indices of those listed
 * @param values all of them
 * @param names the name at each index
 * @param duals whether they tell which constraints bind
 */
public record ValueTable(String title, List<Integer> shown, double[] values, IntFunction<String> names, boolean duals) {
    /** The most rows that a table of the HTML report lists. */
    public static final int REPORT_ROWS = 40;

    private static final int DIGITS = 6;

    /** Lists the values, or if they are many the largest that are not zero. */
    public static ValueTable of(String title, double[] values, IntFunction<String> names, int maxRows) {
        return values.length <= maxRows
                ? new ValueTable(
                        title, IntStream.range(0, values.length).boxed().toList(), values, names, false)
                : nonzeros(title, values, names, maxRows);
    }

    /** Lists the values that are not zero, or if they are many the largest, in their own order. */
    public static ValueTable nonzeros(String title, double[] values, IntFunction<String> names, int maxRows) {
        String counts = title + ": " + countNonzeros(values) + " of " + values.length + " nonzero";
        if (countNonzeros(values) > maxRows) {
            counts += "; these are the " + maxRows + " largest, and --json gives all";
        }
        return new ValueTable(counts, largest(values, maxRows), values, names, false);
    }

    /** Returns the indices, in rising order, of at most this many nonzero values of the largest size. */
    public static List<Integer> largest(double[] values, int count) {
        PriorityQueue<Integer> largest = new PriorityQueue<>(Comparator.comparingDouble(k -> Math.abs(values[k])));
        for (int k = 0; k < values.length; k++) {
            if (values[k] != 0) {
                largest.add(k);
            }
            if (largest.size() > count) {
                largest.remove();
            }
        }
        return largest.stream().sorted().toList();
    }

    ValueTable asDuals() {
        return new ValueTable(title, shown, values, names, true);
    }

    void print(StringBuilder text) {
        text.append('\n').append(UserText.printable(title)).append('\n');
        for (int k : shown) {
            String number = NumberText.rounded(values[k], DIGITS);
            // The number comes first, since names vary in length and in width on the screen.
            text.append(" ".repeat(Math.max(1, DIGITS + 7 - number.length())))
                    .append(number)
                    .append("  ")
                    .append(UserText.printable(names.apply(k)))
                    .append('\n');
        }
    }

    public void draw(Page page) {
        page.bars(
                title,
                shown.stream()
                        .map(k -> new Page.Bar(names.apply(k), values[k], NumberText.rounded(values[k], DIGITS)))
                        .toList());
        if (values.length > REPORT_ROWS && !shown.isEmpty()) {
            page.chart(new Chart(
                            "All " + values.length + " in their order",
                            new Axis("position", false),
                            new Axis("value", false))
                    .add(Curve.byPosition("", Curve.Style.STEMS, values)));
        }
    }

    private static long countNonzeros(double[] values) {
        return Arrays.stream(values).filter(value -> value != 0).count();
    }
}
