package org.sdm.apps.internal.io.constraints;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/** Reads lower ≤ A x ≤ upper from a matrix and two bounds, each a number or a vector's file. */
final class MatrixConstraints {
    private static final Pattern INFINITY = Pattern.compile("(?i)\\binf(inity)?\\b");

    /** The readers of vectors refuse infinity, so this number carries it through them. */
    private static final String HUGE = "1e308";

    private final DataOptions options;
    private final NotesAndWarnings remarks;

    MatrixConstraints(DataOptions options, NotesAndWarnings remarks) {
        // The other options describe the data's file, not these.
        this.options = DataOptions.builder()
                .encoding(options.encoding())
                .decimal(options.decimal())
                .build();
        this.remarks = remarks;
    }

    ConstraintFile read(
            String file, Supplier<Rows> matrix, int variables, boolean intercept, ConstraintFile.Bounds bounds) {
        if (bounds.lower() == null && bounds.upper() == null) {
            throw new InputException(file, "a matrix of constraints needs --lower, --upper or both");
        }
        Rows rows = matrix.get();
        int width = intercept ? variables + 1 : variables;
        if (rows.columns() != variables && rows.columns() != width) {
            throw new InputException(
                    file,
                    "the matrix has " + UserText.count(rows.columns(), "column") + " for "
                            + UserText.count(variables, "variable") + (intercept ? " and the intercept" : ""));
        }
        double[] lower = bound("--lower", bounds.lower(), rows.size(), Double.NEGATIVE_INFINITY);
        double[] upper = bound("--upper", bounds.upper(), rows.size(), Double.POSITIVE_INFINITY);
        Rows widened = rows.columns() == width ? rows : rows.withColumns(width);
        return new ConstraintFile(file, widened, lower, upper, null, remarks.warnings());
    }

    private double[] bound(String flag, @Nullable String given, int rows, double none) {
        double[] values = new double[rows];
        byte[] text = finite(given == null ? "" : given).getBytes(StandardCharsets.UTF_8);
        double number = given == null ? none : Decimals.parse(text, 0, text.length);
        if (given != null && Double.isNaN(number)) {
            values = vector(flag, given).values();
        } else {
            Arrays.fill(values, number);
        }
        if (values.length != rows) {
            throw new InputException(flag + " " + given + ": " + UserText.count(values.length, "bound") + " for "
                    + UserText.count(rows, "row") + " of constraints");
        }
        double huge = Double.parseDouble(HUGE);
        for (int row = 0; row < rows; row++) {
            if (Math.abs(values[row]) >= huge) {
                values[row] *= Double.POSITIVE_INFINITY;
            }
            if (values[row] == -none) {
                throw new InputException(flag + " " + given + ": no point meets the bound "
                        + (none < 0 ? "inf" : "-inf") + " of row " + (row + 1));
            }
        }
        return values;
    }

    private NamedVector vector(String flag, String file) {
        Path path;
        try {
            path = Path.of(file);
        } catch (InvalidPathException invalid) {
            throw new InputException(flag + " " + UserText.quote(file) + " is neither a number nor a file");
        }
        StringBuilder text = new StringBuilder();
        try (LineReader lines = Inputs.lines(path, options.encoding(), remarks)) {
            while (lines.next()) {
                lines.simplifyTypography();
                text.append(finite(lines.text())).append('\n');
            }
        }
        var bytes = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
        try (LineReader lines = new LineReader(Inputs.name(path), bytes, remarks)) {
            return NamedVector.read(lines, options, remarks);
        }
    }

    private static String finite(String text) {
        return INFINITY.matcher(text).replaceAll(HUGE);
    }
}
