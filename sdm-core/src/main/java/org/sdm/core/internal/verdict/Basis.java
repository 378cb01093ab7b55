package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.internal.numerics.Vectors;

/** The factors Q·R of a list of independent vectors, which may grow and shrink. Q has as many columns as the list. */
final class Basis {
    // Callers keep Q within 160 MB.
    static final double MOST_ENTRIES = 2e7;

    private final List<double[]> q = new ArrayList<>();
    private final List<double[]> r = new ArrayList<>();

    /**
     * A vector, written as Q·along + rest.
     *
     * @param along its coordinates in Q
     * @param rest the part that is orthogonal to the list
     * @param factors the multiples of the list's vectors that add up to Q·along
     */
    record Split(double[] along, double[] rest, double[] factors) {}

    int size() {
        return q.size();
    }

    /** Splits by Gram–Schmidt, twice over, which keeps Q orthogonal up to rounding. */
    Split split(double[] vector) {
        double[] rest = vector.clone();
        double[] along = new double[size()];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < along.length; i++) {
                double part = Vectors.dot(q.get(i), rest);
                along[i] += part;
                Vectors.addTo(rest, -part, q.get(i));
            }
        }
        double[] factors = along.clone();
        for (int j = factors.length - 1; j >= 0; j--) {
            double[] column = r.get(j);
            factors[j] /= column[j];
            for (int i = 0; i < j; i++) {
                factors[i] -= factors[j] * column[i];
            }
        }
        return new Split(along, rest, factors);
    }

    /** Appends a vector that has just been split, and has a rest. */
    void add(Split split) {
        double length = Vectors.norm(split.rest());
        double[] column = Arrays.copyOf(split.along(), size() + 1);
        column[size()] = length;
        r.add(column);
        q.add(Far.times(1 / length, split.rest()));
    }

    /** Removes a vector, and makes R triangular again by Givens rotations. */
    void remove(int place) {
        r.remove(place);
        for (int j = place; j < r.size(); j++) {
            double length = Math.hypot(r.get(j)[j], r.get(j)[j + 1]);
            double cos = r.get(j)[j] / length;
            double sin = r.get(j)[j + 1] / length;
            for (double[] column : r.subList(j, r.size())) {
                rotate(column, j, column, j + 1, cos, sin);
            }
            double[] first = q.get(j);
            double[] second = q.get(j + 1);
            for (int k = 0; k < first.length; k++) {
                rotate(first, k, second, k, cos, sin);
            }
        }
        q.remove(q.size() - 1);
    }

    private static void rotate(double[] a, int i, double[] b, int j, double cos, double sin) {
        double first = a[i];
        a[i] = cos * first + sin * b[j];
        b[j] = cos * b[j] - sin * first;
    }
}
