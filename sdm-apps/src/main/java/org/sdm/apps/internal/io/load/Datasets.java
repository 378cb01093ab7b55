package org.sdm.apps.internal.io.load;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.DataOptions.Format;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.binary.BinaryData;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.Schema;
import org.sdm.apps.internal.io.features.PredictionTable;
import org.sdm.apps.internal.io.features.TrainingTable;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.libsvm.LibsvmReader;
import org.sdm.apps.internal.io.table.Table;
import org.sdm.apps.internal.io.table.TableReader;
import org.sdm.apps.internal.io.table.TableReader.Use;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.io.text.Typography;

/** Reads data sets: LIBSVM files, tables and binary data files, told apart by content. The path {@code -} is standard input. */
public final class Datasets {
    private static final Pattern BLANKS = Pattern.compile("\\s++");
    private static final Pattern PAIR = Pattern.compile("(qid|-?\\d++):[^:;,|]*+(,\\d++)?");
    private static final Pattern DATE_OR_CELLS = Pattern.compile("\\d[-/]\\d|\\d\\.\\d++\\.\\d|[;|\"]");

    /** So many lines of nothing but pairs settle the format, and spare the start the rest of the sample. */
    private static final int CONVINCING_LINES = 20;

    private Datasets() {}

    /** Reads training data, which must have a target and at least one feature. */
    public static Dataset read(Path path, DataOptions options) {
        return withOffsetsIf(options.offset() != null || options.exposure() != null, load(path, null, options));
    }

    /**
     * Reads data to predict on, into the features that {@code schema} describes. Columns are matched by name where
     * both files have names, and the target may be absent. LIBSVM indices keep the schema's base; those beyond its
     * width are ignored with a warning.
     */
    public static Dataset readLike(Path path, Schema schema, DataOptions options) {
        return withOffsetsIf(schema.hasOffsets(), load(path, schema, options));
    }

    private static Dataset withOffsetsIf(boolean needed, Dataset data) {
        if (needed && data.offsets() == null) {
            throw new InputException(
                    data.file(),
                    "an offset or exposure is a column of a table, such as CSV, but this is a LIBSVM or binary data file");
        }
        return data;
    }

    private static Dataset load(Path path, @Nullable Schema schema, DataOptions options) {
        if (BinaryData.isAt(path)) {
            return ConvertedData.read(path, schema, options);
        }
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.table(path, options, remarks)) {
            lines.skip(options.skipLines());
            if (formatOf(lines, options) == Format.LIBSVM) {
                return new LibsvmReader(lines, schema, remarks).read(options);
            }
            if (schema == null) {
                return readTable(lines, options, remarks);
            }
            Use use = schema.features() == 1 ? Use.ANY_COLUMNS : Use.SEVERAL_COLUMNS;
            Table table = new TableReader(lines, options, use, remarks)
                    .read(cells -> PredictionTable.isHeader(cells, schema));
            return new PredictionTable(table, schema, options, remarks).read();
        }
    }

    static Dataset readTable(LineReader lines, DataOptions options, NotesAndWarnings remarks) {
        Table table = new TableReader(lines, options, Use.SEVERAL_COLUMNS, remarks)
                .read(cells -> TrainingTable.isHeader(cells, options));
        return new TrainingTable(table, options, remarks).read();
    }

    public static Format formatOf(LineReader lines, DataOptions options) {
        return options.format() != null ? options.format() : detect(lines.sample());
    }

    /** LIBSVM if most of what follows the first word of a line is index:value. */
    static Format detect(List<String> sample) {
        int balance = 0;
        int linesOfPairs = 0;
        boolean doubted = false;
        for (String line : sample) {
            int before = balance;
            int comment = line.indexOf('#');
            String head = line.substring(0, Math.min(comment < 0 ? line.length() : comment, 200));
            String[] words = BLANKS.split(Typography.simplify(head).strip(), -1);
            boolean tabular = DATE_OR_CELLS.matcher(words[0]).find();
            for (int i = 0; i < words.length; i++) {
                if (!tabular && PAIR.matcher(words[i]).matches() && (i > 0 || words[0].indexOf(',') < 0)) {
                    balance += 2;
                } else if (i > 0) {
                    balance -= 3;
                    doubted = true;
                }
            }
            if (!doubted && balance > before && ++linesOfPairs == CONVINCING_LINES) {
                break;
            }
        }
        return balance > 0 ? Format.LIBSVM : Format.TABLE;
    }
}
