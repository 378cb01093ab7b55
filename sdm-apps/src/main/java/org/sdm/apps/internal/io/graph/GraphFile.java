package org.sdm.apps.internal.io.graph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.HeapGuard;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.MatrixMarketHeader;
import org.sdm.apps.internal.io.matrix.MatrixMarketReader;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.models.Graph;

/**
 * A graph read from an edge list, a GML file or a Matrix Market file, told apart by content. Directions and weights are
 * passed over.
 *
 * @param graph the graph
 * @param notes what was detected
 * @param warnings what was assumed
 */
public record GraphFile(Graph graph, List<String> notes, List<String> warnings) {
    /** A node's name and its copy of a model with one coefficient take about this much. */
    private static final int BYTES_PER_NODE = 128;
    /** The kinds of graph file. */
    public enum Format {
        EDGES,
        GML,
        MTX
    }

    /** Reads a graph; of the options only the encoding applies. */
    public static GraphFile read(Path path, DataOptions options) {
        return read(path, options, null);
    }

    /** Reads a graph in this format, or with null in the one that its content shows. */
    public static GraphFile read(Path path, DataOptions options, @Nullable Format format) {
        NotesAndWarnings remarks = new NotesAndWarnings();
        try (LineReader lines = Inputs.lines(path, options.encoding(), remarks)) {
            Graph graph;
            if (format == null ? MatrixMarketHeader.isNext(lines) : format == Format.MTX) {
                graph = adjacency(
                        lines.file(), MatrixMarketReader.read(lines, remarks).toRows(remarks));
            } else if (format == null ? GmlReader.isNext(lines) : format == Format.GML) {
                graph = new GmlReader(lines, remarks).read();
            } else {
                graph = EdgeListReader.read(lines, remarks);
            }
            return new GraphFile(graph, remarks.notes(), remarks.warnings());
        }
    }

    private static Graph adjacency(String file, Rows matrix) {
        if (matrix.size() != matrix.columns() || matrix.size() == 0) {
            throw new InputException(
                    file,
                    "a graph's matrix has a row and a column for each node, but this one is " + matrix.size() + " × "
                            + matrix.columns());
        }
        HeapGuard.require(matrix.size(), "nodes", BYTES_PER_NODE, problem -> new InputException(file, problem));
        List<int[]> edges = new ArrayList<>();
        int[] columns = new int[matrix.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < matrix.size(); row++) {
            for (int e = matrix.copyRow(row, columns, values) - 1; e >= 0; e--) {
                if (values[e] != 0) {
                    edges.add(new int[] {row, columns[e]});
                }
            }
        }
        return Graph.of(
                IntStream.rangeClosed(1, matrix.size())
                        .mapToObj(Integer::toString)
                        .toList(),
                edges.toArray(int[][]::new));
    }
}
