package org.sdm.core.internal.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Terms;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/** Cuts a problem down to some of its terms. Each of the others becomes the linear function β·a·x. */
final class TermRestriction {
    private TermRestriction() {}

    static Restriction of(Problem problem, TermSet terms, BitSet kept, PrimalDual point) {
        Problem.Builder builder = Problems.withoutTerms(problem);
        int families = problem.terms().size();
        int[][] picked = new int[families][];
        double[][] duals = new double[families][];
        double[] frozen = new double[problem.variables()];
        for (int f = 0; f < families; f++) {
            Terms family = problem.terms().get(f);
            int[] members = kept.get(terms.firstTerm(f), terms.firstTerm(f + 1)).stream()
                    .toArray();
            boolean whole = family.isDisjoint() || family instanceof BlockTerms || members.length == family.size();
            int[] rows = whole ? IntStream.range(0, family.rows().size()).toArray() : members;
            double[] rest = point.duals()[f].clone();
            picked[f] = rows;
            duals[f] = Vectors.of(rows.length, i -> rest[rows[i]]);
            Arrays.stream(rows).forEach(row -> rest[row] = 0);
            family.rows().addTransposed(rest, frozen);
            builder.terms(whole ? family : Problems.select(family, rows));
        }
        return new Restriction(builder.linear(frozen).build(), new PrimalDual(point.x(), duals), small -> {
            PrimalDual expanded = point.copy();
            Vectors.copy(small.x(), expanded.x());
            for (int f = 0; f < families; f++) {
                for (int i = 0; i < picked[f].length; i++) {
                    expanded.duals()[f][picked[f][i]] = small.duals()[f][i];
                }
            }
            return expanded;
        });
    }
}
