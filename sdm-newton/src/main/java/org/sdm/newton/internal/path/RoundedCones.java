package org.sdm.newton.internal.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Bend;
import org.sdm.newton.internal.model.Cones;

/**
 * Cones rounded off, with Nesterov and Todd's scaling W. A block has s and z in the cone with s∘z = (μ, 0), whose last
 * entries are Ax − b and −β. A norm holds z₀ and a ball s₀, and eliminating the other leaves one bend in place of two.
 */
final class RoundedCones implements Rounded {
    private final Cones cones;
    private final BlockTerms terms;
    private final Cones.Kind kind;
    /** How many entries a block has before its rows. */
    private final int lead;
    /** The blocks that have any effect. */
    private final int[] blocks;

    private final double[] s;
    private final double[] z;
    private final double[] sMove;
    private final double[] zMove;
    /** W is η times the rotation by w. */
    private final double[] w;

    private final double[] eta;
    private final double[] sDepth;
    private final double[] zDepth;
    private final double[] gives;
    private final double[] mismatch;
    /** What Δs + W²Δz should be. */
    private final double[] aim;

    private final double[][] room;

    RoundedCones(Cones cones) {
        this.cones = cones;
        terms = cones.terms();
        kind = cones.kind();
        lead = kind == Cones.Kind.CONE ? 0 : 1;
        blocks = IntStream.range(0, terms.size())
                .filter(j -> terms.weight(j) > 0)
                .toArray();
        int length = terms.rows().size() + lead * terms.size();
        s = new double[length];
        z = new double[length];
        sMove = new double[length];
        zMove = new double[length];
        w = new double[length];
        mismatch = new double[length];
        aim = new double[length];
        room = new double[3][length];
        eta = new double[terms.size()];
        sDepth = new double[eta.length];
        zDepth = new double[eta.length];
        gives = new double[eta.length];
    }

    private int from(int j) {
        return terms.start(j) + lead * j;
    }

    /** Returns what to add to an entry's index to get its row. */
    private int toRow(int j) {
        return -lead * (j + 1);
    }

    private int firstPlace(int j) {
        return cones.start() + terms.start(j);
    }

    @Override
    public int pairs() {
        return blocks.length;
    }

    @Override
    public void suggest(double[] targets, double[] weights) {
        for (int j : blocks) {
            for (int row = terms.start(j); row < terms.start(j + 1); row++) {
                targets[cones.start() + row] = terms.offset(row);
                weights[cones.start() + row] = 1;
            }
        }
    }

    /** Reads Ax − b into s, and returns the length of its tail. */
    private double read(int j, double[] arguments) {
        for (int i = from(j) + lead; i < from(j + 1); i++) {
            s[i] = arguments[cones.start() + i + toRow(j)] - terms.offset(i + toRow(j));
        }
        return Math.sqrt(Cone.tailDot(s, s, from(j), from(j + 1)));
    }

    @Override
    public void survey(double[] arguments, double[] duals, Spread spread) {
        for (int j : blocks) {
            double tail = read(j, arguments);
            double pull = Vectors.norm(Arrays.copyOfRange(duals, firstPlace(j), firstPlace(j + 1)));
            if (kind == Cones.Kind.NORM) {
                spread.add(firstPlace(j), tail, cones.size(j));
            } else {
                spread.add(firstPlace(j), (kind == Cones.Kind.BALL ? cones.size(j) : s[from(j)]) - tail, pull);
            }
        }
    }

    /** Each block starts on the path, with z = μ·s⁻¹. */
    @Override
    public void start(double[] arguments, double[] duals, Spread spread) {
        double mu = spread.mu();
        for (int j : blocks) {
            int from = from(j);
            double tail = read(j, arguments);
            double shrink = kind == Cones.Kind.BALL ? Math.min(1, 0.5 * cones.size(j) / tail) : 1;
            s[from] = switch (kind) {
                case NORM -> 0.5 * mu / cones.size(j) + Math.hypot(0.5 * mu / cones.size(j), tail);
                case BALL -> cones.size(j);
                case CONE -> Math.max(s[from], tail) + spread.distance(firstPlace(j));
            };
            double determinant = kind == Cones.Kind.NORM
                    ? mu * s[from] / cones.size(j)
                    : (s[from] - shrink * tail) * (s[from] + shrink * tail);
            z[from] = mu * s[from] / determinant;
            for (int i = from + 1; i < from(j + 1); i++) {
                s[i] *= shrink;
                z[i] = -mu * s[i] / determinant;
            }
        }
    }

    @Override
    public void startNear(double[] arguments, double[] duals, double[] units, double mu) {
        for (int j : blocks) {
            startNear(j, read(j, arguments), duals, units[firstPlace(j)], mu);
        }
    }

    /** Both eigenvalues of s − unit·z are treated as a kink's slack is. */
    private void startNear(int j, double tail, double[] duals, double unit, double mu) {
        int from = from(j);
        int to = from(j + 1);
        for (int i = from + lead; i < to; i++) {
            z[i] = -duals[cones.start() + i + toRow(j)];
        }
        if (kind != Cones.Kind.CONE) {
            s[from] = kind == Cones.Kind.BALL ? cones.size(j) : tail;
            z[from] = kind == Cones.Kind.NORM ? cones.size(j) : Math.sqrt(Cone.tailDot(z, z, from, to));
        }
        for (int i = from; i < to; i++) {
            s[i] -= unit * z[i];
        }
        double length = Math.sqrt(Cone.tailDot(s, s, from, to));
        double larger = Cone.slackOnPath(s[from] + length, unit * mu);
        double smaller = Cone.slackOnPath(s[from] - length, unit * mu);
        double first = (larger + smaller) / 2;
        double ratio = mu / (larger * smaller);
        // A norm holds z₀ and a ball s₀.
        double stretch = kind == Cones.Kind.CONE
                ? 1
                : kind == Cones.Kind.BALL ? cones.size(j) / first : ratio * first / cones.size(j);
        s[from] = stretch * first;
        z[from] = ratio * first / stretch;
        for (int i = from + 1; i < to; i++) {
            double entry = length > 0 ? s[i] / length * (larger - smaller) / 2 : 0;
            s[i] = stretch * entry;
            z[i] = -ratio * entry / stretch;
        }
    }

    @Override
    public void linearize(double[] arguments, double[] units, double give, double[] duals, double[] stiffness) {
        for (int j = 0; j < terms.size(); j++) {
            if (terms.weight(j) > 0) {
                gives[j] = give * units[firstPlace(j)];
                linearize(j, arguments, duals, stiffness);
            }
        }
    }

    private void linearize(int j, double[] arguments, double[] duals, double[] stiffness) {
        int from = from(j);
        int to = from(j + 1);
        sDepth[j] = Cone.depth(s, from, to);
        zDepth[j] = Cone.depth(z, from, to);
        eta[j] = Math.sqrt(sDepth[j] / zDepth[j]);
        double twoGamma = Math.sqrt(
                2 + 2 * Math.max(1, (s[from] * z[from] + Cone.tailDot(s, z, from, to)) / (sDepth[j] * zDepth[j])));
        for (int i = from + 1; i < to; i++) {
            w[i] = (s[i] / sDepth[j] - z[i] / zDepth[j]) / twoGamma;
        }
        double tail = Math.sqrt(Cone.tailDot(w, w, from, to));
        w[from] = Math.sqrt(1 + tail * tail);
        double across = eta[j] * eta[j];
        for (int i = from + lead; i < to; i++) {
            int row = i + toRow(j);
            mismatch[i] = arguments[cones.start() + row] - terms.offset(row) - s[i];
            duals[cones.start() + row] = -z[i];
            stiffness[cones.start() + row] = 1 / (across + gives[j]);
        }
        double stretch = kind == Cones.Kind.CONE ? (w[from] + tail) * (w[from] + tail) : 1 + 2 * tail * tail;
        setBend(
                j,
                0,
                Vectors.ratio(tail > 0 ? 1 : 0, tail),
                kind == Cones.Kind.BALL ? across / stretch : across * stretch);
        if (kind == Cones.Kind.CONE) {
            setBend(j, 1, Vectors.ratio(tail > 0 ? -1 : 0, tail), across / stretch);
        }
    }

    private void setBend(int j, int which, double ofTail, double softness) {
        Bend bend = cones.bend(j, which);
        double length = lead == 0 ? Math.sqrt(0.5) : 1;
        for (int i = 0; i < bend.direction.length; i++) {
            bend.direction[i] = length * (i + lead == 0 ? 1 : ofTail * w[from(j) + lead + i]);
        }
        bend.setSoftness(softness + gives[j]);
    }

    @Override
    public void addPull(double mu, double share, double[] pulls) {
        for (int j : blocks) {
            int from = from(j);
            int to = from(j + 1);
            double inverse = mu / (zDepth[j] * zDepth[j]);
            if (share > 0) {
                secondOrder(j, from, to);
            }
            for (int i = from; i < to; i++) {
                aim[i] = (i == from ? inverse : -inverse) * z[i] - s[i] - (share > 0 ? share * room[0][i] : 0);
            }
            double ofFirst = kind == Cones.Kind.BALL ? 2 * w[from] * aim[from] / (2 * w[from] * w[from] - 1) : 0;
            double softness = eta[j] * eta[j] + gives[j];
            for (int i = from + lead; i < to; i++) {
                pulls[cones.start() + i + toRow(j)] = (mismatch[i] - aim[i] + ofFirst * w[i]) / softness;
            }
        }
    }

    /** Writes W(λ \ (W⁻¹Δs ∘ WΔz)) to the first room, with λ = Wz. */
    private void secondOrder(int j, int from, int to) {
        double[] a = room[0];
        double[] b = room[1];
        double[] lambda = room[2];
        Cone.rotate(w, -1, 1 / eta[j], sMove, a, from, to);
        Cone.rotate(w, 1, eta[j], zMove, b, from, to);
        Cone.rotate(w, 1, eta[j], z, lambda, from, to);
        double first = a[from] * b[from] + Cone.tailDot(a, b, from, to);
        for (int i = from + 1; i < to; i++) {
            b[i] = a[from] * b[i] + b[from] * a[i];
        }
        b[from] = first;
        Cone.divide(lambda, sDepth[j] * zDepth[j], b, from, to);
        Cone.rotate(w, 1, eta[j], b, a, from, to);
    }

    /** The moves of these rows must be the true AΔx. */
    @Override
    public void follow(double[] moves, double[] dualMoves, Reach reach) {
        for (int j : blocks) {
            int from = from(j);
            int to = from(j + 1);
            for (int i = from + lead; i < to; i++) {
                int place = cones.start() + i + toRow(j);
                zMove[i] = -dualMoves[place];
                sMove[i] = moves[place] + mismatch[i] + gives[j] * zMove[i];
            }
            double stretch = 2 * w[from] * w[from] - 1;
            if (kind == Cones.Kind.NORM) {
                // This takes w₁·Δz₁ from the equation, since summing over the move itself would drown it in rounding.
                sMove[from] = aim[from]
                        - 2 * w[from] * (Cone.tailDot(w, aim, from, to) - Cone.tailDot(w, sMove, from, to)) / stretch;
            } else if (kind == Cones.Kind.BALL) {
                zMove[from] =
                        (aim[from] / (eta[j] * eta[j]) - 2 * w[from] * Cone.tailDot(w, zMove, from, to)) / stretch;
            }
            reach.addPrimal(Cone.inverseReach(s, sDepth[j], sMove, from, to));
            reach.addDual(Cone.inverseReach(z, zDepth[j], zMove, from, to));
        }
    }

    @Override
    public double slack(double primal, double dual) {
        double sum = 0;
        for (int i = 0; i < s.length; i++) {
            sum += (s[i] + primal * sMove[i]) * (z[i] + dual * zMove[i]);
        }
        return sum;
    }

    @Override
    public void move(double primal, double dual) {
        Vectors.addTo(s, primal, sMove);
        Vectors.addTo(z, dual, zMove);
    }

    /** A set that x lies well inside has the duals 0. */
    @Override
    public void snap(boolean all, double[] units, double[] arguments, double[] duals) {
        for (int j : blocks) {
            if (all
                    && kind != Cones.Kind.NORM
                    && sDepth[j] * sDepth[j] / s[from(j)] > units[firstPlace(j)] * z[from(j)]) {
                Arrays.fill(duals, firstPlace(j), firstPlace(j + 1), 0);
            }
        }
    }
}
