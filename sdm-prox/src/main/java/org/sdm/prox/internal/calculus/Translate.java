package org.sdm.prox.internal.calculus;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.vector.Algebra;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** φ(x) = f(x − b). The prox is b plus that of f at x − b, and φ*(y) = f*(y) + b·y. */
public class Translate extends Rule {
    final PerCoordinate shift;

    private Translate(Prox inner, double[] by) {
        super(inner);
        shift = new PerCoordinate("by", by);
    }

    /** Returns the operator, which is scalar if f is and b is one number. */
    public static Prox of(Prox f, double[] by) {
        return f instanceof ScalarProx scalar && by.length == 1 ? new OfNumber(scalar, by) : new Translate(f, by);
    }

    @Override
    public double value(double[] x) {
        return innerValue(shift.addedTo(x, -1));
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        double[] moved = shift.addedTo(x, -1);
        double[] image = new double[x.length];
        inner.prox(moved, step, image);
        goBack(x, moved, image, out);
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        double[] moved = shift.addedTo(x, -1);
        goBack(x, moved, Algebra.nearest(inner, moved), out);
    }

    /** Undoes the change of variables. A coordinate that f left alone is copied, since a round trip would round it. */
    private void goBack(double[] x, double[] moved, double[] image, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = image[k] == moved[k] ? x[k] : image[k] + shift.at(k);
        }
    }

    @Override
    public double conjugate(double[] y) {
        return inner.conjugate(y) + shift.dot(y);
    }

    @Override
    public double smoothness() {
        return inner.smoothness();
    }

    @Override
    public void checkDimension(int dimension) {
        shift.checkDimension(dimension);
        inner.checkDimension(dimension);
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        return inner.asSmooth(dimension)
                .map(f -> new Differentiable(
                        this, x -> Differentiable.gradientOf(f, shift.addedTo(x, -1)), f.strongConvexity()));
    }

    @Override
    public Optional<Constraints> asConstraints(int dimension) {
        return inner.asConstraints(dimension).map(set -> {
            double[] offset = Algebra.times(set.rows(), shift.addedTo(new double[dimension], 1));
            Constraints moved = Constraints.between(
                    set.rows(),
                    IntStream.range(0, offset.length)
                            .mapToDouble(j -> set.lower(j) + offset[j])
                            .toArray(),
                    IntStream.range(0, offset.length)
                            .mapToDouble(j -> set.upper(j) + offset[j])
                            .toArray());
            return set.isDisjoint() ? moved.disjoint() : moved;
        });
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.of(BlockTerms.whole(dimension, inner).withOffsets(shift.addedTo(new double[dimension], 1)));
    }

    private static final class OfNumber extends Translate implements ScalarProx {
        private final ScalarProx f;

        OfNumber(ScalarProx f, double[] by) {
            super(f, by);
            this.f = f;
        }

        @Override
        public double value(double t) {
            return valueNear(f, t - shift.at(0));
        }

        @Override
        public double prox(double t, double step) {
            return f.prox(t - shift.at(0), step) + shift.at(0);
        }

        @Override
        public double conjugate(double y) {
            return f.conjugate(y) + shift.at(0) * y;
        }

        @Override
        public double conjugateProx(double y, double step) {
            return f.conjugateProx(y - step * shift.at(0), step);
        }

        @Override
        public double domainLower() {
            return f.domainLower() + shift.at(0);
        }

        @Override
        public double domainUpper() {
            return f.domainUpper() + shift.at(0);
        }

        @Override
        public Optional<PiecewiseLinear> pieces() {
            return f.pieces().flatMap(pieces -> Pieces.transformed(pieces, 1, 1, shift.at(0), 0));
        }
    }

    /** Provides {@code translate}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "translate",
                    "f(x − by)",
                    OF,
                    Parameter.required("by", Parameter.Type.VECTOR, "one shift for all, or one each"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return of(arguments.operator("of"), arguments.vector("by"));
        }
    }
}
