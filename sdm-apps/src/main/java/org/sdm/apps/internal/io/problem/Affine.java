package org.sdm.apps.internal.io.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.Target;
import org.sdm.apps.internal.text.UserText;

/**
 * The map z = Ax − b through which an entry sees all the variables.
 *
 * @param variables the variable behind each row if A only picks variables, and otherwise empty
 * @param target the target of the entry's data file, if it has one
 */
record Affine(Rows rows, double[] offsets, int[] variables, Optional<Target> target) {
    /** Reads {@code on}, {@code matrix} or {@code data}, {@code intercept}, {@code scale} and {@code offset}. */
    static Affine read(Node entry, Layout layout, Values values) {
        entry.exclude("data", "matrix");
        int[] on = layout.on(entry);
        boolean intercept = entry.find("intercept").map(Node::flag).orElse(false);
        int width = on.length - (intercept ? 1 : 0);
        Optional<Target> target = Optional.empty();
        Rows rows = Rows.selection(layout.size(), on);
        boolean picks = !entry.has("scale");
        if (entry.has("target") && !entry.has("data")) {
            throw entry.get("target").error("this names a column of \"data\", which is missing");
        }
        if (entry.has("data") || entry.has("matrix")) {
            Rows matrix;
            if (entry.has("data")) {
                Dataset data = values.data(entry);
                target = Optional.of(data.target());
                matrix = data.features();
            } else {
                matrix = values.matrix(entry.get("matrix"), width);
            }
            if (matrix.columns() != width) {
                throw entry.get(entry.has("data") ? "data" : "matrix")
                        .error("the matrix has " + matrix.columns() + " columns"
                                + (intercept ? " and an intercept" : "") + ", but acts on " + on.length + " variables");
            }
            matrix = intercept ? matrix.withConstantColumn(1) : matrix;
            rows = isInOrder(on) ? matrix.withColumns(layout.size()) : product(matrix, rows);
            picks = false;
        } else if (intercept) {
            throw entry.get("intercept").error("this adds a column to \"matrix\" or \"data\", which is missing");
        }
        if (entry.has("scale")) {
            Node scale = entry.get("scale");
            double[] factors = scale.is("target") && target.isPresent()
                    ? signs(scale, target.get())
                    : values.finite(scale, rows.size());
            RowsBuilder diagonal = Rows.builder();
            for (int i = 0; i < factors.length; i++) {
                diagonal.add(i, factors[i]).endRow();
            }
            rows = product(diagonal.build(factors.length), rows);
        }
        double[] offsets = new double[rows.size()];
        if (entry.has("offset")) {
            Node offset = entry.get("offset");
            offsets = offset.is("target") && target.isPresent()
                    ? offset.checked(target.get()::numbers)
                    : values.finite(offset, rows.size());
        }
        return new Affine(rows, offsets, picks ? on : new int[0], target);
    }

    /** Returns two labels as −1 and +1. */
    static double[] signs(Node source, Target target) {
        Target.Classes classes = target.classes();
        if (classes.labels().size() != 2) {
            throw source.error("two labels are needed, but the target has " + UserText.list(classes.labels()));
        }
        return Arrays.stream(classes.codes()).mapToDouble(code -> 2 * code - 1).toArray();
    }

    boolean picksVariables() {
        return variables.length > 0;
    }

    /** Returns whether each row picks a variable of its own. */
    boolean isDisjoint() {
        int[] sorted = variables.clone();
        Arrays.sort(sorted);
        return sorted.length == rows.size()
                && IntStream.range(1, sorted.length).allMatch(k -> sorted[k - 1] < sorted[k]);
    }

    boolean hasOffset() {
        return Arrays.stream(offsets).anyMatch(offset -> offset != 0);
    }

    boolean isIdentity() {
        return variables.length == rows.columns() && isInOrder(variables) && !hasOffset();
    }

    /** Returns the map onto these entries of z. */
    Affine select(int[] members) {
        return new Affine(
                rows.select(members),
                Arrays.stream(members).mapToDouble(i -> offsets[i]).toArray(),
                picksVariables() ? Arrays.stream(members).map(i -> variables[i]).toArray() : variables,
                target);
    }

    static Rows product(Rows left, Rows right) {
        RowsBuilder product = Rows.builder();
        int[] inner = new int[left.maxNonzeros()];
        double[] factors = new double[inner.length];
        int[] columns = new int[right.maxNonzeros()];
        double[] entries = new double[columns.length];
        for (int row = 0; row < left.size(); row++) {
            int count = left.copyRow(row, inner, factors);
            for (int i = 0; i < count; i++) {
                int length = right.copyRow(inner[i], columns, entries);
                for (int k = 0; k < length; k++) {
                    product.add(columns[k], factors[i] * entries[k]);
                }
            }
            product.endRow();
        }
        return product.build(right.columns());
    }

    static boolean isInOrder(int[] positions) {
        return IntStream.range(0, positions.length).allMatch(k -> positions[k] == k);
    }
}
