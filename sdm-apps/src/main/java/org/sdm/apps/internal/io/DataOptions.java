package org.sdm.apps.internal.io;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;

/**
 * How to read a data file. Null means "detect". Error messages name these flags, so a command line must offer them:
 *
 * @param format {@code --format libsvm|table}
 * @param encoding {@code --encoding NAME}
 * @param sheet {@code --sheet NAME|N}: a workbook's sheet; default the first visible one with data
 * @param target {@code --target COL}, by name or by number from 1; default the last column
 * @param weights {@code --weights COL|FILE}
 * @param offset {@code --offset COL}
 * @param exposure {@code --exposure COL}
 * @param separator {@code --separator comma|semicolon|tab|pipe|blanks}
 * @param decimal {@code --decimal point|comma}
 * @param header {@code --header yes|no}
 * @param rowNames {@code --row-names yes|no}: whether the first column only names the rows
 * @param skipLines {@code --skip-lines N}: lines to pass over at the top
 * @param missing {@code --missing refuse|drop|mean}
 * @param ignore {@code --ignore COL,...}: columns to leave out
 * @param categorical {@code --categorical COL,...}: columns whose every value is a category, numbers and NA included
 * @param threads {@code --threads N}: the most threads that parse; never changes the result
 */
public record DataOptions(
        @Nullable Format format,
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable String target,
        @Nullable String weights,
        @Nullable String offset,
        @Nullable String exposure,
        @Nullable Separator separator,
        @Nullable Decimal decimal,
        @Nullable Boolean header,
        @Nullable Boolean rowNames,
        int skipLines,
        Missing missing,
        List<String> ignore,
        List<String> categorical,
        int threads) {

    /** The kinds of data file. */
    public enum Format {
        LIBSVM,
        TABLE
    }

    /** What stands between a table's cells. */
    public enum Separator {
        TAB('\t'),
        SEMICOLON(';'),
        PIPE('|'),
        COMMA(','),
        BLANKS(' ');

        public final char symbol;

        Separator(char symbol) {
            this.symbol = symbol;
        }
    }

    /** The decimal mark. The other of the two may group thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** What to do with a missing value. */
    public enum Missing {
        REFUSE,
        /** Leave out its row. */
        DROP,
        /** Fill in the column's mean or commonest category; rows without a target or weight are left out. */
        MEAN
    }

    /** Checks and copies. */
    public DataOptions {
        if (skipLines < 0) {
            throw new InputException("--skip-lines must not be negative, but is " + skipLines);
        }
        ignore = List.copyOf(ignore);
        categorical = List.copyOf(categorical);
    }

    /** Detects everything and refuses missing values. */
    public static DataOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Sets options by name; see {@link DataOptions} for their meaning. */
    public static final class Builder {
        private @Nullable Format format;
        private @Nullable Charset encoding;
        private @Nullable String sheet;
        private @Nullable String target;
        private @Nullable String weights;
        private @Nullable String offset;
        private @Nullable String exposure;
        private @Nullable Separator separator;
        private @Nullable Decimal decimal;
        private @Nullable Boolean header;
        private @Nullable Boolean rowNames;
        private int skipLines;
        private Missing missing = Missing.REFUSE;
        private List<String> ignore = List.of();
        private List<String> categorical = List.of();
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder() {}

        public Builder format(@Nullable Format value) {
            format = value;
            return this;
        }

        public Builder encoding(@Nullable Charset value) {
            encoding = value;
            return this;
        }

        public Builder sheet(@Nullable String value) {
            sheet = value;
            return this;
        }

        public Builder target(@Nullable String value) {
            target = value;
            return this;
        }

        public Builder weights(@Nullable String value) {
            weights = value;
            return this;
        }

        public Builder offset(@Nullable String value) {
            offset = value;
            return this;
        }

        public Builder exposure(@Nullable String value) {
            exposure = value;
            return this;
        }

        public Builder separator(@Nullable Separator value) {
            separator = value;
            return this;
        }

        public Builder decimal(@Nullable Decimal value) {
            decimal = value;
            return this;
        }

        public Builder header(@Nullable Boolean value) {
            header = value;
            return this;
        }

        public Builder rowNames(@Nullable Boolean value) {
            rowNames = value;
            return this;
        }

        public Builder skipLines(int value) {
            skipLines = value;
            return this;
        }

        public Builder missing(Missing value) {
            missing = value;
            return this;
        }

        public Builder ignore(List<String> value) {
            ignore = value;
            return this;
        }

        public Builder categorical(List<String> value) {
            categorical = value;
            return this;
        }

        public Builder threads(int value) {
            threads = value;
            return this;
        }

        public DataOptions build() {
            return new DataOptions(
                    format,
                    encoding,
                    sheet,
                    target,
                    weights,
                    offset,
                    exposure,
                    separator,
                    decimal,
                    header,
                    rowNames,
                    skipLines,
                    missing,
                    ignore,
                    categorical,
                    threads);
        }
    }
}
