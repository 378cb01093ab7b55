package org.sdm.internal.numerics.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.Terms;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/**
 * A problem with its blocks and a whole-vector R replaced by their {@linkplain Prox#asProgram programs}. The programs' own
 * variables come after the given ones, and R becomes separable. A block that has no program stays as it is.
 */
public final class Lifting {
    // Far more than any nesting of rules, so it only stops an operator whose program contains itself.
    private static final int MAX_DEPTH = 32;

    private final Problem given;
    private final LiftedParts parts;
    private final List<Source> sources = new ArrayList<>();
    private final Problem lifted;

    /** Where the duals of a family come from. */
    private sealed interface Source {}

    private record Kept(int family) implements Source {}

    private record Expanded(int rows, List<Group> groups) implements Source {}

    /** Blocks of one size, with a source for each family of their program. */
    private record Group(Expansion expansion, List<Source> sources) {}

    private Lifting(Problem given, Predicate<BlockTerms> chosen) {
        this.given = given;
        parts = new LiftedParts(given);
        for (Terms family : given.terms()) {
            boolean lifts = family instanceof BlockTerms blocks && chosen.test(blocks);
            sources.add(lifts ? add(family, 0, false) : new Kept(parts.add(family)));
        }
        if (given.regularizer() instanceof Regularizer.Whole whole) {
            List<Terms> terms = whole.parts().isEmpty()
                    ? List.of(BlockTerms.whole(given.variables(), whole.function()))
                    : whole.parts();
            terms.forEach(family -> add(family, 0, true));
        }
        lifted = parts.build();
    }

    /** Lifts R and the chosen families of blocks. It returns nothing if f can only be sampled, or the numbers overflow. */
    public static Optional<Lifting> of(Problem problem, Predicate<BlockTerms> chosen) {
        try {
            return Problems.isSampled(problem) ? Optional.empty() : Optional.of(new Lifting(problem, chosen));
        } catch (IllegalArgumentException | ArithmeticException overflow) {
            return Optional.empty();
        }
    }

    private Source add(Terms family, int depth, boolean ofRegularizer) {
        List<Expansion> expansions = family instanceof BlockTerms blocks && depth < MAX_DEPTH
                ? Expansion.of(blocks).orElse(null)
                : null;
        if (expansions == null) {
            // Nobody asks for R's duals, so its rows need not stay rows.
            return new Kept(
                    parts.add(ofRegularizer && family instanceof Constraints set ? parts.takeBoundsFrom(set) : family));
        }
        List<Group> groups = new ArrayList<>();
        for (Expansion expansion : expansions) {
            List<Source> inner = new ArrayList<>();
            expansion.addVariablesTo(parts).forEach(terms -> inner.add(add(terms, depth + 1, ofRegularizer)));
            groups.add(new Group(expansion, inner));
        }
        return new Expanded(family.rows().size(), groups);
    }

    /** Returns the lifted problem, which has the same optimal value. */
    public Problem problem() {
        return lifted;
    }

    /** Returns a rough start: the same x and, for the families that were kept, the same duals. All else is 0 or on a bound. */
    public PrimalDual start(PrimalDual point) {
        Regularizer.Separable bounds = (Regularizer.Separable) lifted.regularizer();
        double[] x = Arrays.copyOf(point.x(), lifted.variables());
        Arrays.setAll(x, k -> Vectors.clip(x[k], bounds.lower()[k], bounds.upper()[k]));
        double[][] duals = lifted.terms().stream()
                .map(family -> new double[family.rows().size()])
                .toArray(double[][]::new);
        for (int f = 0; f < sources.size(); f++) {
            if (sources.get(f) instanceof Kept kept) {
                Vectors.copy(point.duals()[f], duals[kept.family()]);
            }
        }
        return new PrimalDual(x, duals);
    }

    /** Returns the given problem's variables. */
    public double[] restore(double[] x) {
        return Arrays.copyOf(x, given.variables());
    }

    /** Returns the given problem's x and duals. A block's duals are the pull of its program on t. */
    public PrimalDual restore(PrimalDual point) {
        return restore(point, true);
    }

    /** Does the same for the multipliers of a conflict, in which costs have no part. */
    public PrimalDual restoreRay(PrimalDual ray) {
        return restore(ray, false);
    }

    private PrimalDual restore(PrimalDual point, boolean withCosts) {
        return new PrimalDual(restore(point.x()), dualsOf(sources, point.duals(), withCosts));
    }

    private static double[][] dualsOf(List<Source> sources, double[][] ofLifted, boolean withCosts) {
        double[][] duals = new double[sources.size()][];
        for (int f = 0; f < duals.length; f++) {
            if (sources.get(f) instanceof Expanded expanded) {
                duals[f] = new double[expanded.rows()];
                for (Group group : expanded.groups()) {
                    group.expansion().writeDuals(dualsOf(group.sources(), ofLifted, withCosts), withCosts, duals[f]);
                }
            } else {
                duals[f] = ofLifted[((Kept) sources.get(f)).family()].clone();
            }
        }
        return duals;
    }
}
