package org.sdm.core.internal.precise;

import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.internal.numerics.system.Lifting;
import org.sdm.spi.PrimalDual;

/**
 * A problem with its blocks spelled out, where that takes no further variable. A simplex or a norm of some of the variables
 * then has a stiffness for each of its rows, and so may mix units.
 */
final class Restatement {
    final Problem problem;
    private final @Nullable Lifting lifting;

    Restatement(Problem given) {
        boolean hasBlocks = given.regularizer() instanceof Regularizer.Whole
                || given.terms().stream().anyMatch(BlockTerms.class::isInstance);
        lifting = !hasBlocks
                ? null
                : Lifting.of(given, Restatement::addsNoVariable)
                        .filter(found -> found.problem().variables() == given.variables())
                        .orElse(null);
        problem = lifting == null ? given : lifting.problem();
    }

    private static boolean addsNoVariable(BlockTerms blocks) {
        if (blocks.size() == 0
                || blocks.function().radial().isPresent()
                || blocks.function().isSecondOrderCone()) {
            return false;
        }
        int size = blocks.start(1);
        Problem alone = Problem.builder(size)
                .terms(BlockTerms.whole(size, blocks.function()))
                .build();
        return Lifting.of(alone, all -> true)
                .filter(found -> found.problem().variables() == size)
                .isPresent();
    }

    /** Takes a point of the given problem, which may lack its duals. */
    PrimalDual enter(PrimalDual point) {
        return lifting == null || point.duals().length == 0
                ? point
                : new PrimalDual(point.x(), lifting.start(point).duals());
    }

    PrimalDual restore(PrimalDual point) {
        return lifting == null ? point : lifting.restore(point);
    }
}
