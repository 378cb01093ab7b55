package org.sdm.apps.internal.io.constraints;

import java.util.Arrays;
import java.util.List;
import org.sdm.apps.internal.io.data.NameIndex;
import org.sdm.apps.internal.io.data.PositionalNames;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/** Resolves the names in constraints. A spelling is looked up once; after that its bytes find it without a String. */
final class VariableResolver {
    private static final String INTERCEPT = "intercept";

    private final List<String> names;
    private final boolean intercept;
    private final boolean positional;
    private final NameIndex index;

    private byte[][] spellings = new byte[64][];
    private int[] columns = new int[64];
    private int known;

    VariableResolver(List<String> names, boolean intercept) {
        this.names = names;
        this.intercept = intercept;
        this.positional = names instanceof PositionalNames;
        this.index = new NameIndex(positional ? List.of() : names);
    }

    /** The column of the name in this range of the line, quotes included; negative if there is none or several. */
    int find(LineReader line, int from, int to) {
        byte[] bytes = line.bytes();
        if (positional) {
            int position = position(bytes, from, to);
            if (position >= 0) {
                return position;
            }
        }
        int slot = slot(bytes, from, to);
        if (spellings[slot] != null) {
            return columns[slot];
        }
        int column = resolve(line, from, to);
        spellings[slot] = Arrays.copyOfRange(bytes, from, to);
        columns[slot] = column;
        if (2 * ++known > spellings.length) {
            grow();
        }
        return column;
    }

    /** A column's own name wins over x1, x2, ...; a column called intercept must be quoted if the model has one. */
    private int resolve(LineReader line, int from, int to) {
        String name = name(line, from, to);
        boolean quoted = isQuote(line.bytes()[from]);
        boolean isIntercept = intercept && name.equalsIgnoreCase(INTERCEPT);
        int column = isIntercept && !quoted ? NameIndex.UNKNOWN : index.find(name);
        if (column != NameIndex.UNKNOWN) {
            return column;
        }
        int margin = quoted ? 1 : 0;
        return isIntercept ? names.size() : position(line.bytes(), from + margin, to - margin);
    }

    /** Says why {@link #find} failed. */
    String explain(LineReader line, int from, int to) {
        String name = name(line, from, to);
        String quoted = UserText.quote(name);
        if (index.find(name) == NameIndex.AMBIGUOUS) {
            return quoted + " fits several columns; use its exact name, or x1, x2, ... by position";
        }
        if (name.equalsIgnoreCase(INTERCEPT)) {
            return "this problem has no intercept";
        }
        if (positional || name.matches("[xX]\\d++")) {
            return "unknown variable " + quoted + "; the variables are x1 to x" + names.size();
        }
        String rest = line.text(from, line.end());
        for (String longer : names) {
            if (longer.length() > name.length() && rest.regionMatches(true, 0, longer, 0, longer.length())) {
                return "unknown variable " + quoted + "; write " + UserText.quote(longer) + " in quotes";
            }
        }
        return "unknown variable " + quoted + "; " + UserText.suggest(name, names);
    }

    static boolean isQuote(byte b) {
        return b == '"' || b == '\'' || b == '`';
    }

    private static String name(LineReader line, int from, int to) {
        if (!isQuote(line.bytes()[from])) {
            return line.text(from, to);
        }
        String quote = line.text(from, from + 1);
        return line.text(from + 1, to - 1).replace(quote + quote, quote);
    }

    private int position(byte[] bytes, int from, int to) {
        if (to - from < 2 || to - from > 11 || (bytes[from] | 0x20) != 'x') {
            return NameIndex.UNKNOWN;
        }
        long number = 0;
        for (int i = from + 1; i < to; i++) {
            if (!Decimals.isDigit(bytes[i])) {
                return NameIndex.UNKNOWN;
            }
            number = 10 * number + (bytes[i] - '0');
        }
        return number >= 1 && number <= names.size() ? (int) number - 1 : NameIndex.UNKNOWN;
    }

    private int slot(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i]) * 0x9E3779B1;
        }
        int mask = spellings.length - 1;
        int slot = (hash ^ hash >>> 16) & mask;
        while (spellings[slot] != null && !Arrays.equals(spellings[slot], 0, spellings[slot].length, bytes, from, to)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        byte[][] oldSpellings = spellings;
        int[] oldColumns = columns;
        spellings = new byte[2 * oldSpellings.length][];
        columns = new int[spellings.length];
        for (int old = 0; old < oldSpellings.length; old++) {
            if (oldSpellings[old] != null) {
                int slot = slot(oldSpellings[old], 0, oldSpellings[old].length);
                spellings[slot] = oldSpellings[old];
                columns[slot] = oldColumns[old];
            }
        }
    }
}
