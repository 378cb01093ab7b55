package org.sdm.core.internal.form;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.math.Workers;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.spi.PrimalDual;

/**
 * The loop runs on the problem itself.
 *
 * @param problem the problem
 * @param terms its terms
 * @param regularizer its R
 */
public record PrimalForm(Problem problem, TermSet terms, RegularizerProx regularizer) implements Form {
    /** Prepares the problem, with all duals 0. */
    public static PrimalForm of(Problem problem, boolean dualFree, Workers workers) {
        return new PrimalForm(
                problem,
                dualFree ? TermSet.dualFree(problem) : new TermSet(problem, workers),
                new RegularizerProx(problem));
    }

    @Override
    public PrimalDual stateFor(PrimalDual point) {
        return point;
    }

    @Override
    public PrimalDual pointFor(PrimalDual state) {
        return state;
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
        return TermRestriction.of(problem, terms, kept, point);
    }

    @Override
    public double thetaForPoints(double theta) {
        return theta;
    }
}
