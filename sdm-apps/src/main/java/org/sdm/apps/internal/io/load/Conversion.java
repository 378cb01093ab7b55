package org.sdm.apps.internal.io.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.DataOptions.Format;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.binary.BinaryData;
import org.sdm.apps.internal.io.binary.BinaryOutput;
import org.sdm.apps.internal.io.binary.RowRecords;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.RowBatch;
import org.sdm.apps.internal.io.data.Schema;
import org.sdm.apps.internal.io.data.Target;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.libsvm.LibsvmReader;
import org.sdm.apps.internal.io.matrix.MatrixMarketHeader;
import org.sdm.apps.internal.io.matrix.MatrixMarketReader;
import org.sdm.apps.internal.io.matrix.RowWeights;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.text.LineReader;

/**
 * What was written to a binary data file.
 *
 * @param notes what was detected in the source
 * @param warnings what was assumed or left out
 */
public record Conversion(int rows, int features, long bytes, List<String> notes, List<String> warnings) {
    /** Converts a LIBSVM file, which passes through without being held, a table, or a Matrix Market file. */
    public static Conversion of(Path source, DataOptions options, AtomicFile target) {
        List<Conversion> done = new ArrayList<>();
        target.write(bytes -> {
            BinaryOutput out = new BinaryOutput(bytes);
            BinaryData.begin(out);
            done.add(write(source, options, out));
        });
        return done.get(0);
    }

    private static Conversion write(Path source, DataOptions options, BinaryOutput out) {
        if (BinaryData.isAt(source)) {
            throw new InputException(Inputs.name(source), "this is a binary data file already");
        }
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.table(source, options, remarks)) {
            lines.skip(options.skipLines());
            if (options.format() == null && MatrixMarketHeader.isNext(lines)) {
                return writeMatrix(lines, options, remarks, out);
            }
            if (Datasets.formatOf(lines, options) == Format.LIBSVM) {
                return writeLibsvm(lines, options, remarks, out);
            }
            Dataset data = Datasets.readTable(lines, options, remarks);
            writeRows(data.features(), data.schema().indexBase(), out);
            BinaryData.end(out, data.features().size(), data.schema(), data.target(), data.weights());
            return summary(data.features().size(), data.schema(), out, remarks);
        }
    }

    private static Conversion writeMatrix(
            LineReader lines, DataOptions options, NotesAndWarnings remarks, BinaryOutput out) {
        if (options.target() != null
                || options.weights() != null
                || !options.ignore().isEmpty()
                || !options.categorical().isEmpty()) {
            throw new InputException(
                    lines.file(), "--target, --weights, --ignore and --categorical do not apply to a matrix");
        }
        Rows rows = MatrixMarketReader.read(lines, remarks).toRows(remarks);
        if (rows.size() == 0) {
            throw new InputException(lines.file(), "the matrix has no rows");
        }
        Schema schema = Schema.libsvm(rows.columns(), 1);
        writeRows(rows, schema.indexBase(), out);
        BinaryData.end(out, rows.size(), schema, null, null);
        return summary(rows.size(), schema, out, remarks);
    }

    private static void writeRows(Rows rows, int indexBase, BinaryOutput out) {
        int[] indices = new int[rows.maxNonzeros()];
        double[] values = new double[indices.length];
        for (int row = 0; row < rows.size(); row++) {
            int count = rows.copyRow(row, indices, values);
            for (int k = 0; k < count; k++) {
                indices[k] += indexBase;
            }
            RowRecords.write(out, count, indices, values);
        }
    }

    private static Conversion writeLibsvm(
            LineReader lines, DataOptions options, NotesAndWarnings remarks, BinaryOutput out) {
        DoubleStream.Builder labels = DoubleStream.builder();
        Schema schema = new LibsvmReader(lines, null, remarks).stream(options, (chunk, linesBefore) -> {
            for (int row = 0; row < chunk.rows().size(); row++) {
                labels.add(chunk.label(row));
                writeSorted(chunk.rows(), row, out);
            }
        });
        Target target = Target.ofNumbers("label", labels.build().toArray());
        String weightFile = options.weights();
        double[] weights = weightFile == null ? null : RowWeights.fromFile(weightFile, target.size(), options, remarks);
        BinaryData.end(out, target.size(), schema, target, weights);
        return summary(target.size(), schema, out, remarks);
    }

    private static void writeSorted(RowBatch batch, int row, BinaryOutput out) {
        int start = batch.start(row);
        long[] keys = new long[batch.end(row) - start];
        Arrays.setAll(keys, k -> (long) batch.index(start + k) << Integer.SIZE | (start + k));
        Arrays.sort(keys);
        int[] indices = new int[keys.length];
        double[] values = new double[keys.length];
        for (int k = 0; k < keys.length; k++) {
            indices[k] = batch.index((int) keys[k]);
            values[k] = batch.value((int) keys[k]);
        }
        RowRecords.write(out, keys.length, indices, values);
    }

    private static Conversion summary(int rows, Schema schema, BinaryOutput out, NotesAndWarnings remarks) {
        return new Conversion(rows, schema.features(), out.position(), remarks.notes(), remarks.warnings());
    }
}
