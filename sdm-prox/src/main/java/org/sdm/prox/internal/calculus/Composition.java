package org.sdm.prox.internal.calculus;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.vector.Algebra;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.prox.internal.vector.Rounding;

/** φ(x) = f(Ax). By the paper's lemma the prox moves x only within the span of A's rows; subclasses find the move. */
abstract class Composition extends Rule {
    final Rows matrix;

    /** A prox of f, or the projection on its domain. */
    interface Resolvent {
        void apply(double[] z, double step, double[] out);
    }

    Composition(Prox inner, Rows matrix) {
        super(inner);
        Require.that(matrix.size() > 0 && matrix.columns() > 0, "the matrix is empty");
        inner.checkDimension(matrix.size());
        this.matrix = matrix;
    }

    /** Returns ‖A‖₂². */
    abstract double squaredNorm();

    /** Returns the prox of step·g(A·) at x, less x, given the resolvent of g and the image Ax. */
    abstract double[] move(Resolvent resolvent, double[] image, double step);

    @Override
    public final double value(double[] x) {
        return innerValue(Algebra.times(matrix, x));
    }

    @Override
    public final void prox(double[] x, double step, double[] out) {
        Vectors.copy(Algebra.plus(x, 1, move(inner::prox, Algebra.times(matrix, x), step)), out);
    }

    @Override
    public final void projectToDomain(double[] x, double[] out) {
        double[] image = Algebra.times(matrix, x);
        double[] nearest = Algebra.nearest(inner, image);
        Resolvent projection = (z, step, result) -> inner.projectToDomain(z, result);
        Vectors.copy(Arrays.equals(image, nearest) ? x : Algebra.plus(x, 1, move(projection, image, 1)), out);
    }

    @Override
    public final double smoothness() {
        return squaredNorm() == 0 ? 0 : squaredNorm() * inner.smoothness();
    }

    @Override
    public final void checkDimension(int dimension) {
        Require.dimension(dimension, matrix.columns());
    }

    @Override
    public final Optional<SmoothFunction> asSmooth(int dimension) {
        return inner.asSmooth(matrix.size())
                .map(f -> new Differentiable(
                        this,
                        x -> Algebra.transposeTimes(matrix, Differentiable.gradientOf(f, Algebra.times(matrix, x))),
                        0));
    }

    /** Returns φ*(y) = f*(β) for independent rows, given the β with Aᵀβ = y, if there is one, and the rest of y. */
    final double conjugateFrom(double[] beta, double[] y, double rest) {
        return inner.conjugate(beta) + (Rounding.explains(rest, Vectors.norm(y)) ? 0 : Double.POSITIVE_INFINITY);
    }

    @Override
    public final Optional<Problem> asProgram(int dimension) {
        return Programs.of(BlockTerms.of(matrix, inner));
    }
}
