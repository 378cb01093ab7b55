package org.sdm.core.internal.form;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * The loop takes a linear model's rows as its terms, in place of estimating their gradient. Under a ridge that is dual
 * coordinate ascent with momentum, and a long row does not limit the step of the others.
 */
public final class LossForm implements Form {
    private static final int MAX_UNCURVED = 4;
    private static final int FEWEST_ROWS = 32;

    private final Problem primal;
    private final Problem problem;
    private final LossFamily rows;
    private final TermSet terms;
    private final RegularizerProx regularizer;

    /** Takes a problem that the form {@link #suits}. */
    public LossForm(PrimalForm given) {
        primal = given.problem();
        regularizer = given.regularizer();
        problem = Problems.diagonalOn(
                        primal, IntStream.range(0, primal.variables()).toArray())
                .regularizer(primal.regularizer())
                .build();
        rows = new LossFamily((LinearModel) primal.smooth().orElseThrow());
        terms = new TermSet(List.of(rows), given.terms().workers());
    }

    /** Returns whether the problem is a linear model of bounded curvature with a ridge, no terms, no R and no cheap Gram matrix. */
    public static boolean suits(Problem problem) {

        long uncurved = IntStream.range(0, problem.variables())
                .filter(k -> problem.diagonal().curvature(k) == 0)
                .count();
        return problem.smooth().orElse(null) instanceof LinearModel model
                && problem.terms().isEmpty()
                && !model.hasCheapGram()
                && Double.isFinite(model.loss().smoothness())
                && model.size() >= FEWEST_ROWS
                && uncurved <= Math.min(MAX_UNCURVED, problem.variables() / 2)
                && problem.regularizer() instanceof Regularizer.Separable separable
                && IntStream.range(0, problem.variables()).allMatch(separable::ignores);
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
        return regularizer;
    }

    @Override
    public PrimalDual coldStateFor(PrimalDual point) {
        return new PrimalDual(point.x(), terms.duals());
    }

    @Override
    public PrimalDual stateFor(PrimalDual point) {
        return new PrimalDual(point.x(), new double[][] {rows.dualsAt(point.x())});
    }

    @Override
    public PrimalDual pointFor(PrimalDual state) {
        return new PrimalDual(state.x(), new double[0][]);
    }

    @Override
    public double[] refresh(PrimalDual state, double[] dualSum) {
        return terms.dualSum(dualSum.length);
    }

    @Override
    public double[] slopesFor(PrimalDual state) {
        return state.duals()[0];
    }

    @Override
    public Restriction restrict(BitSet kept, PrimalDual point) {
        return new Restriction(primal, point, UnaryOperator.identity());
    }

    @Override
    public double thetaForPoints(double theta) {
        return theta;
    }

    @Override
    public double typicalDistance() {
        return 0;
    }
}
