package org.sdm.apps.internal.io.pieces;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.table.CsvRecords;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/**
 * A file, or a folder of files, cut into pieces for a cluster. A pass over the pieces ends with the fault that one reader
 * going line by line would have met first.
 */
final class SplitInput {
    /**
     * What a pass found in one piece.
     *
     * @param <T> the pass's own findings
     * @param lastLine the number of the piece's last line
     * @param repaired the first line that was not UTF-8, or 0
     */
    record Found<T extends Serializable>(T value, int lastLine, int repaired) implements Serializable {
        Found(T value, LineReader lines) {
            this(value, lines.number(), lines.firstRepaired());
        }
    }

    /** Exactly one of the two is present. */
    private record Attempt<T extends Serializable>(
            @Nullable Found<T> found, @Nullable InputException fault) implements Serializable {}

    private final String name;
    private final Workers workers;
    private final PieceReader reader;
    private final NotesAndWarnings remarks;
    private final List<Piece> files;
    private final boolean parquet;
    private List<Piece> pieces = List.of();
    private int topLines;
    private long lines;

    SplitInput(String name, Workers workers, @Nullable Charset encoding, int skipLines, NotesAndWarnings remarks) {
        this.name = name;
        this.workers = workers;
        this.remarks = remarks;
        reader = new PieceReader(workers.storage(), encoding == null ? null : encoding.name(), skipLines);
        topLines = skipLines;
        List<Piece> all;
        try {
            all = workers.storage().list(name);
        } catch (IOException failure) {
            throw InputException.of(name, "read", failure);
        }
        if (all.isEmpty()) {
            throw new InputException(name, "the folder holds no data files");
        }
        List<Piece> filled = all.stream().filter(file -> file.length() > 0).toList();
        files = filled.isEmpty() ? all.subList(0, 1) : filled;
        String signature = reader.signature(files.get(0));
        if (signature.startsWith(Inputs.WORKBOOK)) {
            throw PieceReader.refuseWorkbook(files.get(0));
        }
        if (signature.equals(Inputs.BINARY_DATA)) {
            throw new InputException(
                    name, "--spark reads no binary data file; give the file that it was converted from");
        }
        parquet = signature.startsWith("PAR1")
                && files.get(0).length() > 2L * signature.length()
                && endsAsParquet(files.get(0));
        cut(true);
        if (all.size() > 1) {
            remarks.note(UserText.count(all.size(), "file"));
        }
    }

    private boolean endsAsParquet(Piece file) {
        try (InputStream in = workers.storage().open(file, file.length() - 4)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1");
        } catch (IOException failure) {
            throw InputException.of(file.file(), "read", failure);
        }
    }

    /** A file's pieces are equally long, so its last one is long enough to hold all footers. */
    private void cut(boolean insideFiles) {
        long size = workers.pieceBytes(files.stream().mapToLong(Piece::length).sum());
        List<Piece> cut = new ArrayList<>();
        for (Piece file : files) {
            long count = insideFiles && file.length() > size && (parquet || isPlain(file))
                    ? (file.length() - 1) / size + 1
                    : 1;
            long step = file.length() / count;
            for (long k = 0; k < count; k++) {
                cut.add(file.with(cut.size(), k * step, k == count - 1 ? file.length() : (k + 1) * step, 0));
            }
        }
        pieces = cut;
    }

    /** Opening a file notes any compression and any encoding but UTF-8. */
    private boolean isPlain(Piece file) {
        NotesAndWarnings found = new NotesAndWarnings();
        reader.lines(file, found).close();
        return found.notes().isEmpty();
    }

    String name() {
        return name;
    }

    boolean isParquet() {
        return parquet;
    }

    boolean isFolder() {
        return !files.get(0).file().equals(name);
    }

    PieceReader reader() {
        return reader;
    }

    Piece firstFile() {
        return files.get(0);
    }

    /** After a pass, each knows the lines before it. */
    List<Piece> pieces() {
        return pieces;
    }

    /** The lines of all files, as the last pass counted them. */
    long lines() {
        return lines;
    }

    /** Says that the first piece must hold this many lines, which come before the data. */
    void keepTogether(int linesAtTop) {
        topLines = Math.max(topLines, linesAtTop);
    }

    /** Runs a job on every piece. Where a cut turns out to lie inside a quoted cell or a title, files are read whole. */
    <T extends Serializable> List<T> pass(Workers.Job<Found<T>> job) {
        List<Attempt<T>> attempts = workers.map(pieces, attempting(job));
        List<Piece> counted = new ArrayList<>();
        List<T> values = new ArrayList<>();
        long before = 0;
        String repair = null;
        lines = 0;
        for (Piece piece : pieces) {
            Attempt<T> attempt = attempts.get(piece.index());
            if (isBadlyCut(piece, attempt)) {
                remarks.note("not cut into pieces, as a quoted cell or the title spans a cut");
                cut(false);
                return pass(job);
            }
            before = piece.start() == 0 ? 0 : before;
            long shift = before - piece.linesBefore();
            Found<T> found = attempt.found();
            if (found == null) {
                InputException fault = Objects.requireNonNull(attempt.fault());
                throw fault.line() == 0
                        ? fault
                        : new InputException(fault.file(), fault.line() + shift, fault.problem());
            }
            if (found.lastLine() + shift >= Integer.MAX_VALUE) {
                throw new InputException(piece.file(), "the file has too many lines; split it into a folder of files");
            }
            if (repair == null && found.repaired() > 0) {
                repair = LineReader.repairWarning(piece.file(), found.repaired() + shift);
            }
            counted.add(piece.with(piece.index(), piece.start(), piece.end(), (int) before));
            values.add(found.value());
            lines += found.lastLine() - piece.linesBefore();
            before = found.lastLine() + shift;
        }
        if (repair != null) {
            remarks.warn(repair);
        }
        pieces = List.copyOf(counted);
        return values;
    }

    private boolean isBadlyCut(Piece piece, Attempt<?> attempt) {
        Found<?> found = attempt.found();
        InputException fault = attempt.fault();
        return !piece.endsFile()
                && (fault != null
                        ? fault.problem().equals(CsvRecords.OPEN_QUOTE)
                        : found != null && piece.start() == 0 && found.lastLine() < topLines);
    }

    /** A fault comes back as a value, since a failed task would be tried again and any of several might be reported. */
    private static <T extends Serializable> Workers.Job<Attempt<T>> attempting(Workers.Job<Found<T>> job) {
        return piece -> {
            try {
                return new Attempt<>(job.run(piece), null);
            } catch (InputException fault) {
                return new Attempt<>(null, new InputException(fault.file(), fault.line(), fault.problem()));
            }
        };
    }
}
