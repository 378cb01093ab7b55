package org.sdm.core.internal.verdict;

import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Ray;

/** Puts a refutation into the problem's own terms. */
final class Conflict {
    private Conflict() {}

    static Verdict of(Problem problem, Families families, ConvexSystem system, Refutation refutation) {
        double[][] multipliers = families.zeros();
        Names names = new Names();
        for (int f = 0; f < multipliers.length; f++) {
            Constraints family = system.linear().families().get(f);
            for (int j = 0; j < family.size(); j++) {
                multipliers[f][j] = refutation.multipliers()[f][j];
                if (multipliers[f][j] != 0) {
                    names.add(
                            family.name(j),
                            Math.abs(multipliers[f][j])
                                    * Math.sqrt(family.rows().squaredNorm(j)));
                }
            }
        }
        for (Cut cut : refutation.cuts()) {
            Membership set = system.sets().get(cut.index());
            double squares = 0;
            for (int i = 0; i < cut.normal().length; i++) {
                multipliers[set.family()][set.start() + i] += cut.normal()[i];
                squares += cut.normal()[i] * cut.normal()[i] * set.rows().squaredNorm(set.start() + i);
            }
            names.add(((BlockTerms) families.all().get(set.family())).name(set.term()), Math.sqrt(squares));
        }
        Combination combination = new Combination(system.linear(), refutation);
        IntStream.range(0, problem.variables())
                .filter(combination::usesBound)
                .forEach(k -> names.add(
                        (combination.sum(k) > 0 ? "the lower" : "the upper") + " bound of " + problem.name(k), 0));
        return Verdict.infeasible(
                new Ray(families.asStated(multipliers), new double[problem.variables()], names.weightiestFirst()));
    }
}
