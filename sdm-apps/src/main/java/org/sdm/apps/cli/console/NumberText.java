package org.sdm.apps.cli.console;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, with a decimal point in every locale. */
public final class NumberText {
    private NumberText() {}

    /** Rounds to this many significant digits; very large and very small numbers get an exponent, as in 1.2e-7. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -3 && exponent < Math.max(6, digits)
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns text that reads back to the same number. */
    public static String exact(double value) {
        return rounded(value, 18);
    }

    /** Returns "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
