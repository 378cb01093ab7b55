package org.sdm.apps.internal.io.problem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.AnyMatrix;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.internal.io.matrix.NamedVector;

/** Reads vectors, matrices and data, written in place or kept in files beside the problem file. */
final class Values {
    private final Path problemFile;
    private int threads = 1;
    private final List<ParsedProblem.Source> sources = new ArrayList<>();

    Values(Path problemFile) {
        this.problemFile = problemFile;
    }

    /** Sets how many threads may read a file from now on. */
    void allowThreads(int most) {
        threads = most;
    }

    DataOptions.Builder options() {
        return DataOptions.builder().threads(threads);
    }

    List<ParsedProblem.Source> sources() {
        return List.copyOf(sources);
    }

    double[] vector(Node node) {
        if (node.isList() || node.isNumber()) {
            return node.items().stream().mapToDouble(Node::number).toArray();
        }
        Path path = path(node, "a number, a list of numbers");
        NamedVector vector = node.checked(() -> NamedVector.read(path, DataOptions.defaults()));
        note(path, "a vector of length " + vector.values().length, vector.notes(), vector.warnings());
        return vector.values();
    }

    /** Reads a vector of this length, for which a single number may stand. */
    double[] vector(Node node, int length) {
        if (node.isNumber()) {
            return filled(length, node.number());
        }
        double[] vector = vector(node);
        if (vector.length != length) {
            throw node.error(
                    "expected one number or " + length + " of them, but found a vector of length " + vector.length);
        }
        return vector;
    }

    double[] finite(Node node, int length) {
        double[] vector = vector(node, length);
        if (!Arrays.stream(vector).allMatch(Double::isFinite)) {
            throw node.error("this must be finite");
        }
        return vector;
    }

    /** Reads an entry's {@code weight}, which is 1 by default. */
    double[] weights(Node entry, int length) {
        double[] weights = entry.has("weight") ? finite(entry.get("weight"), length) : filled(length, 1);
        if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw entry.get("weight").error("a negative weight is not convex");
        }
        return weights;
    }

    /** Reads a matrix. One whose file does not record its width is widened to {@code columns}. */
    Rows matrix(Node node, int columns) {
        if (node.isList()) {
            double[][] rows = new double[node.items().size()][];
            for (int i = 0; i < rows.length; i++) {
                Node row = node.items().get(i);
                if (!row.isList()) {
                    throw row.expected("a row, as in [[1, 2], [3, 4]]");
                }
                rows[i] = finite(row, row.items().size());
                if (rows[i].length != rows[0].length) {
                    throw row.error("this row has length " + rows[i].length + ", and the first " + rows[0].length);
                }
            }
            if (rows.length == 0) {
                throw node.error("the matrix has no rows");
            }
            return Rows.dense(rows);
        }
        Path path = path(node, "a list of rows");
        AnyMatrix matrix = node.checked(() -> AnyMatrix.read(path, threads));
        Rows rows = matrix.rows();
        note(path, shape(rows), matrix.notes(), matrix.warnings());
        return matrix.mayBeWider() && rows.columns() < columns ? rows.withColumns(columns) : rows;
    }

    /** Reads an entry's {@code data}, with its {@code target} column. */
    Dataset data(Node entry) {
        Node node = entry.get("data");
        Path path = path(node, "data");
        DataOptions options = options()
                .target(entry.find("target").map(Node::text).orElse(null))
                .build();
        Dataset data = node.checked(() -> Datasets.read(path, options));
        note(path, shape(data.features()), data.notes(), data.warnings());
        return data;
    }

    Path path(Node node, String alternative) {
        if (node.isMap() || node.isList() || node.is("")) {
            throw node.expected(alternative + " or a file's path");
        }
        Path path = node.checked(() -> problemFile.resolveSibling(node.text()));
        if (!Files.exists(path)) {
            throw node.error("expected " + alternative + " or a file's path, but there is no file " + path);
        }
        return path;
    }

    void note(Path path, String content, List<String> notes, List<String> warnings) {
        sources.add(new ParsedProblem.Source(path, content, notes, warnings));
    }

    static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    private static String shape(Rows rows) {
        return "a " + rows.size() + " × " + rows.columns() + " matrix";
    }
}
