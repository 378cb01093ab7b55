package org.sdm.core.internal.precise;

import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.internal.linear.PivotedCholesky;
import org.sdm.core.internal.math.LongVector;
import org.sdm.internal.numerics.Vectors;

/** Moves x along the directions that nothing sees, to where its norm without the intercept is least. */
final class LeastNorm {
    // Each refinement gains the digits that the factor of a Gram matrix keeps.
    private static final int REFINEMENTS = 3;

    private final Basis basis;
    private final int[] unseen;
    /** The unseen directions as rows, without their entry for the intercept. */
    private final Rows directions;

    private final PivotedCholesky factor;

    LeastNorm(Basis basis, int width, int intercept) {
        this.basis = basis;
        unseen = basis.unseen();
        RowsBuilder rows = Rows.builder();
        for (int k : unseen) {
            double[] direction = basis.direction(k).high();
            for (int j = 0; j < width; j++) {
                rows.add(j, j == intercept ? 0 : direction[j]);
            }
            rows.endRow();
        }
        directions = rows.build(width);
        factor = new PivotedCholesky(directions.transpose().gram(Vectors.of(width, j -> 1)), Math.ulp(1.0) * width, -1);
    }

    /** Returns the variables whose columns the others account for. */
    int[] dependent() {
        return unseen;
    }

    void apply(LongVector x) {
        for (int round = 0; round < REFINEMENTS && unseen.length > 0; round++) {
            double[] along = factor.solve(Vectors.of(unseen.length, i -> directions.dot(i, x.high())));
            double[] move = new double[x.high().length];
            for (int i = 0; i < unseen.length; i++) {
                move[unseen[i]] = -along[i];
            }
            basis.move(x, move);
        }
        // A column that is constant or 0 has no other coefficient in its direction, and so gets exactly 0.
        for (int i = 0; i < unseen.length; i++) {
            if (directions.squaredNorm(i) == 1) {
                x.set(unseen[i], 0);
            }
        }
    }
}
