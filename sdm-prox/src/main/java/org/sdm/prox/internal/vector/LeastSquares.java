package org.sdm.prox.internal.vector;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.RowTerms;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.SingularBasis;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.SquaredL2;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = (w / 2)·‖Ax − b‖². The prox is (I + step·w·AᵀA)⁻¹(x + step·w·Aᵀb), from one decomposition of A that serves
 * every step and never forms AᵀA.
 */
public final class LeastSquares implements Prox {
    private final Rows matrix;
    private final double[] target;
    private final double weight;
    private final Paraboloid shape;

    /** Takes a matrix of any shape and rank, one target for each row and a positive weight. */
    public LeastSquares(Rows matrix, double[] b, double weight) {
        Require.that(b.length == matrix.size(), "the matrix has " + matrix.size() + " rows, but b has " + b.length);
        this.matrix = matrix;
        target = Require.finite("b", b);
        this.weight = Require.positive("weight", weight);
        SingularBasis basis = SingularBasis.inAnyUnits(matrix);
        double[] centre = Algebra.times(basis.left(), b);
        double misfit = Algebra.distance(b, Algebra.transposeTimes(basis.left(), centre));
        double[] curvatures = new double[centre.length];
        for (int i = 0; i < centre.length; i++) {
            centre[i] /= basis.value(i);
            curvatures[i] = weight * basis.value(i) * basis.value(i);
        }
        shape = new Paraboloid(basis, curvatures, centre, new double[matrix.columns()], 0.5 * weight * misfit * misfit);
    }

    private double[] residual(double[] x) {
        return Algebra.plus(Algebra.times(matrix, x), -1, target);
    }

    @Override
    public double value(double[] x) {
        double misfit = Vectors.norm(residual(x));
        return 0.5 * weight * misfit * misfit;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        shape.prox(x, step, out);
    }

    @Override
    public double conjugate(double[] y) {
        return shape.conjugate(y);
    }

    @Override
    public double smoothness() {
        return shape.smoothness();
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimension(dimension, matrix.columns());
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        double[] weights = new double[target.length];
        Arrays.fill(weights, weight);
        return Optional.of(LinearModel.of(matrix, target, new HalfSquare()).withWeights(weights));
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.of(RowTerms.of(matrix, new SquaredL2(weight)).withOffsets(target));
    }

    /** ½(score − y)². As a linear model the function shows its matrix, which the solver can scale and sample. */
    private record HalfSquare() implements Loss {
        @Override
        public double value(double score, double target) {
            return 0.5 * (score - target) * (score - target);
        }

        @Override
        public double derivative(double score, double target) {
            return score - target;
        }

        @Override
        public double smoothness() {
            return 1;
        }

        @Override
        public double curvature(double score, double target) {
            return 1;
        }

        @Override
        public double conjugate(double slope, double target) {
            return slope * (0.5 * slope + target);
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }
    }

    /** Provides {@code least-squares}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "least-squares",
                    "(weight/2)·‖Ax − b‖²",
                    Parameter.required("matrix", Parameter.Type.MATRIX, "A"),
                    Parameter.required("b", Parameter.Type.VECTOR, "one target for each row"),
                    Parameter.number("weight", 1, "the factor, above 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new LeastSquares(arguments.matrix("matrix"), arguments.vector("b"), arguments.number("weight"));
        }
    }
}
