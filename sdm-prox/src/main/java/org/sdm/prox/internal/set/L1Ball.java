package org.sdm.prox.internal.set;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * The indicator of ‖x‖₁ ≤ radius. From outside, |x| is projected on the simplex and the signs are kept; φ*(y) =
 * radius·‖y‖∞.
 */
public final class L1Ball implements Indicator {
    private final double radius;
    private final Simplex face;

    /** Takes a radius of at least 0. */
    public L1Ball(double radius) {
        this.radius = Require.nonnegative("radius", radius);
        face = new Simplex(radius);
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        if (Vectors.sumAbs(x) <= radius) {
            Vectors.copy(x, out);
            return;
        }
        double[] sizes = new double[x.length];
        Arrays.setAll(sizes, k -> Math.abs(x[k]));
        face.projectToDomain(sizes, sizes);
        for (int k = 0; k < x.length; k++) {
            out[k] = x[k] < 0 && sizes[k] > 0 ? -sizes[k] : sizes[k];
        }
    }

    @Override
    public double conjugate(double[] y) {
        return radius * Vectors.maxAbs(y);
    }

    /** |t_i| ≤ s_i and Σ s_i ≤ radius. */
    @Override
    public Optional<Problem> asProgram(int dimension) {
        RowsBuilder total = Rows.builder();
        IntStream.range(dimension, 2 * dimension).forEach(k -> total.add(k, 1));
        return Optional.of(Programs.withSizes(dimension)
                .terms(Constraints.atMost(total.endRow().build(2 * dimension), radius))
                .build());
    }

    /** Provides {@code l1-ball}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("l1-ball", "the set ‖x‖₁ ≤ radius", Parameter.number("radius", 1, "the radius, at least 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new L1Ball(arguments.number("radius"));
        }
    }
}
