package org.sdm.apps.internal.io.constraints;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.binary.BinaryData;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.MatrixMarketHeader;
import org.sdm.apps.internal.io.matrix.MatrixMarketReader;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/**
 * Linear constraints lower ≤ A x ≤ upper, read from text such as {@code -0.5 <= x2 - 2*pH <= 0.5}, one a line, or from
 * a Matrix Market file with bounds.
 */
public final class ConstraintFile {
    /**
     * The bounds of a matrix's rows. Each is a number for all rows, the path of a vector, or null for no bound.
     *
     * @param lower at most A x
     * @param upper at least A x
     */
    public record Bounds(@Nullable String lower, @Nullable String upper) {}

    private final String file;
    private final Rows rows;
    private final double[] lower;
    private final double[] upper;
    private final @Nullable SourceLines source;
    private final List<String> warnings;

    ConstraintFile(
            String file,
            Rows rows,
            double[] lower,
            double[] upper,
            @Nullable SourceLines source,
            List<String> warnings) {
        this.file = file;
        this.rows = rows;
        this.lower = lower;
        this.upper = upper;
        this.source = source;
        this.warnings = warnings;
    }

    /** Reads constraints on the named variables and, if {@code intercept}, on one more, last, of that name. */
    public static ConstraintFile read(Path path, List<String> variables, boolean intercept) {
        return read(path, variables, intercept, DataOptions.defaults());
    }

    /** As {@link #read(Path, List, boolean)}; of the options only the encoding and the threads apply. */
    public static ConstraintFile read(Path path, List<String> variables, boolean intercept, DataOptions options) {
        return read(path, variables, intercept, options, new Bounds(null, null));
    }

    /** Also reads a Matrix Market or binary data file, which needs bounds. Its column for the intercept may be left out. */
    public static ConstraintFile read(
            Path path, List<String> variables, boolean intercept, DataOptions options, Bounds bounds) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        MatrixConstraints matrix = new MatrixConstraints(options, remarks);
        if (BinaryData.isAt(path)) {
            return matrix.read(
                    Inputs.name(path), () -> BinaryData.read(path).features(), variables.size(), intercept, bounds);
        }
        try (LineReader lines = Inputs.lines(path, options.encoding(), remarks)) {
            if (MatrixMarketHeader.isNext(lines)) {
                return matrix.read(
                        lines.file(),
                        () -> MatrixMarketReader.read(lines, remarks).toRows(remarks),
                        variables.size(),
                        intercept,
                        bounds);
            }
            if (bounds.lower() != null || bounds.upper() != null) {
                throw new InputException(
                        lines.file(), "--lower and --upper go with a Matrix Market file, and this is not one");
            }
            return ConstraintReader.read(lines, variables, intercept, options.threads(), remarks);
        }
    }

    /** Reads constraints from a text in memory, which messages call by this name. */
    public static ConstraintFile parse(String name, String text, List<String> variables, boolean intercept) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        LineReader lines = LineReader.of(name, text.getBytes(StandardCharsets.UTF_8), 0, remarks);
        return ConstraintReader.read(lines, variables, intercept, 1, remarks);
    }

    /** The number of constraints, which may be 0. */
    public int size() {
        return lower.length;
    }

    /** A, with variables moved to the left; if only the right side has variables, it keeps its signs. */
    public Rows rows() {
        return rows;
    }

    /** Lower bounds, −∞ where there is none. The array is not copied. */
    public double[] lower() {
        return lower;
    }

    /** Upper bounds, +∞ where there is none. The array is not copied. */
    public double[] upper() {
        return upper;
    }

    public String file() {
        return file;
    }

    /** The line of the file on which a constraint stands, from 1; 0 for a matrix's row. */
    public int line(int row) {
        return source == null ? 0 : source.number(row);
    }

    /** A constraint as it was written, safe to print; the middle of a long one is left out. */
    public String text(int row) {
        return source == null ? "row " + (row + 1) : UserText.printable(source.text(row));
    }

    /** {@code line 3: x1 + x2 <= 1}, or for a matrix {@code row 3}. */
    public String describe(int row) {
        return source == null ? text(row) : "line " + line(row) + ": " + text(row);
    }

    public List<String> warnings() {
        return warnings;
    }
}
