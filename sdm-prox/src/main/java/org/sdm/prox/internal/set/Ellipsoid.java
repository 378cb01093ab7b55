package org.sdm.prox.internal.set;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.SemidefiniteMatrix;
import org.sdm.prox.internal.SingularBasis;
import org.sdm.prox.internal.Vectors;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * The indicator of (x − c)ᵀQ(x − c) ≤ 1. The projection is c + (I + μQ)⁻¹(x − c), with μ found by Newton's method, and
 * φ*(y) = c·y + √(yᵀQ⁺y) on the range of Q and +∞ off it. With a singular Q the set is a cylinder along Q's null space.
 */
public final class Ellipsoid implements Indicator {
    private static final int MAX_NEWTON_STEPS = 100;

    private final double[] centre;
    private final SingularBasis axes;
    /** The half-lengths of the axes, as multiples of {@link #unit}. */
    private final double[] radii;

    private final double unit;

    /** Takes a Q whose symmetric part is positive semidefinite up to rounding. */
    public Ellipsoid(Rows q, double[] centre) {
        Require.that(q.size() == q.columns(), "q must be square, not " + q.size() + " by " + q.columns());
        Require.that(
                centre.length == q.size(), "q has " + q.size() + " rows, but centre has " + centre.length + " entries");
        this.centre = Require.finite("centre", centre);
        axes = new SemidefiniteMatrix(SemidefiniteMatrix.symmetricPart(q)).decompose();
        radii = new double[axes.rank()];
        Arrays.setAll(radii, i -> 1 / Math.sqrt(axes.value(i)));
        unit = Vectors.unit(radii);
        Vectors.scale(1 / unit, radii, radii);
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        double[] offset = x.clone();
        Vectors.addTo(-1, centre, offset);
        double[] pull = alongAxes(offset);
        Vectors.scale(1 / unit, pull, pull);
        double[] onSphere = new double[radii.length];
        if (multiplier(pull, onSphere) == 0) {
            Vectors.copy(x, out);
            return;
        }
        Vectors.copy(centre, out);
        Vectors.addTo(1, axes.nullPart(offset), out);
        for (int i = 0; i < radii.length; i++) {
            axes.right().addTo(i, unit * radii[i] * onSphere[i], out);
        }
    }

    /**
     * Returns the least μ ≥ 0 for which p_i = pull_i / (radius_i² + μ) has ‖p‖ ≤ 1, and writes that p. As 1/‖p‖ is
     * concave in μ, Newton's steps on it rise to the root without passing it.
     */
    private double multiplier(double[] pull, double[] p) {
        double mu = 0;
        for (int i = 0; i < p.length; i++) {
            mu = Math.max(mu, Math.abs(pull[i]) - radii[i] * radii[i]);
        }
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            double slope = 0;
            for (int i = 0; i < p.length; i++) {
                double divisor = radii[i] * radii[i] + mu;
                p[i] = pull[i] / divisor;
                slope += p[i] * p[i] / divisor;
            }
            double norm = Vectors.norm(p);
            double next = mu + (norm - 1) * norm * norm / slope;
            if (!(norm > 1 + Math.ulp(1.0) && next > mu)) {
                break;
            }
            mu = next;
        }
        return mu;
    }

    /** Returns v's part along each axis, times that axis's radius. */
    private double[] alongAxes(double[] v) {
        double[] parts = new double[radii.length];
        Arrays.setAll(parts, i -> radii[i] * axes.right().dot(i, v));
        return parts;
    }

    @Override
    public double conjugate(double[] y) {
        if (Vectors.norm(axes.nullPart(y)) > Vectors.ROUNDING * Vectors.norm(y)) {
            return Double.POSITIVE_INFINITY;
        }
        return Vectors.dot(centre, y) + unit * Vectors.norm(alongAxes(y));
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimension(dimension, centre.length);
    }

    /** ‖√Q·(t − c)‖ ≤ 1. */
    @Override
    public Optional<Problem> asProgram(int dimension) {
        if (radii.length == 0) {
            return Programs.zero(dimension);
        }
        double[][] root = new double[radii.length][dimension];
        for (int i = 0; i < radii.length; i++) {
            axes.right().addTo(i, 1 / (unit * radii[i]), root[i]);
        }
        double[] offsets = new double[radii.length];
        Arrays.setAll(offsets, i -> Vectors.dot(root[i], centre));
        return Programs.of(BlockTerms.of(Rows.dense(root), new L2Ball(1)).withOffsets(offsets));
    }

    /** Provides {@code ellipsoid}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "ellipsoid",
                    "the set (x − centre)ᵀQ(x − centre) ≤ 1",
                    Parameter.required("q", Parameter.Type.MATRIX, "a positive semidefinite matrix"),
                    Parameter.optional("centre", Parameter.Type.VECTOR, "the centre; default 0"));
        }

        @Override
        public Prox create(Arguments arguments) {
            Rows q = arguments.matrix("q");
            return new Ellipsoid(q, arguments.has("centre") ? arguments.vector("centre") : new double[q.size()]);
        }
    }
}
