package org.sdm.newton.internal.sifting;

import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Terms;
import org.sdm.newton.internal.model.Cones;

/** How far a family's sets are from binding. Other terms always act, and are never left out for being slack. */
final class Slack {
    private final Terms family;
    private final Cones.@Nullable Kind kind;
    private final double radius;
    private final double[] arguments;
    private final double[] norms;

    Slack(Terms family) {
        this.family = family;
        kind = family instanceof BlockTerms blocks
                ? Cones.Kind.of(blocks.function()).orElseThrow()
                : null;
        radius = family instanceof BlockTerms blocks
                ? blocks.function().radial().map(profile -> profile.knot(0)).orElse(0.0)
                : 0;
        arguments = new double[family.rows().size()];
        norms = new double[family.size()];
    }

    static int start(Terms family, int j) {
        return family instanceof BlockTerms blocks ? blocks.start(j) : j;
    }

    boolean mayBeSlack(int j) {
        return family instanceof Constraints constraints
                ? constraints.lower(j) < constraints.upper(j)
                : kind != null && kind != Cones.Kind.NORM;
    }

    /** Returns about how far x lies outside each set, which is below 0 inside. */
    double[] excessAt(double[] x) {
        double[] excess = new double[norms.length];
        family.rows().multiply(x, arguments);
        for (int j = 0; j < excess.length; j++) {
            excess[j] = mayBeSlack(j) ? excessOf(j) / norm(j) : Double.NEGATIVE_INFINITY;
        }
        return excess;
    }

    private double norm(int j) {
        if (norms[j] == 0) {
            double squared = Double.MIN_NORMAL;
            for (int row = start(family, j); row < start(family, j + 1); row++) {
                squared = Math.max(squared, family.rows().squaredNorm(row));
            }
            norms[j] = Math.sqrt(squared);
        }
        return norms[j];
    }

    private double excessOf(int j) {
        if (family instanceof Constraints constraints) {
            return Math.max(arguments[j] - constraints.upper(j), constraints.lower(j) - arguments[j]);
        }
        BlockTerms blocks = (BlockTerms) family;
        int first = blocks.start(j);
        double squared = 0;
        for (int row = kind == Cones.Kind.CONE ? first + 1 : first; row < blocks.start(j + 1); row++) {
            squared += (arguments[row] - blocks.offset(row)) * (arguments[row] - blocks.offset(row));
        }
        double room = kind == Cones.Kind.CONE ? arguments[first] - blocks.offset(first) : radius;
        return blocks.weight(j) > 0 ? Math.sqrt(squared) - room : Double.NEGATIVE_INFINITY;
    }
}
