package org.sdm.newton.internal.spline;

import org.sdm.internal.numerics.Spacing;

/**
 * Arithmetic on sums of squares in the state of a polynomial. The state s at a point p holds the value and a! times the
 * backward divided differences there, and at t the value is Σ_a s_a·Π_{j<a} (t − t_(p−j))/a!. A stretch of points is
 * described in the state before its first.
 *
 * <p>A sum is kept as Σ_a d_a·(s_a + Σ_{b<a} U_ab·s_b − z_a)² + rest, and rows are added by Givens rotations without
 * square roots. These do not mind weights that differ by the power 2m − 1 of the pieces' lengths, as normal equations
 * would. In an array, row a holds U_ab at b, d_a at a and z_a at m, and the rest comes last. Not thread-safe.
 */
final class Squares {
    private final int m;
    private final double[] row;
    private final Spacing spacing;
    /** The upper triangular matrix that turns a state into a later one. */
    private final double[][] transition;

    Squares(int components, Spacing spacing) {
        m = components;
        this.spacing = spacing;
        row = new double[m];
        transition = new double[m][m];
        for (int a = 0; a < m; a++) {
            transition[a][a] = 1;
        }
    }

    /** Returns the length of a sum's array. */
    int length() {
        return m * (m + 1) + 1;
    }

    /** Returns where row a starts in a sum's array. */
    int rowAt(int a) {
        return a * (m + 1);
    }

    /** Adds weight·(x − target)², for the value x at a point of the stretch that starts at another. */
    void addPoint(double[] sum, int from, int point, double weight, double target) {
        row[0] = 1;
        for (int a = 1; a < m; a++) {
            row[a] = row[a - 1] * spacing.distance(from - a, point) / a;
        }
        addRow(sum, weight, target);
    }

    /** Adds the first rows and the rest of the sum of a stretch that starts later. */
    void addLater(double[] sum, int from, int later, double[] other, int rows) {
        reach(from, later);
        for (int a = rows - 1; a >= 0; a--) {
            int at = rowAt(a);
            if (other[at + a] > 0) {
                pullBackRow(other, at, a);
                addRow(sum, other[at + a], other[at + m]);
            }
        }
        sum[sum.length - 1] += other[sum.length - 1];
    }

    /** Turns a linear function of the state before a later point into one of the state before an earlier. */
    void pullBack(double[] linear, int from, int later) {
        reach(from, later);
        for (int b = m - 1; b > 0; b--) {
            for (int e = 0; e < b; e++) {
                linear[b] += linear[e] * transition[e][b];
            }
        }
    }

    private void pullBackRow(double[] sum, int at, int a) {
        for (int b = 0; b < m; b++) {
            double entry = transition[a][b];
            for (int e = 0; e < a && e <= b; e++) {
                entry += sum[at + e] * transition[e][b];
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

    /** Moves the state before a point to before a later one. */
    void advance(double[] state, int from, int later) {
        reach(from, later);
        for (int a = 0; a < m - 1; a++) {
            for (int b = a + 1; b < m; b++) {
                state[a] += transition[a][b] * state[b];
            }
        }
    }

    /** Takes divided differences of Newton's basis by Leibniz's rule, in which no term is negative. */
    private void reach(int from, int later) {
        for (int a = 0; a < m - 1; a++) {
            for (int b = a + 1; b < m; b++) {
                double lower = a == 0 ? 0 : a * transition[a - 1][b - 1];
                transition[a][b] = (transition[a][b - 1] * spacing.distance(from - b, later - 1 - a) + lower) / b;
            }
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
