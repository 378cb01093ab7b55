package org.sdm.core.internal.verdict;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;

/**
 * Blocks whose set is a polyhedron, as linear constraints.
 *
 * @param faces the constraints' rows in the blocks' own coordinates
 * @param constraints the constraints on x, each under its block's name
 */
record Polyhedra(Rows faces, Constraints constraints) {
    static Optional<Polyhedra> of(BlockTerms blocks) {
        Map<Integer, Optional<Constraints>> bySize = new HashMap<>();
        RowsBuilder faces = Rows.builder();
        DoubleStream.Builder lower = DoubleStream.builder();
        DoubleStream.Builder upper = DoubleStream.builder();
        IntStream.Builder owners = IntStream.builder();
        for (int j = 0; j < blocks.size(); j++) {
            int start = blocks.start(j);
            int size = blocks.start(j + 1) - start;
            Constraints set = bySize.computeIfAbsent(size, blocks.function()::asConstraints)
                    .orElse(null);
            if (set == null) {
                return Optional.empty();
            }
            double[] offsets = Vectors.of(size, i -> blocks.offset(start + i));
            int[] columns = new int[size];
            double[] values = new double[size];
            for (int row = 0; blocks.weight(j) > 0 && row < set.size(); row++) {
                int entries = set.rows().copyRow(row, columns, values);
                for (int e = 0; e < entries; e++) {
                    faces.add(start + columns[e], values[e]);
                }
                faces.endRow();
                lower.add(set.lower(row) + set.rows().dot(row, offsets));
                upper.add(set.upper(row) + set.rows().dot(row, offsets));
                owners.add(j);
            }
        }
        Rows all = faces.build(blocks.rows().size());
        int[] owner = owners.build().toArray();
        return Optional.of(new Polyhedra(
                all,
                Constraints.between(
                                product(all, blocks.rows()),
                                lower.build().toArray(),
                                upper.build().toArray())
                        .withNames(row -> blocks.name(owner[row]))));
    }

    private static Rows product(Rows left, Rows right) {
        RowsBuilder product = Rows.builder();
        RowSum sum = new RowSum(right.columns());
        int[] columns = new int[left.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < left.size(); row++) {
            for (int e = left.copyRow(row, columns, values) - 1; e >= 0; e--) {
                sum.add(right, columns[e], values[e]);
            }
            sum.moveTo(product);
        }
        return product.build(right.columns());
    }
}
