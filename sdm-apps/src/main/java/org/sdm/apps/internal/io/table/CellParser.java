package org.sdm.apps.internal.io.table;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.io.text.Typography;

/** Reads a table's cell as a number however it is spelled, and says what the spelling shows of the decimal mark. */
public final class CellParser {
    /** What a cell holds. */
    public enum Kind {
        /** The same under either mark: 12, 1e3, 1 000. */
        PLAIN,
        /** A number only if the mark is a point: 0.5, 1,234.5, 1,000,000. */
        POINT,
        /** A number only if the mark is a comma: 0,5. */
        COMMA,
        /** 1.234, whose value is taken as a fraction until the mark is known. */
        POINT_OR_THOUSANDS,
        /** 1,234, likewise. */
        COMMA_OR_THOUSANDS,
        TEXT
    }

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "null", "?", "#n/a", "<na>", "\\n");
    private static final Set<String> MISSING_NUMBER =
            Set.of("-", "--", "–", "—", ".", "..", "none", "nil", "missing", "n.a.", "-nan");

    /** Sign or opening parenthesis, currency, digits, percent or currency, closing parenthesis or trailing minus. */
    private static final Pattern DECORATED = Pattern.compile("(?<open>\\()?(?<sign>[-+])? ?(?:\\p{Sc} ?(?<inner>-)?)?"
            + "(?<digits>[\\d.,](?:[\\d.,' ]*[\\d.,])?)(?:[eE](?<e>[-+]?\\d{1,4})|[dD](?<d>[-+]\\d{1,4}))?"
            + " ?(?:(?<percent>%)|\\p{Sc})?(?<close>[-)])?");

    /** Groups of three digits, or of two and a last of three as in India. */
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?<group>[.,' ])(?:(?:\\d{2}\\k<group>)+\\d{3}|\\d{3}(?:\\k<group>\\d{3})*)"
                    + "(?:(?!\\k<group>)(?<mark>[.,])\\d*)?");

    private static final int LONGEST_DECORATED = 64;

    private byte[] bytes = new byte[LONGEST_DECORATED];
    private double value;
    private boolean sawPercent;

    /** Whether the text stands for a missing value in any column. */
    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the text stands for a missing value among numbers; "None" among words is a category. */
    public static boolean isMissingNumber(String cell) {
        return isMissing(cell) || (cell.length() <= 7 && MISSING_NUMBER.contains(cell.toLowerCase(Locale.ROOT)));
    }

    public boolean isNumber(String cell) {
        return parse(cell) != Kind.TEXT;
    }

    /** The value of the last cell that was a number; always finite. */
    public double value() {
        return value;
    }

    public boolean sawPercent() {
        return sawPercent;
    }

    public Kind parse(String cell) {
        Kind kind = parseBare(cell);
        return kind != Kind.TEXT || cell.isEmpty() || cell.length() > LONGEST_DECORATED ? kind : parseDecorated(cell);
    }

    private Kind parseBare(String cell) {
        int length = cell.length();
        if (length > bytes.length) {
            bytes = new byte[length];
        }
        int mark = -1;
        boolean exponent = false;
        for (int i = 0; i < length; i++) {
            char c = cell.charAt(i);
            if ((c == '.' || c == ',') && mark < 0) {
                mark = i;
                c = '.';
            } else if ((c == 'e' || c == 'E') && i > 0) {
                exponent = true;
            } else if (!Decimals.isDigit(c) && !((c == '-' || c == '+') && (i == 0 || (bytes[i - 1] | 0x20) == 'e'))) {
                return Kind.TEXT;
            }
            bytes[i] = (byte) c;
        }
        value = Decimals.parse(bytes, 0, length);
        if (!Double.isFinite(value)) {
            return Kind.TEXT;
        }
        if (mark < 0) {
            return Kind.PLAIN;
        }
        int first = bytes[0] == '-' || bytes[0] == '+' ? 1 : 0;
        boolean either = !exponent && length - mark == 4 && mark > first && mark <= first + 3 && bytes[first] != '0';
        if (cell.charAt(mark) == '.') {
            return either ? Kind.POINT_OR_THOUSANDS : Kind.POINT;
        }
        return either ? Kind.COMMA_OR_THOUSANDS : Kind.COMMA;
    }

    private Kind parseDecorated(String cell) {
        Matcher parts = DECORATED.matcher(Typography.simplify(cell));
        if (!parts.matches() || (parts.group("open") != null) != ")".equals(parts.group("close"))) {
            return Kind.TEXT;
        }
        String sign = parts.group("sign");
        int signs = (sign != null ? 1 : 0)
                + (parts.group("inner") != null ? 1 : 0)
                + (parts.group("close") != null ? 1 : 0);
        String digits = parts.group("digits");
        Kind kind = parseBare(digits);
        if (kind == Kind.TEXT) {
            Matcher grouped = GROUPED.matcher(digits);
            if (!grouped.matches()) {
                return Kind.TEXT;
            }
            String group = grouped.group("group");
            String mark = grouped.group("mark");
            digits = digits.replace(group, "");
            kind = group.equals(",") || ".".equals(mark) ? Kind.POINT : Kind.PLAIN;
            kind = group.equals(".") || ",".equals(mark) ? Kind.COMMA : kind;
        }
        String written = parts.group("e") != null ? parts.group("e") : parts.group("d");
        boolean percent = parts.group("percent") != null;
        int exponent = (written == null ? 0 : Integer.parseInt(written)) - (percent ? 2 : 0);
        byte[] plain = (digits.replace(',', '.') + "e" + exponent).getBytes(StandardCharsets.US_ASCII);
        value = (signs == 0 || "+".equals(sign) ? 1 : -1) * Decimals.parse(plain, 0, plain.length);
        if (signs > 1 || !Double.isFinite(value)) {
            return Kind.TEXT;
        }
        sawPercent |= percent;
        if (written != null || percent) {
            return kind == Kind.POINT_OR_THOUSANDS ? Kind.POINT : kind == Kind.COMMA_OR_THOUSANDS ? Kind.COMMA : kind;
        }
        return kind;
    }
}
