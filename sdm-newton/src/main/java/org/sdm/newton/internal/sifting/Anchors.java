package org.sdm.newton.internal.sifting;

import java.util.ArrayList;
import org.sdm.api.BlockTerms;
import org.sdm.newton.internal.model.Cones;
import org.sdm.api.Constraints;
import java.util.stream.IntStream;
import org.sdm.internal.numerics.system.Kinks;
import org.sdm.api.LinearModel;
import java.util.List;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.rows.Rows;
import org.sdm.api.Smooth;
import org.sdm.api.Terms;
import org.sdm.internal.numerics.Vectors;
/**
 * What can hold variables at 0: R's kinks there, and short terms with a kink at x = 0, such as norms of groups and
 * differences. For variables that are left out, it looks for duals of these that balance the rest of the gradient, by
 * coordinate descent on the squared residual.
 */
final class Anchors {
    // Terms with longer rows belong to the data, and a descent on their duals would be the whole problem again.
    private static final int SHORT_ROW = 2;
    // Overlapping groups settle in some dozen sweeps, and a chain in about the square of its longest idle run.
    private static final int MAX_SWEEPS = 2000;
    // A sweep that gains less of the squared residual has found that it stays.
    private static final double SETTLED = 1e-3;

    private final Problem problem;
    private final double[] left;
    private final double[] right;
    private final boolean[] held;
    private final List<Integer> families = new ArrayList<>();
    private final int[] columns = new int[SHORT_ROW];
    private final double[] values = new double[SHORT_ROW];
    private double work;

    Anchors(Problem problem) {
        this.problem = problem;
        left = new double[problem.variables()];
        right = new double[left.length];
        held = new boolean[left.length];
        Regularizer.Separable regularizer = (Regularizer.Separable) problem.regularizer();
        Kinks kinks = Kinks.of(regularizer);
        for (int i = 0; i < kinks.knots().length; i++) {
            double knot = kinks.knots()[i];
            left[kinks.indices()[i]] += knot < 0 ? kinks.right()[i] : kinks.left()[i];
            right[kinks.indices()[i]] += knot > 0 ? kinks.left()[i] : kinks.right()[i];
        }
        for (int f = 0; f < problem.terms().size(); f++) {
            if (anchors(problem.terms().get(f))) {
                families.add(f);
                markGroups(problem.terms().get(f));
            }
        }
        boolean known = regularizer.penalty().pieces().isPresent()
                && problem.smooth().map(Smooth::parts).orElse(List.of()).stream().allMatch(part -> part instanceof LinearModel || part instanceof Quadratic);
        for (int k = 0; k < held.length; k++) {
            held[k] = known && (held[k] || left[k] < right[k]) && regularizer.lower()[k] <= 0 && regularizer.upper()[k] >= 0;
        }
    }

    private static boolean anchors(Terms family) {
        if (family.rows().maxNonzeros() > SHORT_ROW || family instanceof Constraints) {
            return false;
        }
        if (family instanceof BlockTerms blocks) {
            return Cones.Kind.of(blocks.function()).orElseThrow() == Cones.Kind.NORM
                    && blocks.rows().maxNonzeros() == 1
                    && IntStream.range(0, blocks.rows().size()).allMatch(row -> blocks.offset(row) == 0);
        }
        RowTerms rows = (RowTerms) family;
        return rows.function().pieces().filter(pieces -> pieces.knots() == 1 && pieces.knot(0) == 0).isPresent()
                && IntStream.range(0, rows.size()).allMatch(j -> rows.offset(j) == 0);
    }

    private void markGroups(Terms family) {
        for (int row = 0; family instanceof BlockTerms && row < family.rows().size(); row++) {
            if (family.rows().copyRow(row, columns, values) == 1) {
                held[columns[0]] = true;
            }
        }
    }

    /** Returns whether the variable can be left out, at 0. */
    boolean holds(int k) {
        return held[k];
    }

    /** Returns whether a term is one of these and sees none of the variables. */
    boolean isIdle(int f, int j, Members variables) {
        if (!families.contains(f)) {
            return false;
        }
        Terms family = problem.terms().get(f);
        for (int row = Slack.start(family, j); row < Slack.start(family, j + 1); row++) {
            for (int e = family.rows().copyRow(row, columns, values) - 1; e >= 0; e--) {
                if (variables.has(columns[e])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the part of a gradient that R cannot balance at 0. Along a ray, only its bounds can. */
    double unbalanced(int k, double gradient, boolean ray) {
        double from = ray && Double.isFinite(left[k]) ? 0 : left[k];
        double to = ray && Double.isFinite(right[k]) ? 0 : right[k];
        return gradient + Vectors.clip(-gradient, from, to);
    }

    /** Returns how far a gradient lies outside what R can balance at 0, which is below 0 inside. */
    double excess(int k, double gradient) {
        return Math.max(left[k] + gradient, -gradient - right[k]);
    }

    /** Changes the idle terms' duals, and with them the gradient, until R can balance as much of it as possible. It returns the work. */
    double balance(double[] gradient, double[][] duals, Members variables) {
        int[][] idle = families.stream()
                .map(f -> IntStream.range(0, problem.terms().get(f).size()).filter(j -> isIdle(f, j, variables)).toArray())
                .toArray(int[][]::new);
        work = 0;
        double before = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && idle.length > 0; sweep++) {
            for (int i = 0; i < idle.length; i++) {
                for (int j : idle[i]) {
                    descend(problem.terms().get(families.get(i)), j, gradient, duals[families.get(i)]);
                }
            }
            double squared = 0;
            for (int k = 0; k < gradient.length; k++) {
                double rest = variables.has(k) ? 0 : unbalanced(k, gradient[k], false);
                squared += rest * rest;
            }
            if (!(squared < (1 - SETTLED) * before) || squared == 0) {
                break;
            }
            before = squared;
        }
        return work;
    }

    private void descend(Terms family, int j, double[] gradient, double[] duals) {
        Rows rows = family.rows();
        int first = Slack.start(family, j);
        double[] next = new double[Slack.start(family, j + 1) - first];
        double step = 0;
        for (int i = 0; i < next.length; i++) {
            double squared = 0;
            for (int e = rows.copyRow(first + i, columns, values) - 1; e >= 0; e--) {
                next[i] -= values[e] * unbalanced(columns[e], gradient[columns[e]], false);
                squared += values[e] * values[e];
            }
            step = Math.max(step, squared);
        }
        work += 20.0 * next.length;
        if (Vectors.largest(next) == 0) {
            return;
        }
        for (int i = 0; i < next.length; i++) {
            next[i] = duals[first + i] + next[i] / step;
        }
        clip(family, j, next);
        for (int i = 0; i < next.length; i++) {
            rows.addTo(first + i, next[i] - duals[first + i], gradient);
            duals[first + i] = next[i];
        }
    }

    /** Moves a term's duals into its subdifferential at 0. */
    private static void clip(Terms family, int j, double[] duals) {
        if (family instanceof RowTerms rows) {
            PiecewiseLinear pieces = rows.function().pieces().orElseThrow();
            double factor = rows.weight(j) * rows.scale(j);
            duals[0] = factor == 0 ? 0 : factor * Vectors.clip(duals[0] / factor, pieces.slope(0), pieces.slope(1));
        } else {
            BlockTerms blocks = (BlockTerms) family;
            double radius = blocks.weight(j) * blocks.function().radial().orElseThrow().slope(1);
            double length = Vectors.norm(duals);
            Vectors.copy(length > radius ? Vectors.times(radius / length, duals) : duals, duals);
        }
    }
}
