package org.sdm.core.internal.precise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Columns;
import org.sdm.internal.numerics.Vectors;

/**
 * How stiff the problem is along each direction of a basis: M_k = Σ h_i·b_ik², with the rows' natural curvatures h_i.
 * A constraint has none of its own, and takes the objective's resistance to moving its row, 1 / Σ_k (b_ik² / M_k). All
 * of these change with the units as a second derivative does, so whatever is measured by them has no units.
 */
final class Metric {
    /** For each piece, its rows' h_i, those of constraints included. */
    final List<double[]> weights = new ArrayList<>();
    /** For each piece, the resistance to each of its rows. */
    final List<double[]> resistances = new ArrayList<>();
    /** M. */
    final double[] diagonal;
    /** The share of M that is not the true curvature everywhere. */
    final double[] uncertain;

    private final List<Piece> pieces;
    private final Basis basis;
    private final double[] held;
    private final int[] columns;
    private final double[] values;

    /** Takes the pieces' natural curvatures, and what binding terms make of M, which resists a row too. */
    Metric(List<Piece> pieces, Basis basis, List<double[]> natural, double[] held) {
        int width = held.length;
        this.held = held;
        this.pieces = pieces;
        this.basis = basis;
        diagonal = new double[width];
        uncertain = new double[width];
        columns = new int[width];
        values = new double[width];
        for (int p = 0; p < pieces.size(); p++) {
            weights.add(natural.get(p).clone());
            resistances.add(new double[natural.get(p).length]);
            add(p, natural.get(p));
        }
        // Constraints carry the stiffness on to variables that the objective does not see, a link at a time.
        boolean reached = true;
        while (reached) {
            reached = spread(false) || spread(true);
        }
        resistances.forEach(own -> Arrays.setAll(own, row -> own[row] > 0 ? own[row] : 1));
    }

    private void add(int p, double[] rowWeights) {
        double[] squares = Columns.squares(basis.rows(p), row -> rowWeights[row]);
        Vectors.addTo(diagonal, 1, squares);
        Vectors.addTo(uncertain, pieces.get(p).isParabola() ? 0 : 1, squares);
    }

    /** Gives a resistance to each row that has a variable with a stiffness, or else an arbitrary one to a single row. */
    private boolean spread(boolean seed) {
        double[] known = diagonal.clone();
        double[] stiffened = Vectors.of(known.length, k -> known[k] > 0 ? Math.max(known[k], held[k]) : 0);
        boolean reached = false;
        for (int p = 0; p < pieces.size(); p++) {
            double[] own = resistances.get(p);
            double[] taken = new double[own.length];
            Rows rows = basis.rows(p);
            for (int row = 0; row < own.length && !(seed && reached); row++) {
                if (own[row] == 0 && (pieces.get(p).constrains(row) || weights.get(p)[row] > 0)) {
                    double give = seed ? rows.squaredNorm(row) : give(rows, row, known);
                    taken[row] = give > 0 && weights.get(p)[row] == 0 ? 1 / give : 0;
                    own[row] = give > 0 ? 1 / (seed ? give : give(rows, row, stiffened)) : 0;
                    reached |= taken[row] > 0;
                }
            }
            add(p, taken);
            Vectors.addTo(weights.get(p), 1, taken);
        }
        return reached;
    }

    private double give(Rows rows, int row, double[] known) {
        double sum = 0;
        for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            sum += known[columns[e]] > 0 ? values[e] * values[e] / known[columns[e]] : 0;
        }
        return sum;
    }
}
