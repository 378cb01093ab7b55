package org.sdm.core.internal.certificate;

import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.internal.numerics.Vectors;

/** The bounds that R and the constraints on a single variable put on x. Reported points meet them exactly. */
public final class VariableBounds {
    private final double[] lower;
    private final double[] upper;

    /** Finds the bounds. */
    public VariableBounds(Problem problem, Coordinates coordinates) {
        lower = Vectors.of(problem.variables(), coordinates::lower);
        upper = Vectors.of(problem.variables(), coordinates::upper);
        if (problem.regularizer() instanceof Regularizer.Separable) {
            for (Terms family : problem.terms()) {
                if (family instanceof Constraints constraints) {
                    tighten(constraints, coordinates);
                }
            }
        }
    }

    private void tighten(Constraints constraints, Coordinates coordinates) {
        Rows rows = constraints.rows();
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int j = 0; j < rows.size(); j++) {
            int stored = rows.nonzeros(j);
            // Only a dense row stores zeros.
            int entry =
                    stored == 1 || stored == rows.columns() ? onlyEntry(rows.copyRow(j, columns, values), values) : -1;
            if (entry >= 0) {
                int k = columns[entry];
                double first = constraints.lower(j) / values[entry];
                double second = constraints.upper(j) / values[entry];
                // Adding 0 turns −0 into 0. R's own bounds win a conflict, since x must stay in its domain.
                double from = Vectors.clip(Math.min(first, second), coordinates.lower(k), coordinates.upper(k)) + 0;
                double to = Vectors.clip(Math.max(first, second), coordinates.lower(k), coordinates.upper(k)) + 0;
                lower[k] = Math.max(lower[k], from);
                upper[k] = Math.min(upper[k], to);
            }
        }
    }

    private static int onlyEntry(int count, double[] values) {
        int found = -1;
        for (int e = 0; e < count; e++) {
            if (values[e] != 0) {
                if (found >= 0) {
                    return -1;
                }
                found = e;
            }
        }
        return found;
    }

    /** Moves x within the bounds. */
    public void enforce(double[] x) {
        for (int k = 0; k < x.length; k++) {
            x[k] = Vectors.clip(x[k], lower[k], upper[k]);
        }
    }
}
