package org.sdm.prox.internal.set;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.ProxProvider;

/**
 * The indicator of ‖z‖₂² ≤ 2pq, p ≥ 0, q ≥ 0 for x = (p, q, z). The reflection (p, q) → (p + q, p − q) / √2 turns it
 * into the second-order cone.
 */
public final class RotatedSecondOrderCone implements Cone {
    private static final double HALF_ROOT = Math.sqrt(0.5);
    private static final SecondOrderCone UPRIGHT = new SecondOrderCone();

    @Override
    public void projectToDomain(double[] x, double[] out) {
        Vectors.copy(x, out);
        if (x[0] >= 0 && x[1] >= 0 && Vectors.norm(x, 2) <= Math.sqrt(2 * x[0]) * Math.sqrt(x[1])) {
            return;
        }
        reflect(out);
        UPRIGHT.projectToDomain(out, out);
        reflect(out);
        out[0] = Math.max(out[0], 0);
        out[1] = Math.max(out[1], 0);
    }

    private static void reflect(double[] x) {
        double sum = x[0] + x[1];
        x[1] = HALF_ROOT * (x[0] - x[1]);
        x[0] = HALF_ROOT * sum;
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimensionAtLeast(dimension, 2);
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        RowsBuilder reflection = Rows.builder();
        reflection.add(0, HALF_ROOT).add(1, HALF_ROOT).endRow();
        reflection.add(0, HALF_ROOT).add(1, -HALF_ROOT).endRow();
        IntStream.range(2, dimension).forEach(k -> reflection.add(k, 1).endRow());
        return Programs.of(BlockTerms.of(reflection.build(dimension), UPRIGHT));
    }

    /** Provides {@code rotated-second-order-cone}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super("rotated-second-order-cone", "the points (p, q, z) with ‖z‖₂² ≤ 2pq and p, q ≥ 0");
        }

        @Override
        public Prox create(Arguments arguments) {
            return new RotatedSecondOrderCone();
        }
    }
}
