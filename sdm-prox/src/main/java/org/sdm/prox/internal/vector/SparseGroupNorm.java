package org.sdm.prox.internal.vector;

import java.util.Optional;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.L1;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = l1·‖x‖₁ + weight·Σ ‖x on group j‖₂. The prox is the soft threshold followed by that of {@link GroupNorm}, and
 * φ*(y) is that norm's conjugate at y soft-thresholded by l1.
 */
public final class SparseGroupNorm implements Prox {
    private final GroupNorm groupNorm;
    private final ScalarProx l1Norm;

    /** Takes disjoint groups and two weights of at least 0. */
    public SparseGroupNorm(int[][] groups, double weight, double l1) {
        groupNorm = new GroupNorm(groups, weight);
        l1Norm = L1.of(Require.nonnegative("l1", l1));
    }

    @Override
    public double value(double[] x) {
        return l1Norm.value(x) + groupNorm.value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        l1Norm.prox(x, step, out);
        groupNorm.prox(out, step, out);
    }

    @Override
    public double conjugate(double[] y) {
        double[] rest = new double[y.length];
        l1Norm.prox(y, 1 + Vectors.ROUNDING, rest);
        return groupNorm.conjugate(rest);
    }

    @Override
    public void checkDimension(int dimension) {
        groupNorm.checkDimension(dimension);
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Optional.of(Problem.builder(dimension)
                .terms(BlockTerms.whole(dimension, l1Norm))
                .terms(BlockTerms.whole(dimension, groupNorm))
                .build());
    }

    /** Provides {@code sparse-group-norm}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "sparse-group-norm",
                    "l1·‖x‖₁ + weight·Σ ‖x on a group‖₂",
                    GroupNorm.GROUPS,
                    L2Norm.WEIGHT,
                    Parameter.number("l1", 1, "the factor of ‖x‖₁, at least 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new SparseGroupNorm(arguments.groups("groups"), arguments.number("weight"), arguments.number("l1"));
        }
    }
}
