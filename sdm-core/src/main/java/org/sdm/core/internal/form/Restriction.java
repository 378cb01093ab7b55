package org.sdm.core.internal.form;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.SmoothFunction;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.math.PrimalDual;
import org.sdm.core.internal.math.Problems;
import org.sdm.core.internal.math.Vectors;

/**
 * A problem cut down to some of the loop's terms, with the others held as they are.
 *
 * @param problem the smaller problem; its objective equals the whole one's near the start, up to a constant
 * @param start the point that it was cut around, in its own shape
 * @param expand turns its points into points of the whole problem
 */
public record Restriction(Problem problem, PrimalDual start, UnaryOperator<PrimalDual> expand) {
    /** Returns the problem with a separable penalty that is not piecewise linear moved from R to a last family of terms. */
    public static Problem withPenaltyAsTerms(Problem problem) {
        if (!(problem.regularizer() instanceof Regularizer.Separable separable)
                || separable.penalty().pieces().isPresent()) {
            return problem;
        }
        int[] all = IntStream.range(0, problem.variables()).toArray();
        Problem.Builder builder = Problems.diagonalOn(problem, all).bounds(separable.lower(), separable.upper());
        problem.smooth().ifPresent(builder::smooth);
        problem.terms().forEach(builder::terms);
        return builder.terms(Problems.penaltyAsTerms(separable)).build();
    }

    /** Returns the restriction to {@link #withPenaltyAsTerms(Problem)}, whose new duals balance the rest of the gradient. */
    public Restriction withPenaltyAsTerms() {
        Problem moved = withPenaltyAsTerms(problem);
        if (moved == problem) {
            return this;
        }
        int families = problem.terms().size();
        double[] rest = Vectors.of(problem.variables(), k -> problem.diagonal().derivative(k, start.x()[k]));
        problem.smooth().ifPresent(smooth -> ((SmoothFunction) smooth).addGradient(start.x(), rest));
        IntStream.range(0, families).forEach(f -> problem.terms().get(f).rows().addTransposed(start.duals()[f], rest));
        double[][] duals = Arrays.copyOf(start.duals(), families + 1);
        duals[families] =
                Vectors.of(rest.length, k -> ((RowTerms) moved.terms().get(families)).weight(k) == 0 ? 0 : -rest[k]);
        return new Restriction(moved, new PrimalDual(start.x(), duals), point -> {
            new RegularizerProx(problem).enterDomain(point.x());
            return expand.apply(new PrimalDual(point.x(), Arrays.copyOf(point.duals(), families)));
        });
    }
}
