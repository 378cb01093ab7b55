package org.sdm.core.internal.form;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.spi.PrimalDual;

/** The problem that the loop runs on, and the way between its iterates and points of the problem being solved. */
public interface Form {
    /** Returns the loop's problem, as its oracle sees it. */
    Problem problem();

    /** Returns the loop's terms. */
    TermSet terms();

    /** Returns the loop's R. */
    RegularizerProx regularizer();

    /** Returns the loop's state that stands for this point. */
    PrimalDual stateFor(PrimalDual point);

    /** Returns that state too, when the loop is about to move there. */
    default PrimalDual enter(PrimalDual point) {
        return stateFor(point);
    }

    /** Returns the state to start from at a point that is only a guess. */
    default PrimalDual coldStateFor(PrimalDual point) {
        return stateFor(point);
    }

    /** Adapts the loop's problem to its state after a full pass, and returns whether that has changed the state. */
    default boolean adapt(PrimalDual state) {
        return false;
    }

    /** Returns the point that the loop's state stands for. */
    PrimalDual pointFor(PrimalDual state);

    /** Lets every one of the loop's terms see its x after a full pass, and returns y, given the y of that pass. */
    double[] refresh(PrimalDual state, double[] dualSum);

    /** Returns the slopes of a linear model's rows that the state stands for, if it holds any of its own. */
    double @Nullable [] slopesFor(PrimalDual state);

    /** Returns the problem being solved, cut down around a point to these of the loop's terms. */
    Restriction restrict(BitSet kept, PrimalDual point);

    /** Returns a θ that suits the problem being solved, given the loop's. */
    double thetaForPoints(double theta);

    /** Returns a guess at the size of the loop's x, or 0. */
    default double typicalDistance() {
        return terms().typicalDistance();
    }

    /** Returns the share of the schedule's step that is safe on the loop's problem as it now is. */
    default double stepShare() {
        return 1;
    }

    /** Saves or restores what the form has adapted outside its terms. */
    default void exchange(Ledger ledger) {}
}
