package org.sdm.core.internal.form;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.scaling.Scaling;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.spi.PrimalDual;

/**
 * The loop runs in the user's variables, while points are judged in scaled ones, where a large column cannot hide the
 * residual of a small one.
 *
 * @param given the problem as stated
 * @param scaled the problem being solved
 * @param scaling the way between them
 * @param dualFree whether the duals are sums Σ β·a, which change with the variables as a gradient does
 */
public record UnscaledForm(PrimalForm given, PrimalForm scaled, Scaling scaling, boolean dualFree) implements Form {
    @Override
    public Problem problem() {
        return given.problem();
    }

    @Override
    public TermSet terms() {
        return given.terms();
    }

    @Override
    public RegularizerProx regularizer() {
        return given.regularizer();
    }

    @Override
    public PrimalDual stateFor(PrimalDual point) {
        return new PrimalDual(scaling.toOriginal(point.x()), point.duals());
    }

    @Override
    public PrimalDual pointFor(PrimalDual state) {
        double[][] duals = dualFree
                ? Arrays.stream(state.duals()).map(scaling::toScaledGradient).toArray(double[][]::new)
                : state.duals();
        return new PrimalDual(scaling.toScaled(state.x()), duals);
    }

    @Override
    public double[] refresh(PrimalDual state, double[] dualSum) {
        terms().observe(state.x());
        return terms().dualSum(dualSum.length);
    }

    @Override
    public double @Nullable [] slopesFor(PrimalDual state) {
        return null;
    }

    @Override
    public Restriction restrict(BitSet kept, PrimalDual point) {
        return scaled.restrict(kept, point);
    }

    @Override
    public double thetaForPoints(double theta) {
        double smoothness = scaled.problem().smoothness();
        return smoothness > 0 && Double.isFinite(smoothness) ? 1 / smoothness : theta;
    }
}
