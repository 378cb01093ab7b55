package org.sdm.apps.internal.io.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.sdm.apps.internal.io.text.Decimals;

/**
 * Writes comma-separated rows. Numbers have a decimal point in every locale and read back to the same bits. Text that a
 * spreadsheet would run as a formula gets a leading apostrophe, which this package's readers take off again.
 *
 * <pre>{@code new CsvOutput(writer).text("pH").number(0.5).endRow().flush();}</pre>
 */
public final class CsvOutput implements Flushable {
    private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[-=+@＝＋－＠])");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    private final CsvWriter csv;
    private final List<String> row = new ArrayList<>();

    /** The caller keeps ownership of {@code out}. */
    public CsvOutput(Writer out) {
        // A spreadsheet in a decimal-comma locale splits at semicolons, which could start a new cell with "=".
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new QuoteOtherSeparators())
                .bufferSize(0)
                .build(out);
    }

    /** Writes a whole row of text, such as a header. */
    public CsvOutput row(String... cells) {
        for (String cell : cells) {
            text(cell);
        }
        return endRow();
    }

    public CsvOutput text(String text) {
        row.add(isFormula(text) ? "'" + text : text);
        return this;
    }

    /** Adds a number; one that is not finite leaves the cell empty. */
    public CsvOutput number(double value) {
        row.add(Double.isFinite(value) ? Decimals.format(value) : "");
        return this;
    }

    public CsvOutput endRow() {
        csv.writeRecord(row);
        row.clear();
        return this;
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }

    /** Undoes {@link #text}'s apostrophe. */
    public static String unescape(String cell) {
        return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean isFormula(String text) {
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    }

    private static final class QuoteOtherSeparators implements QuoteStrategy {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    }
}
