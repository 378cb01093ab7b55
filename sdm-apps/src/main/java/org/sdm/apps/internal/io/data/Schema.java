package org.sdm.apps.internal.io.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.DataOptions.Format;
import org.sdm.apps.internal.io.InputLimits;

/**
 * How a training file became features: what a saved model keeps so that new data is read the same way. It is plain
 * data, which Jackson writes and reads without annotations.
 *
 * @param format the training file's format
 * @param features the number of features, after encoding
 * @param indexBase the LIBSVM index of the first feature, 0 or 1
 * @param header whether the table named its columns; if not they are matched by position
 * @param columns the table's columns in file order, whatever their role; empty for LIBSVM
 * @param fillsMissing whether missing values were filled in, and so are in new data too
 */
public record Schema(
        Format format, int features, int indexBase, boolean header, List<Column> columns, boolean fillsMissing) {

    /** What a column is used for. */
    public enum Role {
        FEATURE,
        TARGET,
        WEIGHT,
        SKIPPED,
        OFFSET,
        EXPOSURE;

        /** Whether the column, or its logarithm, is added to the score. */
        public boolean shiftsScore() {
            return this == OFFSET || this == EXPOSURE;
        }
    }

    /**
     * One column of a table.
     *
     * @param name its name; for a table without a header, x1, x2, ... counting the features only
     * @param role its use
     * @param levels the categories of a one-hot feature or the labels of a text target; empty for numbers
     * @param fill for a feature, its mean, or the position in {@code levels} of its commonest category
     */
    public record Column(String name, Role role, List<String> levels, double fill) {
        /** Checks and copies. */
        public Column {
            require(name != null && role != null && levels != null, "a column lacks its name, role or levels");
            levels = List.copyOf(levels);
            require(
                    levels.isEmpty() ? Double.isFinite(fill) : fill >= 0 && fill < levels.size(),
                    "a column's fill value is out of range");
        }

        /** The number of features that the column becomes. */
        public int width() {
            return role == Role.FEATURE ? Math.max(1, levels.size()) : 0;
        }
    }

    /** Checks and copies; a schema may come from a damaged file. */
    public Schema {
        require(format != null && columns != null, "the format or the columns are absent");
        columns = List.copyOf(columns);
        require(features >= 0 && features <= InputLimits.FEATURES, "the number of features is out of range");
        require(indexBase == 0 || indexBase == 1, "the index base is neither 0 nor 1");
        require(
                format == Format.LIBSVM
                        || columns.stream().mapToLong(Column::width).sum() == features,
                "the columns do not add up to the number of features");
    }

    /** The schema of a LIBSVM file. */
    public static Schema libsvm(int features, int indexBase) {
        return new Schema(Format.LIBSVM, features, indexBase, false, List.of(), false);
    }

    /** A name for each feature: the column's, {@code column=level} for a one-hot one, or x1, x2, ... */
    public List<String> featureNames() {
        if (format == Format.LIBSVM) {
            return new PositionalNames(features);
        }
        List<String> names = new ArrayList<>(features);
        for (Column column : columns) {
            if (column.role() == Role.FEATURE && column.levels().isEmpty()) {
                names.add(column.name());
            } else if (column.role() == Role.FEATURE) {
                column.levels().forEach(level -> names.add(column.name() + "=" + level));
            }
        }
        return List.copyOf(names);
    }

    public boolean hasOffsets() {
        return columns.stream().anyMatch(column -> column.role().shiftsScore());
    }

    public @Nullable Column column(Role role) {
        return columns.stream().filter(c -> c.role() == role).findFirst().orElse(null);
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
