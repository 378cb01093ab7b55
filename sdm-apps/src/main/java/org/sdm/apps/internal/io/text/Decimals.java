package org.sdm.apps.internal.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Decimal numbers in bytes, correctly rounded. */
public final class Decimals {
    public static final int EXACT_DIGITS = 15;

    /** Integers of up to 15 digits and these powers are exact doubles, so their quotient is correctly rounded. */
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Decimals() {}

    /** The value of {@code [sign] digits [. digits] [e [sign] digits]}; NaN for other text, infinite on overflow. */
    public static double parse(byte[] bytes, int from, int to) {
        if (from >= to) {
            return Double.NaN;
        }
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        if (to - first > EXACT_DIGITS) {
            return parseLong(bytes, from, to);
        }
        long digits = 0;
        int point = -1;
        for (int i = first; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (bytes[i] == '.' && point < 0) {
                point = i;
            } else {
                return parseLong(bytes, from, to);
            }
        }
        if (to - first == (point < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        double value = scaled(digits, point < 0 ? 0 : to - point - 1);
        return negative ? -value : value;
    }

    /** digits / 10^places, for at most {@link #EXACT_DIGITS} of either. */
    public static double scaled(long digits, int places) {
        return places == 0 ? (double) digits : (double) digits / POWERS[places];
    }

    private static double parseLong(byte[] bytes, int from, int to) {
        // Java's grammar also has 1f, 1d, 0x1p3 and Infinity, which in a data file are not numbers.
        boolean hexadecimal = to - from > 2 && ((bytes[from + 1] | 0x20) == 'x' || (bytes[from + 2] | 0x20) == 'x');
        if (hexadecimal || !(isDigit(bytes[to - 1]) || bytes[to - 1] == '.')) {
            return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** The shortest usual spelling: 3, not 3.0. */
    public static String format(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
