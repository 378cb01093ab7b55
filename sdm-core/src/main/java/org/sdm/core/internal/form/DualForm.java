package org.sdm.core.internal.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.math.Workers;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * The loop runs on the Fenchel dual of Σ w_i·ℓ(a_i·x) + Σ h_k(x_k), where h_k is f's diagonal part plus R_k:
 *
 * <pre>minimize Σ (w_i·ℓ)*(−s_i·z_i) + Σ h_k*(Σ_i s_i·a_ik·z_i).</pre>
 *
 * <p>Each column is a term, and its dual is x_k. So for wide data the steps are coordinate descent with momentum, and
 * the working set drops the coefficients that stay at 0. The loss is replaced by a {@link LossModel}, so the first sum is a
 * squared distance. Each full pass moves that model to the latest x, which makes the run a proximal Newton method.
 */
public final class DualForm implements Form {
    private final Problem primal;
    private final LinearModel model;
    private final Rows transposed;
    private final LossModel approximation;

    private final Problem problem;
    private final ColumnFamily columns;

    private final TermSet terms;
    private final RegularizerProx regularizer;

    /** Takes a problem that the form {@link #suits}, with its R. */
    public DualForm(Problem primal, Coordinates coordinates, Workers workers) {
        this.primal = primal;
        model = (LinearModel) primal.smooth().orElseThrow();
        approximation = new LossModel(model);
        problem = Problem.builder(model.size())
                .ridge(Vectors.of(model.size(), i -> 1 / approximation.unit))
                .build();
        transposed = model.rows().transpose();
        columns = new ColumnFamily(transposed, approximation, primal.diagonal(), coordinates);

        terms = new TermSet(List.of(columns), workers);
        regularizer = new RegularizerProx(problem);
    }

    /** Returns whether the problem is a linear model with no terms and too many columns for second derivatives. */
    public static boolean suits(Problem problem) {
        return problem.smooth().orElse(null) instanceof LinearModel model
                && problem.terms().isEmpty()
                // The dual needs the transpose, which would have to fit the heap.
                && !model.rows().isStreamed()
                && problem.regularizer() instanceof Regularizer.Separable
                && (double) problem.variables() * problem.variables()
                        > model.rows().nonzeros()
                && IntStream.range(0, model.size()).anyMatch(i -> model.weight(i) > 0)
                && IntStream.range(0, problem.variables())
                        .allMatch(k -> problem.diagonal().linear(k) == 0
                                || problem.diagonal().curvature(k) > 0);
    }

    private double[] scoresAt(double[] x) {
        double[] scores = new double[model.size()];
        transposed.addTransposed(x, scores);
        return scores;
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
    public PrimalDual stateFor(PrimalDual point) {
        double[] scores = scoresAt(point.x());
        return new PrimalDual(
                Vectors.of(scores.length, i -> Vectors.ratio(-model.slope(i, scores[i]), approximation.scales[i])),
                new double[][] {columns.withEmptyColumnsSolved(point.x())});
    }

    @Override
    public PrimalDual coldStateFor(PrimalDual point) {
        return enter(point);
    }

    @Override
    public PrimalDual enter(PrimalDual point) {
        if (!model.loss().isQuadratic()) {
            Vectors.copy(point.x(), columns.centre);
            approximation.expandAround(scoresAt(columns.centre));
            columns.followModel();
        }
        return stateFor(point);
    }

    @Override
    public boolean adapt(PrimalDual state) {
        if (model.loss().isQuadratic()) {
            return false;
        }
        double[] x = state.duals()[0];
        double[] z = state.x();
        double[] scores = scoresAt(x);
        // How far z is from what x implies is the loop's momentum, which carries over.
        double[] lead = Vectors.of(z.length, i -> z[i] * approximation.scales[i] + approximation.slope(i, scores[i]));
        double kept = 1 - approximation.moveTowards(scores, columns.changeSinceCentre());
        if (kept == 1) {
            return false;
        }
        Arrays.setAll(x, k -> x[k] + kept * (columns.centre[k] - x[k]));
        Vectors.copy(x, columns.centre);
        columns.followModel();
        Arrays.setAll(
                z,
                i -> Vectors.ratio((kept > 0 ? 0 : lead[i]) - approximation.slopeAtCentre(i), approximation.scales[i]));
        return true;
    }

    @Override
    public PrimalDual pointFor(PrimalDual state) {
        return new PrimalDual(state.duals()[0].clone(), new double[0][]);
    }

    @Override
    public double[] refresh(PrimalDual state, double[] dualSum) {
        columns.observe(state.x());
        return terms.dualSum(model.size());
    }

    @Override
    public double[] slopesFor(PrimalDual state) {
        return Vectors.of(model.size(), i -> -approximation.scales[i] * state.x()[i]);
    }

    @Override
    public Restriction restrict(BitSet kept, PrimalDual point) {
        double[] x = point.x();
        int[] picked = IntStream.range(0, x.length)
                .filter(k -> kept.get(k) || x[k] != 0 || k == 0)
                .toArray();
        Rows rows = picked.length == x.length
                ? model.rows()
                : transposed.select(picked).transpose();
        Problem smaller = Problems.diagonalOn(primal, picked)
                .regularizer(Problems.select((Regularizer.Separable) primal.regularizer(), picked))
                .smooth(model.withRows(rows))
                .build();
        double[][] noDuals = {};
        return new Restriction(
                smaller, new PrimalDual(Vectors.of(picked.length, k -> x[picked[k]]), noDuals), small -> {
                    double[] expanded = new double[x.length];
                    for (int k = 0; k < picked.length; k++) {
                        expanded[picked[k]] = small.x()[k];
                    }
                    return new PrimalDual(expanded, noDuals);
                });
    }

    @Override
    public double thetaForPoints(double theta) {
        int width = model.rows().columns();
        double mean =
                IntStream.range(0, width).mapToDouble(columns::squaredNorm).sum() / width;
        return mean > 0 ? problem.diagonal().smoothness() / mean : 1;
    }
}
