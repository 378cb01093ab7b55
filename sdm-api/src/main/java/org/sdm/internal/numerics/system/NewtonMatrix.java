package org.sdm.internal.numerics.system;

import java.util.List;
import org.sdm.api.rows.Rows;

/**
 * The quasi-definite matrix [Q + D, Aᵀ; A, −G]. Eliminating the rows gives the Hessian Q + D + AᵀG⁻¹A, but kept as rows
 * they neither fill it nor make it stiff.
 *
 * @param stack A
 * @param quadratics matrices that add up to Q; one may be replaced by another of the same pattern
 * @param diagonal the stiffness D_k &gt; 0 in a variable's place, and the softness G_j &gt; 0 in a row's
 * @param bends where G is not diagonal
 */
public record NewtonMatrix(Stack stack, List<Rows> quadratics, double[] diagonal, List<Bend> bends) {
    /** The softness of a row that takes no part. Its square is still finite. */
    public static final double ABSENT = 1e150;

    /** Returns how many multiply-adds a product takes. */
    public double productCost() {
        double cost = 2 * stack.entries() + 8.0 * stack.size();
        for (Rows quadratic : quadratics) {
            cost += quadratic.nonzeros();
        }
        return cost;
    }

    void multiply(double[] v, double[] out) {
        int variables = stack.variables();
        stack.forward(v, out);
        for (int k = 0; k < variables; k++) {
            out[k] = diagonal[k] * v[k];
        }
        for (int j = variables; j < out.length; j++) {
            out[j] = diagonal[j] < ABSENT ? out[j] - diagonal[j] * v[j] : 0;
        }
        for (Bend bend : bends) {
            bend.addProjection(diagonal[bend.from] - bend.softness(), v, out);
        }
        for (Rows quadratic : quadratics) {
            for (int k = 0; k < variables; k++) {
                out[k] += quadratic.dot(k, v);
            }
        }
        stack.addBackward(v, out);
    }

    /** Returns the diagonal of Q + AᵀG⁻¹A, for a matrix without bends. */
    double[] coupledDiagonal() {
        double[] sums = new double[stack.variables()];
        stack.forEachRow((place, count, columns, values) -> {
            for (int e = 0; e < count && diagonal[place] < ABSENT; e++) {
                sums[columns[e]] += values[e] * values[e] / diagonal[place];
            }
        });
        double[] unit = new double[sums.length];
        for (Rows quadratic : quadratics) {
            for (int k = 0; k < sums.length; k++) {
                unit[k] = 1;
                sums[k] += quadratic.dot(k, unit);
                unit[k] = 0;
            }
        }
        return sums;
    }

    /** Writes G⁻¹v to the rows' places. */
    void stiffen(double[] v, double[] out) {
        for (int j = stack.variables(); j < v.length; j++) {
            out[j] = diagonal[j] < NewtonMatrix.ABSENT ? v[j] / diagonal[j] : 0;
        }
        for (Bend bend : bends) {
            bend.addProjection(1 / bend.softness() - 1 / diagonal[bend.from], v, out);
        }
    }
}
