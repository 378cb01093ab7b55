package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** A problem's terms and then the parts of its whole-vector R, each in the simplest form that it has. */
final class Families {
    private final Problem problem;
    private final List<Terms> all = new ArrayList<>();
    private final Map<Integer, Rows> faces = new HashMap<>();

    Families(Problem problem) {
        this.problem = problem;
        problem.terms().forEach(this::add);
        if (problem.regularizer() instanceof Regularizer.Whole whole) {
            whole.parts().forEach(this::add);
            if (whole.parts().isEmpty()) {
                add(BlockTerms.whole(problem.variables(), whole.function()).withNames(j -> "the regularizer"));
            }
        }
    }

    private void add(Terms family) {
        if (!(family instanceof BlockTerms blocks)) {
            all.add(family);
        } else if (blocks.function() instanceof ScalarProx scalar) {
            all.add(byRow(blocks, scalar));
        } else {
            Optional<Polyhedra> polyhedra = Polyhedra.of(blocks);
            polyhedra.ifPresent(linear -> faces.put(all.size(), linear.faces()));
            all.add(polyhedra.<Terms>map(Polyhedra::constraints).orElse(blocks));
        }
    }

    private static RowTerms byRow(BlockTerms blocks, ScalarProx function) {
        int[] owner = new int[blocks.rows().size()];
        IntStream.range(0, blocks.size()).forEach(j -> Arrays.fill(owner, blocks.start(j), blocks.start(j + 1), j));
        return RowTerms.of(blocks.rows(), function)
                .withWeights(Vectors.of(owner.length, row -> blocks.weight(owner[row])))
                .withOffsets(Vectors.of(owner.length, blocks::offset))
                .withNames(row -> blocks.name(owner[row]));
    }

    List<Terms> all() {
        return all;
    }

    /** Returns a 0 for each row of each family. */
    double[][] zeros() {
        return all.stream().map(family -> new double[family.rows().size()]).toArray(double[][]::new);
    }

    /** Returns the multipliers of the problem's own terms, given one for each row of these families. */
    List<double[]> asStated(double[][] multipliers) {
        List<double[]> stated = new ArrayList<>();
        for (int f = 0; f < problem.terms().size(); f++) {
            Rows normals = faces.get(f);
            if (normals == null) {
                stated.add(multipliers[f]);
            } else {
                stated.add(new double[normals.columns()]);
                normals.addTransposed(multipliers[f], stated.get(f));
            }
        }
        return stated;
    }
}
