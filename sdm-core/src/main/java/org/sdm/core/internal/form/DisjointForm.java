package org.sdm.core.internal.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.terms.Family;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * The loop runs on families that are cut into sets of terms with no variable in common. Each set is drawn as one term, whose
 * step is exact, reads memory in order, and can be shared among threads.
 */
public final class DisjointForm implements Form {
    // A smaller family stays in the cache, where single steps are about as fast and can be screened.
    private static final int FEWEST_ENTRIES = 20_000;

    /** One of the loop's families: some rows of a given family, or all of them if there is no list. */
    private record Part(int family, int @Nullable [] rows) {}

    private final PrimalForm whole;
    private final List<Part> parts = new ArrayList<>();
    private final Problem problem;
    private final TermSet terms;

    private DisjointForm(PrimalForm whole, List<Optional<int[][]>> colourings) {
        this.whole = whole;
        Problem.Builder builder = Problems.withoutTerms(whole.problem());
        List<Family> families = new ArrayList<>();
        for (int f = 0; f < colourings.size(); f++) {
            Terms family = whole.problem().terms().get(f);
            if (colourings.get(f).isEmpty()) {
                builder.terms(family);
                families.add(whole.terms().family(f));
                parts.add(new Part(f, null));
            }
            for (int[] set : colourings.get(f).orElse(new int[0][])) {
                Terms part = declared(Problems.select(family, set));
                builder.terms(part);
                families.add(TermSet.of(part).family(0));
                parts.add(new Part(f, Problems.rowsOf(family, set)));
            }
        }
        problem = builder.build();
        terms = new TermSet(families, whole.terms().workers());
    }

    /** Returns the way to make the form, if some family falls into few enough sets. */
    public static Optional<Supplier<Form>> of(PrimalForm whole) {
        Problem problem = whole.problem();
        List<Optional<int[][]>> colourings = problem.terms().stream()
                .map(family -> Optional.of(mostSets(problem, family))
                        .filter(most -> most > 0)
                        .flatMap(most -> Colouring.of(family, most)))
                .toList();
        return colourings.stream().allMatch(Optional::isEmpty)
                ? Optional.empty()
                : Optional.of(() -> new DisjointForm(whole, colourings));
    }

    /**
     * Each set costs a step on all of x, and all of them may cost as much as the family's own pass. Under an R of the
     * whole vector every term costs such a step anyway, and a gradient's rows would each have to wait for a whole set.
     */
    private static int mostSets(Problem problem, Terms family) {
        Rows rows = family.rows();
        if (family.isDisjoint() || rows.isStreamed()) {
            return 0;
        }
        if (problem.regularizer() instanceof Regularizer.Whole) {
            return problem.smooth().isEmpty() ? family.size() / 2 : Math.min(1, family.size() / 2);
        }
        boolean large = rows.nonzeros() >= FEWEST_ENTRIES;
        return large && problem.smooth().isEmpty()
                ? (int) Math.min(
                        family.size() / 2, (2.0 * rows.nonzeros() + Family.ROW_OVERHEAD * rows.size()) / rows.columns())
                : 0;
    }

    private static Terms declared(Terms family) {
        return family instanceof Constraints constraints
                ? constraints.disjoint()
                : family instanceof RowTerms rows ? rows.disjoint() : ((BlockTerms) family).disjoint();
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public TermSet terms() {
        return terms;
    }

    @Override
    public RegularizerProx regularizer() {
        return whole.regularizer();
    }

    @Override
    public PrimalDual stateFor(PrimalDual point) {
        double[][] duals = new double[parts.size()][];
        for (int p = 0; p < duals.length; p++) {
            double[] given = point.duals()[parts.get(p).family()];
            int[] rows = parts.get(p).rows();
            duals[p] = rows == null ? given : Vectors.picked(given, rows);
        }
        return new PrimalDual(point.x(), duals);
    }

    /** The loop's live duals are gathered in the whole problem's own arrays. Others, such as a mean's, get new ones. */
    @Override
    public PrimalDual pointFor(PrimalDual state) {
        double[][] duals = whole.terms().duals().clone();
        for (int f = 0; state.duals() != terms.duals() && f < duals.length; f++) {
            duals[f] = new double[duals[f].length];
        }
        for (int p = 0; p < parts.size(); p++) {
            int[] rows = parts.get(p).rows();
            if (rows == null) {
                duals[parts.get(p).family()] = state.duals()[p];
            } else {
                Vectors.scatter(state.duals()[p], rows, duals[parts.get(p).family()]);
            }
        }
        return new PrimalDual(state.x(), duals);
    }

    @Override
    public double[] refresh(PrimalDual state, double[] dualSum) {
        return dualSum;
    }

    @Override
    public double @Nullable [] slopesFor(PrimalDual state) {
        return null;
    }

    @Override
    public Restriction restrict(BitSet kept, PrimalDual point) {
        BitSet ofWhole = new BitSet();
        ofWhole.set(0, whole.terms().count());
        for (int p = 0; p < parts.size(); p++) {
            int shift = whole.terms().firstTerm(parts.get(p).family()) - terms.firstTerm(p);
            for (int term = terms.firstTerm(p); parts.get(p).rows() == null && term < terms.firstTerm(p + 1); term++) {
                ofWhole.set(term + shift, kept.get(term));
            }
        }
        return whole.restrict(ofWhole, point);
    }

    @Override
    public double thetaForPoints(double theta) {
        return theta;
    }
}
