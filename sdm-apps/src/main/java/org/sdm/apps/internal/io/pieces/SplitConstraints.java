package org.sdm.apps.internal.io.pieces;

import java.io.Serializable;
import java.util.List;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.constraints.ConstraintFile;
import org.sdm.apps.internal.io.constraints.ConstraintReader;
import org.sdm.apps.internal.io.data.PositionalNames;
import org.sdm.apps.internal.io.matrix.MatrixMarketHeader;
import org.sdm.apps.internal.io.text.LineReader;

/**
 * A text of constraints that was checked in pieces, and whose rows stay where they are read.
 *
 * @param file the name by which messages call it
 * @param size how many constraints it has
 * @param pieces where they lie
 * @param loader reads a piece's constraints, on any machine
 * @param warnings what was assumed and may be a mistake
 */
public record SplitConstraints(
        String file, long size, List<Piece> pieces, Workers.Job<ConstraintFile> loader, List<String> warnings) {
    /** Checks a file or a folder of files, as {@link ConstraintFile#read} would. */
    public static SplitConstraints read(
            String name, List<String> variables, boolean intercept, DataOptions options, Workers workers) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        SplitInput input = new SplitInput(name, workers, options.encoding(), 0, remarks);
        if (input.isParquet() || isMatrix(input)) {
            throw new InputException(
                    name, "--spark reads constraints as text, one a line, and not as a matrix or table");
        }
        Parser parser = new Parser(
                input.reader(),
                variables.size(),
                variables instanceof PositionalNames ? List.of() : List.copyOf(variables),
                intercept);
        long size = input.<Integer>pass(parser::count).stream()
                .mapToLong(Integer::longValue)
                .sum();
        ConstraintReader.checkSize(name, input.lines(), size, remarks);
        return new SplitConstraints(name, size, input.pieces(), parser::load, remarks.warnings());
    }

    private static boolean isMatrix(SplitInput input) {
        try (LineReader lines = input.reader().lines(input.firstFile(), new NotesAndWarnings())) {
            return MatrixMarketHeader.isNext(lines);
        }
    }

    /** No names stand for x1, x2, ..., which may be very many. */
    private record Parser(PieceReader reader, int variables, List<String> names, boolean intercept)
            implements Serializable {
        SplitInput.Found<Integer> count(Piece piece) {
            try (LineReader lines = reader.lines(piece, new NotesAndWarnings())) {
                return new SplitInput.Found<>(parse(lines).size(), lines);
            }
        }

        ConstraintFile load(Piece piece) {
            try (LineReader lines = reader.lines(piece, new NotesAndWarnings())) {
                return parse(lines);
            }
        }

        private ConstraintFile parse(LineReader lines) {
            return ConstraintReader.parse(lines, names.isEmpty() ? new PositionalNames(variables) : names, intercept, 1)
                    .result(lines.file(), variables + (intercept ? 1 : 0), new NotesAndWarnings());
        }
    }
}
