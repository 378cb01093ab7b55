package org.sdm.apps.internal.io.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.text.Decimals;

/** What is to be predicted: a number or a text label for each row. */
public final class Target {
    /**
     * A target seen as classes.
     *
     * @param labels the distinct labels in rising order, by value for numbers and alphabetically for text, so of two
     *     the last is +1; a number is spelled one way (1 for +1 and 1.0)
     * @param codes each row's position in {@code labels}
     */
    public record Classes(List<String> labels, int[] codes) {}

    private final String name;
    private final double[] values;
    private final List<String> labels;
    private final @Nullable InputException notNumeric;
    private final int[] lines;

    private Target(
            String name, double[] values, List<String> labels, @Nullable InputException notNumeric, int[] lines) {
        this.lines = lines;
        this.name = name;
        this.values = values;
        this.labels = labels;
        this.notNumeric = notNumeric;
    }

    public static Target ofNumbers(String name, double[] values) {
        return new Target(name, values, List.of(), null, new int[0]);
    }

    /** Text labels, with the error that points at one of them should numbers be asked for. */
    public static Target ofLabels(String name, double[] codes, List<String> labels, InputException notNumeric) {
        return new Target(name, codes, List.copyOf(labels), notNumeric, new int[0]);
    }

    public Target respelled(UnaryOperator<String> spelling) {
        return new Target(name, values, labels.stream().map(spelling).toList(), notNumeric, lines);
    }

    /** The same target, knowing the line of each row. */
    public Target onLines(int[] numbers) {
        return new Target(name, values, labels, notNumeric, numbers);
    }

    /** A refusal that points at a row's line, or for a file without lines at its number. */
    public InputException refusal(String file, int row, String problem) {
        return lines.length == 0
                ? new InputException(file, "row " + (row + 1) + ": " + problem)
                : new InputException(file, lines[row], problem);
    }

    /** The numbers, or each row's position in {@link #textLabels}; not a copy. */
    public double[] values() {
        return values;
    }

    /** Empty for numbers. */
    public List<String> textLabels() {
        return labels;
    }

    /** The column's name, or "label" for LIBSVM. */
    public String name() {
        return name;
    }

    public int size() {
        return values.length;
    }

    public boolean isNumeric() {
        return notNumeric == null;
    }

    /**
     * A copy of the values, all finite.
     *
     * @throws InputException naming file, line and column if the target is text
     */
    public double[] numbers() {
        if (notNumeric != null) {
            throw notNumeric;
        }
        return values.clone();
    }

    /** A row's label, spelled as in {@link Classes#labels}. */
    public String label(int row) {
        return isNumeric() ? Decimals.format(values[row]) : labels.get((int) values[row]);
    }

    /** The distinct values as classes. */
    public Classes classes() {
        int[] codes = new int[values.length];
        if (!isNumeric()) {
            Arrays.setAll(codes, row -> (int) values[row]);
            return new Classes(labels, codes);
        }
        // Adding zero turns -0.0, which sorts apart from 0.0, into 0.0.
        double[] sorted = new double[values.length];
        Arrays.setAll(sorted, row -> values[row] + 0.0);
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value != sorted[count - 1]) {
                sorted[count++] = value;
            }
        }
        for (int row = 0; row < codes.length; row++) {
            codes[row] = Arrays.binarySearch(sorted, 0, count, values[row] + 0.0);
        }
        return new Classes(
                Arrays.stream(sorted, 0, count).mapToObj(Decimals::format).toList(), codes);
    }
}
