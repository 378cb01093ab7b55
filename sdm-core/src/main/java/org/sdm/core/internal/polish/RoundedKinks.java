package org.sdm.core.internal.polish;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.Hessian;
import org.sdm.core.internal.math.Vectors;
import org.sdm.core.internal.terms.Kinks;

/**
 * Kinks rounded off by a logarithmic barrier. A kink's distance from its knot is split as a·x − knot = p − q, with
 * p·(right − β) = q·(β − left) = μ. Where a slope is infinite its part of the distance is 0.
 */
final class RoundedKinks implements Rounded {
    private final Rows rows;
    private final Kinks kinks;
    private final int[] indices;
    private final double[] norms;
    private final double[] beta;
    private final double[] p;
    private final double[] q;
    /** right − β and β − left, kept apart from β so that they stay exact near 0. */
    private final double[] above;

    private final double[] below;
    private final double[] mismatch;
    private final double[] stiffness;
    private final double[] betaMove;
    private final double[] pMove;
    private final double[] qMove;
    private final double[] perRow;

    RoundedKinks(Kinks kinks, IntToDoubleFunction squaredNorm) {
        this.kinks = kinks;
        rows = kinks.rows();
        indices = kinks.indices();
        int count = indices.length;
        norms = Vectors.of(
                count, i -> kinks.left()[i] == kinks.right()[i] ? 0 : Math.sqrt(squaredNorm.applyAsDouble(indices[i])));
        beta = new double[count];
        p = new double[count];
        q = new double[count];
        above = new double[count];
        below = new double[count];
        mismatch = new double[count];
        stiffness = new double[count];
        betaMove = new double[count];
        pMove = new double[count];
        qMove = new double[count];
        perRow = new double[rows.size()];
    }

    @Override
    public Rows rows() {
        return rows;
    }

    @Override
    public void start(double[] x, double distance, double dual) {
        rows.multiply(x, perRow);
        for (int i = 0; i < beta.length; i++) {
            double left = kinks.left()[i];
            double right = kinks.right()[i];
            double t = perRow[indices[i]] - kinks.knots()[i];
            // A knot far away, such as a bound that stands for infinity, must not dominate μ.
            double room = dual / norms[i] * Math.min(1, distance * norms[i] / Math.abs(t));
            beta[i] = norms[i] == 0
                    ? Vectors.clip(0, left, right)
                    : Double.isFinite(right - left) ? 0.5 * (left + right) : Vectors.clip(0, left + room, right - room);
            above[i] = right - beta[i];
            below[i] = beta[i] - left;
            p[i] = norms[i] > 0 && Double.isFinite(right) ? Math.max(t, 0) + distance * norms[i] : 0;
            q[i] = norms[i] > 0 && Double.isFinite(left) ? Math.max(-t, 0) + distance * norms[i] : 0;
        }
    }

    @Override
    public double[] duals() {
        return sumByRow(beta);
    }

    @Override
    public double squaredSize() {
        double sum = 0;
        for (int i = 0; i < beta.length; i++) {
            sum += beta[i] * beta[i] * norms[i] * norms[i];
        }
        return sum;
    }

    @Override
    public List<Hessian.WeightedRows> linearize(double[] x, double limit) {
        rows.multiply(x, perRow);
        for (int i = 0; i < beta.length; i++) {
            mismatch[i] = perRow[indices[i]] - kinks.knots()[i] - p[i] + q[i];
            stiffness[i] = norms[i] == 0 ? 0 : 1 / (p[i] / above[i] + q[i] / below[i] + norms[i] * norms[i] / limit);
        }
        return List.of(Hessian.WeightedRows.nonzero(rows, sumByRow(stiffness).clone()));
    }

    @Override
    public void addPull(double mu, double correction, double[] gradient) {
        for (int i = 0; i < beta.length; i++) {
            pMove[i] = p[i] == 0 ? 0 : (mu + correction * pMove[i] * betaMove[i]) / above[i] - p[i];
            qMove[i] = q[i] == 0 ? 0 : (mu - correction * qMove[i] * betaMove[i]) / below[i] - q[i];
            betaMove[i] = stiffness[i] * (mismatch[i] - pMove[i] + qMove[i]);
        }
        rows.addTransposed(sumByRow(betaMove), gradient);
    }

    @Override
    public double follow(double[] direction) {
        rows.multiply(direction, perRow);
        double inverse = 0;
        for (int i = 0; i < beta.length; i++) {
            betaMove[i] += stiffness[i] * perRow[indices[i]];
            if (p[i] != 0) {
                double share = betaMove[i] / above[i];
                pMove[i] += p[i] * share;
                inverse = Math.max(inverse, Math.max(share, -pMove[i] / p[i]));
            }
            if (q[i] != 0) {
                double share = -betaMove[i] / below[i];
                qMove[i] += q[i] * share;
                inverse = Math.max(inverse, Math.max(share, -qMove[i] / q[i]));
            }
        }
        return inverse;
    }

    @Override
    public long pairs() {
        return DoubleStream.concat(Arrays.stream(p), Arrays.stream(q))
                .filter(part -> part != 0)
                .count();
    }

    @Override
    public double slack(double length) {
        double sum = 0;
        for (int i = 0; i < beta.length; i++) {
            sum += p[i] == 0 ? 0 : (p[i] + length * pMove[i]) * (above[i] - length * betaMove[i]);
            sum += q[i] == 0 ? 0 : (q[i] + length * qMove[i]) * (below[i] + length * betaMove[i]);
        }
        return sum;
    }

    @Override
    public void move(double length) {
        Vectors.addTo(p, length, pMove);
        Vectors.addTo(q, length, qMove);
        Vectors.addTo(beta, length, betaMove);
        Vectors.addTo(above, -length, betaMove);
        Vectors.addTo(below, length, betaMove);
    }

    /** Puts each variable whose kink is stiffer than this exactly on its knot. The rows must be the identity's. */
    void snap(double[] x, double threshold) {
        for (int i = 0; i < beta.length; i++) {
            if (norms[i] > 0 && isHeld(i, threshold)) {
                x[indices[i]] = kinks.knots()[i];
            }
        }
    }

    private boolean isHeld(int i, double threshold) {
        return norms[i] * norms[i] > threshold * (p[i] / above[i] + q[i] / below[i]);
    }

    private double[] sumByRow(double[] values) {
        Arrays.fill(perRow, 0);
        for (int i = 0; i < values.length; i++) {
            perRow[indices[i]] += values[i];
        }
        return perRow;
    }
}
