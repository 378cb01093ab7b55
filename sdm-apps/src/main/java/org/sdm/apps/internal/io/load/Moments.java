package org.sdm.apps.internal.io.load;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates, with or without a time of day, in the spellings that leave no doubt which number is the month. */
final class Moments {
    private static final String TIME =
            "(?:[T ](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?<fraction>\\.\\d{1,9})?)?"
                    + " ?(?:Z|UTC|(?<zone>[-+]\\d\\d(?::?\\d\\d)?))?)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})(?<mark>[-/])(?<month>\\d\\d?)(?:\\k<mark>(?<day>\\d\\d?)" + TIME + ")?");
    private static final Pattern DOTTED =
            Pattern.compile("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})" + TIME);

    private Moments() {}

    /** Returns the seconds since 1970, or null if the text is no date. A month is its first day, and no zone is UTC. */
    static @Nullable BigDecimal seconds(String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (!parts.matches() && !parts.usePattern(DOTTED).matches()) {
            return null;
        }
        try {
            long whole = LocalDate.of(field(parts, "year", 0), field(parts, "month", 0), field(parts, "day", 1))
                    .toEpochSecond(
                            LocalTime.of(field(parts, "hour", 0), field(parts, "minute", 0), field(parts, "second", 0)),
                            ZoneOffset.of(Objects.requireNonNullElse(parts.group("zone"), "Z")));
            return BigDecimal.valueOf(whole)
                    .add(new BigDecimal(Objects.requireNonNullElse(parts.group("fraction"), "0")));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static int field(Matcher parts, String name, int ifAbsent) {
        String digits = parts.group(name);
        return digits == null ? ifAbsent : Integer.parseInt(digits);
    }
}
