package org.sdm.newton.internal.spline;

/**
 * Arithmetic on sums of squares in the state of a polynomial. The state s at a point holds the value and the backward
 * differences there, and t points later the value is Σ_a s_a·C(t + a − 1, a). Only {@link #reach} knows that the points
 * are equally spaced.
 *
 * <p>A sum is kept as Σ_a d_a·(s_a + Σ_{b<a} U_ab·s_b − z_a)² + rest, and rows are added by Givens rotations without
 * square roots. These do not mind weights that differ by the power 2m − 1 of the pieces' lengths, as normal equations
 * would. In an array, row a holds U_ab at b, d_a at a and z_a at m, and the rest comes last. Not thread-safe.
 */
final class Squares {
    private final int m;
    private final double[] row;
    private final double[] binomials;

    Squares(int components) {
        m = components;
        row = new double[m];
        binomials = new double[m];
    }

    /** Returns the length of a sum's array. */
    int length() {
        return m * (m + 1) + 1;
    }

    /** Returns where row a starts in a sum's array. */
    int rowAt(int a) {
        return a * (m + 1);
    }

    /** Adds weight·(x − target)², for the value x this many points after the state. */
    void addPoint(double[] sum, int distance, double weight, double target) {
        reach(distance, row);
        addRow(sum, weight, target);
    }

    /** Adds the first rows and the rest of another sum, which is in the state this many points later. */
    void addLater(double[] sum, int distance, double[] other, int rows) {
        reach(distance, binomials);
        for (int a = rows - 1; a >= 0; a--) {
            int at = rowAt(a);
            if (other[at + a] > 0) {
                pullBack(other, at, a);
                addRow(sum, other[at + a], other[at + m]);
            }
        }
        sum[sum.length - 1] += other[sum.length - 1];
    }

    /** Turns a linear function of the state this many points later into one of the present state. */
    void pullBack(double[] linear, int distance) {
        reach(distance, binomials);
        for (int b = m - 1; b > 0; b--) {
            for (int e = 0; e < b; e++) {
                linear[b] += linear[e] * binomials[b - e];
            }
        }
    }

    private void pullBack(double[] sum, int at, int a) {
        for (int b = 0; b < m; b++) {
            double entry = b >= a ? binomials[b - a] : 0;
            for (int e = 0; e < a && e <= b; e++) {
                entry += sum[at + e] * binomials[b - e];
            }
            row[b] = entry;
        }
    }

    /** Multiplies the vector by the inverse of the sum's matrix UᵀDU. */
    void solve(double[] sum, double[] vector) {
        for (int a = m - 1; a > 0; a--) {
            for (int b = 0; b < a; b++) {
                vector[b] -= vector[a] * sum[rowAt(a) + b];
            }
        }
        for (int a = 0; a < m; a++) {
            vector[a] /= sum[rowAt(a) + a];
            for (int b = 0; b < a; b++) {
                vector[a] -= vector[b] * sum[rowAt(a) + b];
            }
        }
    }

    /** Moves a state on by this many points. */
    void advance(double[] state, int distance) {
        reach(distance, binomials);
        for (int a = 0; a < m - 1; a++) {
            for (int b = a + 1; b < m; b++) {
                state[a] += binomials[b - a] * state[b];
            }
        }
    }

    private void reach(int distance, double[] into) {
        into[0] = 1;
        for (int a = 1; a < m; a++) {
            into[a] = into[a - 1] * (distance + a - 1) / a;
        }
    }

    private void addRow(double[] sum, double weight, double target) {
        double[] row = this.row;
        for (int a = m - 1; a >= 0 && weight > 0; a--) {
            int at = rowAt(a);
            double lead = row[a];
            double pivot = sum[at + a] + weight * lead * lead;
            if (pivot > 0) {
                double kept = sum[at + a] / pivot;
                double taken = weight * lead / pivot;
                sum[at + a] = pivot;
                weight *= kept;
                for (int b = 0; b < a; b++) {
                    double entry = row[b];
                    row[b] = entry - lead * sum[at + b];
                    sum[at + b] = kept * sum[at + b] + taken * entry;
                }
                double old = sum[at + m];
                sum[at + m] = kept * old + taken * target;
                target -= lead * old;
            }
        }
        sum[sum.length - 1] += weight * target * target;
    }
}
