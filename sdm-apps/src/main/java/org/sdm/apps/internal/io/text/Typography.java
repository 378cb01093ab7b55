package org.sdm.apps.internal.io.text;

import org.sdm.apps.internal.text.UserText;

/** The ASCII twins of what word processors and web pages put in place of spaces, signs and quotes. */
public final class Typography {
    private Typography() {}

    public static String simplify(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '−', '–', '‐', '‑' -> plain.append('-');
                case '“', '”', '„' -> plain.append('"');
                case '‘', '’' -> plain.append('\'');
                case '×', '·', '⋅' -> plain.append('*');
                case '≤', '⩽' -> plain.append("<=");
                case '≥', '⩾' -> plain.append(">=");
                case '∞' -> plain.append("inf");
                default -> plain.append(UserText.isPadding(c) ? ' ' : narrow(c));
            }
        }
        return plain.toString();
    }

    /** East Asian keyboards type full-width digits, letters and signs. */
    private static char narrow(char c) {
        return c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
    }
}
