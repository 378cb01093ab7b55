package org.sdm.apps.internal.io.workbook;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions.Decimal;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/** Spells a sheet as tab-separated text with a line for each row, so that a message's line is the row's number. */
final class SheetText {
    /** Excel's own bound. */
    private static final int ROWS = 1 << 20;

    private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]\\s*+");
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)yy|mmm|d\\W{0,2}m|m\\W{0,2}d|h:m|m:s");

    /** The text of a row's cells from column {@code from} up to but without column {@code to}. */
    private record Line(int number, int from, int to, byte[] text) {}

    private final String file;
    private final @Nullable Decimal decimal;
    private final long budget;
    private final NotesAndWarnings remarks;
    private final List<Line> lines = new ArrayList<>();
    private int number;
    private int left = Integer.MAX_VALUE;
    private int right;
    private long characters;

    SheetText(String file, @Nullable Decimal decimal, long budget, NotesAndWarnings remarks) {
        this.file = file;
        this.decimal = decimal;
        this.budget = budget;
        this.remarks = remarks;
    }

    static void checkGrowth(String file, long size, long budget) {
        if (size > budget) {
            throw new InputException(
                    file,
                    "the workbook unpacks to more than the limit of " + InputLimits.WORKBOOK_RATIO
                            + " times its size; save the sheet as CSV");
        }
    }

    /** Returns whether the sheet holds anything. */
    boolean read(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEachOrdered(this::add);
        }
        return !lines.isEmpty();
    }

    /** The rows, all padded to the columns that are in use. */
    LineReader lines() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int written = 0;
        for (Line line : lines) {
            String before = "\n".repeat(line.number() - written - 1) + "\t".repeat(line.from() - left);
            out.writeBytes(before.getBytes(StandardCharsets.UTF_8));
            out.writeBytes(line.text());
            out.writeBytes(("\t".repeat(right - line.to()) + "\n").getBytes(StandardCharsets.UTF_8));
            written = line.number();
        }
        LineReader reader = new LineReader(file, new ByteArrayInputStream(out.toByteArray()), remarks);
        // A single column may hold pasted lines of CSV, whose separator is still to be found.
        return right - left > 1 ? reader.ofCells() : reader;
    }

    private void add(Row row) {
        number = Math.max(number + 1, row.getRowNum());
        if (number > ROWS) {
            throw new InputException(file, number, "the sheet passes the limit of " + ROWS + " rows");
        }
        StringBuilder text = new StringBuilder();
        int from = -1;
        int last = -1;
        for (Cell cell : row) {
            String content = cell == null ? "" : spell(cell);
            if (content.isEmpty()) {
                continue;
            }
            int column = cell.getColumnIndex();
            text.append("\t".repeat(from < 0 ? 0 : column - last)).append(content);
            from = from < 0 ? column : from;
            last = column;
            left = Math.min(left, column);
            right = Math.max(right, column + 1);
            // Shared strings and empty cells take no room in the file, but do here.
            characters += content.length();
            checkGrowth(file, characters + (lines.size() + 1L) * (right - left), budget);
        }
        if (from >= 0) {
            lines.add(new Line(number, from, last + 1, text.toString().getBytes(StandardCharsets.UTF_8)));
            if (row.isHidden()) {
                remarks.warn(file + ": rows that are hidden or filtered out are read too");
            }
        }
    }

    private String spell(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal exact) {
            return isDate(cell) ? date(cell.asDate()) : digits(exact.doubleValue());
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        String text = value == null
                ? ""
                : UserText.trim(BREAKS.matcher(value.toString()).replaceAll(" "));
        if (decimal == null && LIKE_THOUSANDS.matcher(text).matches()) {
            throw new InputException(
                    file,
                    number,
                    "the text " + text + " in cell " + cell.getAddress()
                            + " could be a fraction or thousands; give --decimal point or --decimal comma");
        }
        return text.startsWith("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** A number in a workbook has no locale, so it takes the mark of the text cells and never looks like thousands. */
    private String digits(double value) {
        String text = value == (long) value ? Long.toString((long) value) : Double.toString(value);
        text += LIKE_THOUSANDS.matcher(text).matches() ? "0" : "";
        return decimal == Decimal.COMMA ? text.replace('.', ',') : text;
    }

    /** A date is a number with one of the built-in date formats (ECMA-376, 18.8.30) or with such codes in its own. */
    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && DATE_CODES
                        .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                        .find();
    }

    private static String date(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
