package org.sdm.prox.internal.calculus;

import java.util.Arrays;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.SingularBasis;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.vector.Algebra;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = f(Ax) for any matrix. By the paper's lemma the prox is x + A⁺(z − Ax), where z minimizes
 * f(z) + ‖A⁺(z − Ax)‖² / (2·step) over the range of A. Douglas-Rachford splitting finds z to rounding, from f's prox
 * and one decomposition of A. With independent rows φ*(Aᵀβ) = f*(β); otherwise there is no formula.
 */
public final class Compose extends Composition {
    private final SingularBasis basis;

    /** The splitting's step for each unit of the prox's: s_min·s_max has the best worst-case rate. */
    private final double balance;

    /** Takes a matrix of any shape and rank whose range meets the domain of f. */
    public Compose(Prox inner, Rows matrix) {
        super(inner, matrix);
        basis = new SingularBasis(matrix);
        balance = basis.smallest() * basis.largest();
    }

    @Override
    double squaredNorm() {
        return basis.largest() * basis.largest();
    }

    @Override
    double[] move(Resolvent resolvent, double[] product, double step) {
        if (basis.rank() == 0) {
            return new double[matrix.columns()];
        }
        // Where Ax cancels, rounding takes it well out of A's range, and the splitting would find no solution.
        double[] image = basis.rank() == product.length
                ? product
                : Algebra.transposeTimes(basis.left(), Algebra.times(basis.left(), product));
        double[] fixed = FixedPoint.of(
                v -> {
                    double[] z = Algebra.plus(image, 1, Algebra.transposeTimes(basis.left(), damped(v, image)));
                    double[] reflected = Algebra.plus(Algebra.times(2, z), -1, v);
                    resolvent.apply(reflected, step * balance, reflected);
                    return Algebra.plus(reflected, -1, z);
                },
                image);
        return Algebra.transposeTimes(basis.right(), divided(damped(fixed, image)));
    }

    /** Returns Uᵀ(z − Ax), for z the prox of the quadratic part at v. */
    private double[] damped(double[] v, double[] image) {
        double[] along = Algebra.times(basis.left(), Algebra.plus(v, -1, image));
        Arrays.setAll(along, i -> along[i] / (1 + balance / basis.value(i) / basis.value(i)));
        return along;
    }

    private double[] divided(double[] along) {
        Arrays.setAll(along, i -> along[i] / basis.value(i));
        return along;
    }

    @Override
    public double conjugate(double[] y) {
        if (basis.rank() < matrix.size()) {
            return Double.NaN;
        }
        double[] beta = Algebra.transposeTimes(basis.left(), divided(Algebra.times(basis.right(), y)));
        return conjugateFrom(beta, y, Vectors.norm(basis.nullPart(y)));
    }

    /** Provides {@code compose}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "compose",
                    "f(Ax) for any matrix, by an inner iteration",
                    OF,
                    Parameter.required("matrix", Parameter.Type.MATRIX, "A"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new Compose(arguments.operator("of"), arguments.matrix("matrix"));
        }
    }
}
