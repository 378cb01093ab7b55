package org.sdm.newton.internal.path;

/** The algebra of the second-order cone, on the entries {@code from} to {@code to} − 1 of longer vectors. */
final class Cone {
    private Cone() {}

    /** Returns a₁·b₁, the product without the first entries. */
    static double tailDot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from + 1; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns √(a₀² − ‖a₁‖²). */
    static double depth(double[] a, int from, int to) {
        double tail = Math.sqrt(tailDot(a, a, from, to));
        return Math.sqrt((a[from] - tail) * (a[from] + tail));
    }

    /** Writes scale times the hyperbolic rotation of v that takes (1, 0) to w, or its inverse for a sign of −1. */
    static void rotate(double[] w, double sign, double scale, double[] v, double[] out, int from, int to) {
        double along = sign * tailDot(w, v, from, to);
        double factor = sign * (v[from] + along / (1 + w[from]));
        out[from] = scale * (w[from] * v[from] + along);
        for (int i = from + 1; i < to; i++) {
            out[i] = scale * (v[i] + factor * w[i]);
        }
    }

    /** Overwrites d with the u for which a∘u = d, given a₀² − ‖a₁‖². */
    static void divide(double[] a, double determinant, double[] d, int from, int to) {
        double first = (a[from] * d[from] - tailDot(a, d, from, to)) / determinant;
        d[from] = first;
        for (int i = from + 1; i < to; i++) {
            d[i] = (d[i] - first * a[i]) / a[from];
        }
    }

    /** Returns 1/α for the α at which a + α·move leaves the cone, or a number below 0 if it never does. */
    static double inverseReach(double[] a, double depth, double[] move, int from, int to) {
        double first = (a[from] * move[from] - tailDot(a, move, from, to)) / depth;
        double factor = (first + move[from]) / (a[from] + depth);
        double squares = 0;
        for (int i = from + 1; i < to; i++) {
            double entry = move[i] - factor * a[i];
            squares += entry * entry;
        }
        return (Math.sqrt(squares) - first) / depth;
    }

    /** Returns the s &gt; 0 with s − product / s = difference. */
    static double slackOnPath(double difference, double product) {
        double root = Math.sqrt(difference * difference + 4 * product);
        return difference > 0 ? (difference + root) / 2 : 2 * product / (root - difference);
    }
}
