package org.sdm.prox.internal.vector;

import java.util.Arrays;
import org.sdm.api.Problem;
import org.sdm.api.RowTerms;
import org.sdm.prox.internal.SingularBasis;
import org.sdm.prox.internal.Vectors;
import org.sdm.prox.internal.scalar.SquaredL2;

/**
 * A convex quadratic along its axes v_i: ½ Σ e_i·(v_i·x − m_i)² + c·x + floor, with every e_i positive. The prox takes
 * v_i·x to (v_i·(x − step·c) + step·e_i·m_i) / (1 + step·e_i) and moves the rest by the rest of −step·c.
 */
final class Paraboloid {
    private final SingularBasis basis;
    private final double[] curvatures;
    private final double[] centre;
    private final double[] tilt;
    private final double[] tiltAlong;
    private final double[] tiltAcross;
    private final double floor;

    /** Takes a basis whose right singular vectors are the axes, then e, m, c and the floor. */
    Paraboloid(SingularBasis basis, double[] curvatures, double[] centre, double[] tilt, double floor) {
        this.tilt = tilt;
        tiltAlong = Algebra.times(basis.right(), tilt);
        tiltAcross = basis.nullPart(tilt);
        this.floor = floor;
        this.basis = basis;
        this.curvatures = curvatures;
        this.centre = centre;
    }

    double value(double[] x) {
        double[] along = Algebra.times(basis.right(), x);
        double sum = floor + Vectors.dot(tilt, x);
        for (int i = 0; i < along.length; i++) {
            sum += 0.5 * curvatures[i] * (along[i] - centre[i]) * (along[i] - centre[i]);
        }
        return sum;
    }

    void prox(double[] x, double step, double[] out) {
        double[] along = Algebra.times(basis.right(), x);
        for (int i = 0; i < along.length; i++) {
            double pull = step * curvatures[i];
            along[i] = (along[i] - step * tiltAlong[i]) / (1 + pull) + centre[i] / (1 + 1 / pull);
        }
        Vectors.copy(Algebra.plus(basis.nullPart(x), -step, tiltAcross), out);
        basis.right().addTransposed(along, out);
    }

    /** With z = y − c, returns Σ (m_i·v_i·z + (v_i·z)² / (2·e_i)) − floor where the axes span z, and +∞ elsewhere. */
    double conjugate(double[] y) {
        double[] z = Algebra.plus(y, -1, tilt);
        double size = Vectors.norm(y) + Vectors.norm(tilt) + Vectors.maxAbs(curvatures) * Vectors.norm(centre);
        if (!Rounding.explains(Vectors.norm(basis.nullPart(z)), size)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] along = Algebra.times(basis.right(), z);
        double sum = -floor;
        for (int i = 0; i < along.length; i++) {
            sum += along[i] * (centre[i] + 0.5 * along[i] / curvatures[i]);
        }
        return sum;
    }

    double smoothness() {
        return Vectors.maxAbs(curvatures);
    }

    double strongConvexity() {
        return curvatures.length < tilt.length
                ? 0
                : Arrays.stream(curvatures).min().orElse(0);
    }

    Problem asProgram() {
        Problem.Builder program = Problem.builder(tilt.length).linear(tilt).constant(floor);
        if (curvatures.length > 0) {
            program.terms(RowTerms.of(basis.right(), new SquaredL2(1))
                    .withWeights(curvatures)
                    .withOffsets(centre));
        }
        return program.build();
    }
}
