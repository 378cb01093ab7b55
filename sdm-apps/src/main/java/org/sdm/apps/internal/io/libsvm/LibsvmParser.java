package org.sdm.apps.internal.io.libsvm;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.data.RowBatch;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/**
 * Parses lines of the form {@code label [qid:n] index:value ... [# comment]} from bytes, allocating nothing for a line.
 * Indices stay as written; what only the whole file can tell, such as their base, is left to {@link LibsvmReader}.
 */
public final class LibsvmParser {
    private final boolean needsLabels;
    private final BooleanSupplier atTop;
    private final RowBatch rows = new RowBatch();
    private double[] labels = new double[64];
    private int smallestIndex;
    private int largestIndex;
    private boolean sawQuery;

    /** {@code atTop} tells whether no row came before the lines, which only a message asks. */
    public LibsvmParser(boolean needsLabels, BooleanSupplier atTop) {
        this.needsLabels = needsLabels;
        this.atTop = atTop;
    }

    /** Parses all these lines, in place of the last ones. */
    public void parse(LineReader lines) {
        rows.clear();
        smallestIndex = Integer.MAX_VALUE;
        largestIndex = -1;
        sawQuery = false;
        while (lines.next()) {
            lines.simplifyTypography();
            parseLine(lines, lines.bytes(), lines.start(), lines.end());
        }
    }

    /** The entries in the order written, zeros included. No row repeats an index. */
    public RowBatch rows() {
        return rows;
    }

    /** NaN if the row has none. */
    public double label(int row) {
        return labels[row];
    }

    public int smallestIndex() {
        return smallestIndex;
    }

    /** −1 if there is no entry. */
    public int largestIndex() {
        return largestIndex;
    }

    public boolean sawQuery() {
        return sawQuery;
    }

    private void parseLine(LineReader lines, byte[] bytes, int start, int end) {
        int at = skipBlanks(bytes, start, end);
        if (at == end) {
            return;
        }
        at = skipBlanks(bytes, parseLabel(lines, at), end);
        int previous = -1;
        boolean rising = true;
        while (at < end) {
            int word = at;
            int index = 0;
            while (at < end && Decimals.isDigit(bytes[at]) && index < InputLimits.FEATURES) {
                index = 10 * index + (bytes[at++] - '0');
            }
            if (at == word || at == end || bytes[at] != ':' || index >= InputLimits.FEATURES) {
                at = skipBlanks(bytes, skipQuery(lines, word), end);
                continue;
            }
            at = parseValue(lines, index, bytes, at + 1, end);
            rising &= index > previous;
            previous = index;
            at = skipBlanks(bytes, at, end);
        }
        rows.endRow(lines.number());
        int row = rows.size() - 1;
        if (!rising) {
            checkUnordered(lines, row);
        } else if (previous >= 0) {
            cover(rows.index(rows.start(row)), previous);
        }
    }

    /** Adds an entry and returns where it ends. A short plain decimal, the usual value, takes a single scan. */
    private int parseValue(LineReader lines, int index, byte[] bytes, int from, int end) {
        int first = from < end && bytes[from] == '-' ? from + 1 : from;
        int at = first;
        long digits = 0;
        while (at < end && Decimals.isDigit(bytes[at])) {
            digits = 10 * digits + (bytes[at++] - '0');
        }
        int whole = at - first;
        int places = 0;
        if (at < end && bytes[at] == '.') {
            int point = ++at;
            while (at < end && Decimals.isDigit(bytes[at])) {
                digits = 10 * digits + (bytes[at++] - '0');
            }
            places = at - point;
        }
        if (whole > 0 && whole + places <= Decimals.EXACT_DIGITS && (at == end || isBlank(bytes[at]))) {
            rows.add(index, Decimals.scaled(first > from ? -digits : digits, places));
            return at;
        }
        at = wordEnd(bytes, at, end);
        double value = Decimals.parse(bytes, from, at);
        if (!Double.isFinite(value)) {
            throw badNumber(lines, "the value of index " + index, from, at, value);
        }
        rows.add(index, value);
        return at;
    }

    private void cover(int smallest, int largest) {
        smallestIndex = Math.min(smallestIndex, smallest);
        largestIndex = Math.max(largestIndex, largest);
    }

    private int parseLabel(LineReader lines, int from) {
        byte[] bytes = lines.bytes();
        int to = wordEnd(bytes, from, lines.end());
        double label = Decimals.parse(bytes, from, to);
        if (rows.size() == labels.length) {
            labels = Arrays.copyOf(labels, 2 * rows.size());
        }
        labels[rows.size()] = label;
        if (Double.isFinite(label)) {
            return to;
        }
        for (int i = from; i < to; i++) {
            if (bytes[i] == ':' && needsLabels) {
                throw lines.error("the label is missing: the line starts with " + UserText.quote(lines.text(from, to)));
            }
            if (bytes[i] == ':') {
                return from;
            }
        }
        throw badNumber(lines, "the label", from, to, label);
    }

    /** Passes over {@code qid:n}; any other word that is not index:value is an error. */
    private int skipQuery(LineReader lines, int from) {
        byte[] bytes = lines.bytes();
        int to = wordEnd(bytes, from, lines.end());
        if (to - from > 4
                && bytes[from] == 'q'
                && bytes[from + 1] == 'i'
                && bytes[from + 2] == 'd'
                && bytes[from + 3] == ':') {
            sawQuery = true;
            return to;
        }
        String word = lines.text(from, to);
        String index = word.substring(0, Math.max(0, word.indexOf(':')));
        if (index.matches("\\d++")) {
            throw lines.error("index " + (index.length() > 30 ? UserText.quote(index) : index)
                    + " is above the limit of " + (InputLimits.FEATURES - 1));
        }
        if (index.matches("-\\d++")) {
            throw lines.error("the index in " + UserText.quote(word) + " is negative");
        }
        throw lines.error("expected index:value but found " + UserText.quote(word)
                + (rows.size() == 0 && atTop.getAsBoolean() ? "; if this is a table, give --format table" : ""));
    }

    private static InputException badNumber(LineReader lines, String what, int from, int to, double value) {
        if (from == to) {
            return lines.error(what + " is missing");
        }
        String text = lines.text(from, to);
        String problem = Double.isInfinite(value) ? "is too large" : "is not a finite number";
        String hint = text.contains(",") ? "; LIBSVM takes one number here, with a decimal point" : "";
        return lines.error(what + ", " + UserText.quote(text) + ", " + problem + hint);
    }

    private void checkUnordered(LineReader lines, int row) {
        int[] sorted = new int[rows.end(row) - rows.start(row)];
        for (int k = 0; k < sorted.length; k++) {
            sorted[k] = rows.index(rows.start(row) + k);
        }
        Arrays.sort(sorted);
        for (int k = 1; k < sorted.length; k++) {
            if (sorted[k] == sorted[k - 1]) {
                throw lines.error("index " + sorted[k] + " appears twice");
            }
        }
        cover(sorted[0], sorted[sorted.length - 1]);
    }

    /** The next word's start, or {@code end} if only blanks or a comment are left. */
    private static int skipBlanks(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end && isBlank(bytes[at])) {
            at++;
        }
        return at < end && bytes[at] == '#' ? end : at;
    }

    private static int wordEnd(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end && !isBlank(bytes[at]) && bytes[at] != '#') {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte b) {
        return (b & 0xFF) <= ' ';
    }
}
