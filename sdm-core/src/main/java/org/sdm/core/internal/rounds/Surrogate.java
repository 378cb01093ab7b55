package org.sdm.core.internal.rounds;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.ScalarProx;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * An undamped problem that stands for the whole one around a visit. Constraints that were not picked are left out, which
 * can only lower its optimum. Its families are the driver's own, any picked constraints, and the data if that has a kink.
 */
final class Surrogate {
    final Sample constraints;
    final Problem problem;
    private final Outline outline;
    private final int size;

    /** Takes picked rows of data, and what stands for the others. */
    Surrogate(Outline outline, Visit visit, List<Picks> picks, @Nullable Pools pools, @Nullable NewtonModel newton) {
        this.outline = outline;
        constraints = new Sample(visit.reply().constraints.picks(), outline.variables());
        Problem.Builder builder = Problems.withoutTerms(outline.local());
        outline.local().terms().forEach(builder::terms);
        constraints.asConstraints().ifPresent(builder::terms);
        Sample data = new Sample(picks, outline.variables());
        Optional.ofNullable(outline.loss()).flatMap(data::under).ifPresent(builder::smooth);
        ScalarProx function = outline.function();
        if (function != null) {
            data.under(function).ifPresent(builder::terms);
            Optional.ofNullable(pools).flatMap(pooled -> pooled.terms(function)).ifPresent(builder::terms);
        }
        if (newton != null) {
            builder.smooth(newton.model());
        }
        problem = builder.build();
        size = data.ids.length
                + constraints.ids.length
                + (newton == null ? 0 : newton.model().size());
    }

    /** Returns x with the duals that a solution gives to the driver's own terms. */
    PrimalDual point(Result solved, double[] x) {
        return new PrimalDual(x, outline.ownShare(solved.duals()).toArray(double[][]::new));
    }

    /** Returns the duals that a solution gives to the shards' constraints. */
    SparseDuals duals(Result solved) {
        return constraints.dualsIn(outline, solved.duals(), SparseDuals.NONE);
    }

    /** Returns the number of rows that stand for the shards'. */
    int size() {
        return size;
    }
}
