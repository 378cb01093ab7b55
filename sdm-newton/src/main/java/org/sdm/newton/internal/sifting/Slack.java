package org.sdm.newton.internal.sifting;

import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.newton.internal.model.Cones;

/** How far a family's sets are from binding. Other terms always act, and are never left out for being slack. */
final class Slack {
    private final Terms family;
    private final Cones.@Nullable Kind kind;
    private final double radius;
    private final boolean[] sets;
    private int count;
    /** For each set, how fast its excess can change with x. */
    private double[] slopes = {};

    private double[] excess = {};
    private double[] seen = {};

    Slack(Terms family) {
        this.family = family;
        kind = family instanceof BlockTerms blocks
                ? Cones.Kind.of(blocks.function()).orElseThrow()
                : null;
        radius = family instanceof BlockTerms blocks
                ? blocks.function().radial().map(profile -> profile.knot(0)).orElse(0.0)
                : 0;
        sets = new boolean[family.size()];
        for (int j = 0; j < sets.length; j++) {
            sets[j] = family instanceof Constraints constraints
                    ? constraints.lower(j) < constraints.upper(j)
                    : kind != null && kind != Cones.Kind.NORM;
            count += sets[j] ? 1 : 0;
        }
    }

    /** Returns for each term whether it may be slack. */
    boolean[] sets() {
        return sets;
    }

    /** Returns how many may. */
    int count() {
        return count;
    }

    /**
     * Returns about how far x lies outside each set, which is below 0 inside. A set that is no member, and that x cannot have
     * come near since it was last measured, is not read, and gets a bound from above.
     */
    double[] excessAt(double[] x, Members members) {
        double moved = seen.length == 0 ? Double.POSITIVE_INFINITY : Vectors.distance(x, seen);
        if (seen.length == 0) {
            slopes = new double[sets.length];
            excess = new double[sets.length];
        }
        seen = x.clone();
        for (int j = 0; j < sets.length && moved != 0; j++) {
            boolean known = excess[j] + 2 * moved < 0 && !members.has(j);
            excess[j] = !sets[j] ? -Double.MAX_VALUE : known ? excess[j] + moved : excessOf(j, x) / slope(j);
        }
        return excess;
    }

    private double slope(int j) {
        if (slopes[j] == 0) {
            double squared = Double.MIN_NORMAL;
            for (int row = Problems.firstRow(family, j), end = Problems.firstRow(family, j + 1); row < end; row++) {
                squared += family.rows().squaredNorm(row);
            }
            // A cone's two sides can move against each other.
            slopes[j] = Math.sqrt(kind == Cones.Kind.CONE ? 2 * squared : squared);
        }
        return slopes[j];
    }

    private double excessOf(int j, double[] x) {
        Rows rows = family.rows();
        if (family instanceof Constraints constraints) {
            double t = rows.dot(j, x);
            double above = t - constraints.upper(j);
            double below = constraints.lower(j) - t;
            return above > below ? above : below;
        }
        BlockTerms blocks = (BlockTerms) family;
        int row = blocks.start(j);
        double room = kind == Cones.Kind.CONE ? rows.dot(row, x) - blocks.offset(row++) : radius;
        double squared = 0;
        for (; row < blocks.start(j + 1); row++) {
            double t = rows.dot(row, x) - blocks.offset(row);
            squared += t * t;
        }
        return blocks.weight(j) > 0 ? Math.sqrt(squared) - room : -Double.MAX_VALUE;
    }
}
