package org.sdm.newton.internal.path;

import java.util.Arrays;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Kinks;
import org.sdm.newton.internal.model.Layout;

/**
 * Kinks rounded off. The distance from the knot is p − q, and with the dual β between the slopes, p·(right − β) = μ and
 * q·(β − left) = μ. An infinite slope has no such pair, so an equality has none at all.
 */
final class RoundedKinks implements Rounded {
    // An equality starts out held this much more firmly than the rest.
    private static final double FIRMLY = 1e6;

    // A kink on a variable goes to the diagonal, where no stiffness does harm. It only has to be finite.
    private static final double FIXED = 1e-20;

    private final Kinks kinks;
    private final int[] places;
    private final double[] left;
    private final double[] right;
    private final double[] beta;
    private final double[] p;
    private final double[] q;
    /** right − β and β − left, kept apart from β so that they stay exact however small. They are 1 where there is no pair. */
    private final double[] u;

    private final double[] v;
    private final double[] pMove;
    private final double[] qMove;
    private final double[] betaMove;
    private final double[] pAim;
    private final double[] qAim;
    private final double[] mismatch;
    private final double[] stiffness;
    private final int pairs;
    private final int start;

    RoundedKinks(Layout.PlacedKinks placed) {
        kinks = placed.kinks();
        start = placed.start();
        left = kinks.left();
        right = kinks.right();
        int count = left.length;
        places = new int[count];
        int found = 0;
        for (int i = 0; i < count; i++) {
            places[i] = placed.place(i);
            found += (hasP(i) ? 1 : 0) + (hasQ(i) ? 1 : 0);
        }
        pairs = found;
        beta = new double[count];
        p = new double[count];
        q = new double[count];
        u = new double[count];
        v = new double[count];
        pMove = new double[count];
        qMove = new double[count];
        betaMove = new double[count];
        pAim = new double[count];
        qAim = new double[count];
        mismatch = new double[count];
        stiffness = new double[count];
    }

    private boolean isLinear(int i) {
        return left[i] == right[i];
    }

    private boolean hasP(int i) {
        return right[i] < Double.POSITIVE_INFINITY && !isLinear(i);
    }

    private boolean hasQ(int i) {
        return left[i] > Double.NEGATIVE_INFINITY && !isLinear(i);
    }

    @Override
    public int pairs() {
        return pairs;
    }

    /** Of several knots, the one nearest to 0 is taken. A bound that 0 meets asks for no more than that. */
    @Override
    public void suggest(double[] targets, double[] weights) {
        for (int i = 0; i < places.length; i++) {
            double knot = kinks.knots()[i];
            boolean met = hasP(i) != hasQ(i) && (hasP(i) ? knot < 0 : knot > 0);
            double target = met ? 0 : knot;
            double weight = isLinear(i) ? 0 : hasP(i) || hasQ(i) ? 1 : FIRMLY;
            if (weight > weights[places[i]] || weight == weights[places[i]] && targets[places[i]] == 0) {
                weights[places[i]] = weight;
                targets[places[i]] = target;
            }
        }
    }

    @Override
    public void survey(double[] arguments, double[] duals, Spread spread) {
        for (int i = 0; i < places.length; i++) {
            double distance = arguments[places[i]] - kinks.knots()[i];
            double dual = duals[places[i]];
            boolean alone =
                    (i == 0 || places[i - 1] != places[i]) && (i + 1 == places.length || places[i + 1] != places[i]);
            if (hasP(i) && hasQ(i)) {
                spread.add(places[i], Math.abs(distance), (right[i] - left[i]) / 2);
            } else if (hasP(i) || hasQ(i)) {
                double room = hasP(i) ? right[i] - dual : dual - left[i];
                spread.add(places[i], hasP(i) ? distance : -distance, alone ? room : Math.max(0, room));
            }
        }
    }

    @Override
    public void start(double[] arguments, double[] duals, Spread spread) {
        double mu = spread.mu();
        Arrays.fill(u, 1);
        Arrays.fill(v, 1);
        for (int i = 0; i < places.length; i++) {
            int place = places[i];
            double distance = arguments[place] - kinks.knots()[i];
            if (hasP(i) && hasQ(i)) {
                double width = right[i] - left[i];
                double product = Math.abs(distance) * width;
                double near = 2 * mu * width / (2 * mu + product + Math.hypot(2 * mu, product));
                u[i] = distance > 0 ? near : width - near;
                v[i] = distance > 0 ? width - near : near;
                p[i] = mu / u[i];
                q[i] = mu / v[i];
                beta[i] = distance > 0 ? right[i] - near : left[i] + near;
            } else if (hasP(i)) {
                p[i] = Math.max(distance, 0) + spread.distance(place);
                u[i] = Math.max(right[i] - duals[place], 0) * spread.distance(place) / p[i] + mu / p[i];
                beta[i] = right[i] - u[i];
            } else if (hasQ(i)) {
                q[i] = Math.max(-distance, 0) + spread.distance(place);
                v[i] = Math.max(duals[place] - left[i], 0) * spread.distance(place) / q[i] + mu / q[i];
                beta[i] = left[i] + v[i];
            } else {
                beta[i] = kinks.clip(i, duals[place]);
            }
        }
    }

    @Override
    public void startNear(double[] arguments, double[] duals, double[] units, double mu) {
        double[] distances = Vectors.of(places.length, i -> arguments[places[i]] - kinks.knots()[i]);
        double[] shares = kinks.split(
                Arrays.copyOfRange(duals, start, start + kinks.rows().size()), distances);
        for (int i = 0; i < places.length; i++) {
            startNear(i, distances[i], shares[i], units[places[i]], mu);
        }
    }

    private void startNear(int i, double distance, double dual, double unit, double mu) {
        double width = right[i] - left[i];
        boolean above = hasP(i) && (!hasQ(i) || distance + unit * dual > unit * (left[i] + width / 2));
        double difference = above ? distance - unit * (right[i] - dual) : -distance - unit * (dual - left[i]);
        double near = Math.min(width / 2, mu / Cone.slackOnPath(difference, unit * mu));
        u[i] = !hasP(i) ? 1 : above ? near : width - near;
        v[i] = !hasQ(i) ? 1 : above ? width - near : near;
        p[i] = hasP(i) ? mu / u[i] : 0;
        q[i] = hasQ(i) ? mu / v[i] : 0;
        beta[i] = above ? right[i] - near : hasQ(i) ? left[i] + near : kinks.clip(i, dual);
    }

    @Override
    public void linearize(double[] arguments, double[] units, double give, double[] duals, double[] sums) {
        double[] knots = kinks.knots();
        for (int i = 0; i < places.length; i++) {
            int place = places[i];
            mismatch[i] = arguments[place] - knots[i] - p[i] + q[i];
            stiffness[i] =
                    isLinear(i) ? 0 : 1 / (p[i] / u[i] + q[i] / v[i] + (start == 0 ? FIXED : give) * units[place]);
            duals[place] += beta[i];
            sums[place] += stiffness[i];
        }
    }

    @Override
    public void addPull(double mu, double share, double[] pulls) {
        for (int i = 0; i < places.length; i++) {
            pAim[i] = p[i] > 0 ? (mu + share * pMove[i] * betaMove[i]) / u[i] - p[i] : 0;
            qAim[i] = q[i] > 0 ? (mu - share * qMove[i] * betaMove[i]) / v[i] - q[i] : 0;
            pulls[places[i]] += stiffness[i] * (mismatch[i] - pAim[i] + qAim[i]);
        }
    }

    @Override
    public void follow(double[] moves, double[] dualMoves, Reach reach) {
        for (int i = 0; i < places.length; i++) {
            double change = stiffness[i] * (moves[places[i]] + (mismatch[i] - pAim[i] + qAim[i]));
            betaMove[i] = change;
            if (p[i] > 0) {
                double ratio = change / u[i];
                pMove[i] = pAim[i] + p[i] * ratio;
                reach.addPrimal(-pMove[i] / p[i]);
                reach.addDual(ratio);
            }
            if (q[i] > 0) {
                double ratio = -change / v[i];
                qMove[i] = qAim[i] + q[i] * ratio;
                reach.addPrimal(-qMove[i] / q[i]);
                reach.addDual(ratio);
            }
        }
    }

    @Override
    public double slack(double primal, double dual) {
        double sum = 0;
        for (int i = 0; i < places.length; i++) {
            double change = dual * betaMove[i];
            sum += (p[i] + primal * pMove[i]) * (u[i] - change) + (q[i] + primal * qMove[i]) * (v[i] + change);
        }
        return sum;
    }

    @Override
    public void move(double primal, double dual) {
        for (int i = 0; i < places.length; i++) {
            double change = dual * betaMove[i];
            beta[i] += change;
            if (p[i] > 0) {
                p[i] += primal * pMove[i];
                u[i] -= change;
                beta[i] = q[i] > 0 && v[i] < u[i] ? beta[i] : right[i] - u[i];
            }
            if (q[i] > 0) {
                q[i] += primal * qMove[i];
                v[i] += change;
                beta[i] = p[i] > 0 && u[i] < v[i] ? beta[i] : left[i] + v[i];
            }
        }
    }

    @Override
    public void snap(boolean all, double[] units, double[] arguments, double[] duals) {
        for (int i = 0; i < places.length; i++) {
            if (stiffness[i] * units[places[i]] > 1) {
                arguments[places[i]] = all || hasP(i) && hasQ(i) ? kinks.knots()[i] : arguments[places[i]];
            } else if (all && !isLinear(i)) {
                duals[places[i]] += (p[i] / u[i] > q[i] / v[i] ? right[i] : left[i]) - beta[i];
            }
        }
    }
}
