package org.sdm.prox.internal.vector;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Programs;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = weight·Σ ‖x on group j‖₂ over disjoint groups; other coordinates are free. The prox shrinks each group as
 * {@link L2Norm} does, and φ* is 0 where every group's norm is at most the weight and the other coordinates are 0.
 */
public final class GroupNorm implements Prox {
    static final Parameter GROUPS = Parameter.required("groups", Parameter.Type.GROUPS, "disjoint groups of variables");

    private final Groups groups;
    private final L2Norm norm;

    /** Takes disjoint groups and a weight of at least 0. */
    public GroupNorm(int[][] groups, double weight) {
        this.groups = new Groups(groups);
        norm = new L2Norm(weight);
    }

    @Override
    public double value(double[] x) {
        return IntStream.range(0, groups.count())
                .mapToDouble(j -> norm.value(groups.gather(j, x)))
                .sum();
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        groups.map(x, (part, j) -> norm.prox(part, step, part), out);
    }

    @Override
    public double conjugate(double[] y) {
        return groups.support(y)
                ? IntStream.range(0, groups.count())
                        .mapToDouble(j -> norm.conjugate(groups.gather(j, y)))
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public void checkDimension(int dimension) {
        groups.checkDimension(dimension);
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Programs.of(groups.terms(dimension, 0, groups.count(), norm));
    }

    /** Provides {@code group-norm}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("group-norm", "weight·Σ ‖x on a group‖₂, over disjoint groups", GROUPS, L2Norm.WEIGHT);
        }

        @Override
        public Prox create(Arguments arguments) {
            return new GroupNorm(arguments.groups("groups"), arguments.number("weight"));
        }
    }
}
