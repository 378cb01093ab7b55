package org.sdm.oracles.internal.control;

import java.util.List;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Terms;
import org.sdm.spi.Arguments;
import org.sdm.spi.Screen;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.WorkingTerms;

/** Leaves a term out when it would stay settled if x moved as far again as it has since most terms last saw it. */
public final class MarginScreen implements Screen {
    // A margin that has let the run go astray was far too narrow.
    private static final double CAUTION_AFTER_FALLBACK = 4;
    // In many dimensions |a·move| is far below ‖a‖·‖move‖, so the margin follows what sampled rows really see.
    private static final double MARGIN_OVER_SAMPLED_CHANGE = 2;
    // Sampling reads 64 rows, which should be a small part of a sweep.
    private static final int FEWEST_TERMS_WORTH_SAMPLING = 512;
    // At most one constraint a variable binds, so at this ratio nine in ten are idle.
    private static final int TERMS_PER_VARIABLE_FOR_BOLDNESS = 10;
    // Five doublings lead from here to the usual margin.
    private static final double BOLD = 0.03;

    private final boolean bold;
    private final double[] xSeen;
    private final double[] caution;
    private final double[] seenShare = {1};
    private final double[] sweptMost;

    /** In a projection, a constraint that is left out does no harm until a check finds it broken, so the margin starts narrow. */
    private MarginScreen(Problem problem) {
        int count = problem.termCount();
        bold = problem.smooth().isEmpty()
                && problem.strongConvexity() > 0
                && count
                        >= Math.max(
                                FEWEST_TERMS_WORTH_SAMPLING,
                                (long) TERMS_PER_VARIABLE_FOR_BOLDNESS * problem.variables())
                && problem.terms().stream().allMatch(Constraints.class::isInstance);
        xSeen = new double[problem.variables()];
        caution = new double[] {bold ? BOLD : 1};
        sweptMost = new double[] {1};
    }

    @Override
    public void afterSweep(WorkingTerms terms, double[] x) {
        double[] move = new double[x.length];
        double squared = 0;
        for (int k = 0; k < x.length; k++) {
            move[k] = x[k] - xSeen[k];
            squared += move[k] * move[k];
        }
        double distance = Math.sqrt(squared);
        if (terms.size() >= FEWEST_TERMS_WORTH_SAMPLING && distance > 0) {
            seenShare[0] = Math.min(1, MARGIN_OVER_SAMPLED_CHANGE * terms.largestChange(move) / distance);
        }
        if (sweptMost[0] > 0 && terms.count() >= FEWEST_TERMS_WORTH_SAMPLING) {
            movedTo(x);
        }
        terms.dropSettled(caution[0] * seenShare[0] * distance);
        sweptMost[0] = 2L * terms.size() > terms.count() ? 1 : 0;
    }

    @Override
    public void afterCheck(WorkingTerms terms, double[] x, boolean improved) {
        caution[0] = improved || caution[0] >= 1 ? caution[0] : Math.min(1, 2 * caution[0]);
        afterSweep(terms, x);
        movedTo(x);
    }

    @Override
    public void movedTo(double[] x) {
        System.arraycopy(x, 0, xSeen, 0, x.length);
    }

    @Override
    public void fellBack() {
        caution[0] *= CAUTION_AFTER_FALLBACK;
    }

    @Override
    public boolean startsWithCheck() {
        return bold;
    }

    @Override
    public List<double[]> state() {
        return List.of(xSeen, caution, seenShare, sweptMost);
    }

    /** Provides {@code margin}. */
    public static final class Provider extends ScreenProvider {
        /** Describes it. */
        public Provider() {
            super("margin", "drops the terms whose duals would stay put if x moved as far again");
        }

        @Override
        public Screen create(Problem problem, Arguments arguments) {
            // A disjoint family is one term, which never settles.
            return problem.terms().stream().allMatch(Terms::isDisjoint) ? Screen.NONE : new MarginScreen(problem);
        }
    }
}
