package org.sdm.apps.internal.io.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.data.RowBatch;
import org.sdm.apps.internal.io.text.Chunks;
import org.sdm.apps.internal.io.text.LineReader;

/** Reads a text of constraints on threads, and joins the chunks. */
public final class ConstraintReader {
    private final RowsBuilder rows = Rows.builder();
    private final SourceLines source = new SourceLines();
    private final List<double[]> lowerParts = new ArrayList<>();
    private final List<double[]> upperParts = new ArrayList<>();

    private ConstraintReader() {}

    static ConstraintFile read(
            LineReader lines, List<String> names, boolean intercept, int threads, NotesAndWarnings remarks) {
        ConstraintReader all = parse(lines, names, intercept, threads);
        checkSize(lines.file(), lines.number(), all.rows.size(), remarks);
        return all.result(lines.file(), names.size() + (intercept ? 1 : 0), remarks);
    }

    public static ConstraintReader parse(LineReader lines, List<String> names, boolean intercept, int threads) {
        ConstraintReader all = new ConstraintReader();
        Chunks.parse(lines, threads, () -> new ConstraintParser(lines, new VariableResolver(names, intercept), all));
        return all;
    }

    public static void checkSize(String file, long lines, long constraints, NotesAndWarnings remarks) {
        if (lines == 0) {
            throw new InputException(file, "the file is empty");
        }
        if (constraints == 0) {
            remarks.warn(file + " holds no constraints");
        }
    }

    public ConstraintFile result(String file, int variables, NotesAndWarnings remarks) {
        int size = rows.size();
        return new ConstraintFile(
                file,
                rows.build(variables),
                join(lowerParts, size),
                join(upperParts, size),
                source,
                remarks.warnings());
    }

    /** Copies a chunk's constraints, which have so many lines of the file before them. */
    void add(RowBatch batch, double[] lower, double[] upper, SourceLines.Batch texts, int before) {
        batch.appendTo(rows);
        lowerParts.add(Arrays.copyOf(lower, batch.size()));
        upperParts.add(Arrays.copyOf(upper, batch.size()));
        source.add(texts, before);
    }

    private static double[] join(List<double[]> parts, int size) {
        double[] whole = new double[size];
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, whole, at, part.length);
            at += part.length;
        }
        return whole;
    }
}
