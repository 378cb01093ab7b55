package org.sdm.core.internal.rounds;

import java.io.Serializable;
import java.util.Arrays;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Sum;
import org.sdm.internal.numerics.Vectors;

/**
 * The gradient and the Hessian of a smooth loss over centred rows. The Hessian is never formed, which would square its
 * condition number.
 *
 * @param gradient Σ β·(a − centre)
 * @param terms Σ |β|·|a|, which the gradient's rounding is in proportion to
 * @param factor R, where RᵀR = Σ h·(a − centre)(a − centre)ᵀ
 */
record Expansion(double[] gradient, double[] terms, Triangle factor) implements Serializable {
    /** Takes each row's slope β and curvature h. */
    static Expansion of(Rows rows, double[] slopes, double[] curvatures, double[] centre) {
        Sum[] sums = new Sum[centre.length];
        Arrays.setAll(sums, k -> new Sum());
        Sum total = new Sum();
        double[] terms = new double[centre.length];
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int i = 0; i < slopes.length; i++) {
            total.add(slopes[i]);
            for (int e = rows.copyRow(i, columns, values) - 1; e >= 0; e--) {
                sums[columns[e]].add(slopes[i], values[e]);
                terms[columns[e]] += Math.abs(slopes[i] * values[e]);
            }
        }
        double[] gradient = Vectors.of(centre.length, k -> sums[k].add(-centre[k], total.value())
                .add(-centre[k], total.remainder())
                .value());
        return new Expansion(gradient, terms, Triangle.of(rows, curvatures, centre));
    }

    Expansion plus(Expansion other) {
        return new Expansion(
                Vectors.of(gradient.length, k -> gradient[k] + other.gradient[k]),
                Vectors.of(terms.length, k -> terms[k] + other.terms[k]),
                factor.plus(other.factor));
    }
}
