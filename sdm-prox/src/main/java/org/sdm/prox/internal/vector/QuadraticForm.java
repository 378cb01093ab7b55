package org.sdm.prox.internal.vector;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Quadratic;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.SemidefiniteMatrix;
import org.sdm.prox.internal.SingularBasis;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** φ(x) = ½ xᵀQx + c·x. The prox is (I + step·Q)⁻¹(x − step·c), from one decomposition of Q that serves every step. */
public final class QuadraticForm implements Prox {
    private final Quadratic function;
    private final SemidefiniteMatrix matrix;
    private volatile @Nullable Paraboloid shape;

    /** Takes a Q that is symmetric and positive semidefinite up to rounding. */
    public QuadraticForm(Rows matrix, double[] linear) {
        function = Quadratic.of(matrix, Require.finite("c", linear), 0);
        this.matrix = new SemidefiniteMatrix(matrix);
    }

    /** Decomposes Q on first use, since a smooth part needs only its gradient. */
    private Paraboloid shape() {
        Paraboloid known = shape;
        return known != null ? known : decompose();
    }

    private synchronized Paraboloid decompose() {
        Paraboloid known = shape;
        if (known == null) {
            SingularBasis basis = matrix.decompose();
            double[] curvatures =
                    IntStream.range(0, basis.rank()).mapToDouble(basis::value).toArray();
            double[] linear = IntStream.range(0, function.matrix().size())
                    .mapToDouble(function::linear)
                    .toArray();
            known = new Paraboloid(basis, curvatures, new double[curvatures.length], linear, 0);
            shape = known;
        }
        return known;
    }

    @Override
    public double value(double[] x) {
        return shape().value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        shape().prox(x, step, out);
    }

    @Override
    public double conjugate(double[] y) {
        return shape().conjugate(y);
    }

    @Override
    public double smoothness() {
        return shape().smoothness();
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimension(dimension, function.matrix().columns());
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return Optional.of(function);
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Optional.of(shape().asProgram());
    }

    /** Provides {@code quadratic}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "quadratic",
                    "½ xᵀQx + c·x",
                    Parameter.required("matrix", Parameter.Type.MATRIX, "Q, symmetric and positive semidefinite"),
                    Parameter.optional("c", Parameter.Type.VECTOR, "the linear part; default 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            Rows matrix = arguments.matrix("matrix");
            return new QuadraticForm(matrix, arguments.has("c") ? arguments.vector("c") : new double[matrix.size()]);
        }
    }
}
