package org.sdm.core.internal.lazy;

/** The constraint Σ values_i·x[columns_i] ≤ upper, with its violation where it was found. */
record Cut(int[] columns, double[] values, double upper, double violation) {
    // A sum of some thousand rounded products can be relied on no further.
    private static final double ROUNDING = 1e-12;

    /** Hashes a cut's first entries, whatever their order and any zeros among them. A collision only loses a cut. */
    static long key(int[] columns, double[] values, int count, double upper) {
        long key = mix(-1, upper);
        for (int e = 0; e < count; e++) {
            key += values[e] == 0 ? 0 : mix(columns[e], values[e]);
        }
        return key;
    }

    /** The finalizer of SplitMix64. */
    static long mix(long place, double value) {
        long bits = Double.doubleToLongBits(value + 0) + place * 0x9e3779b97f4a7c15L;
        bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
        return bits ^ bits >>> 31;
    }

    long key() {
        return key(columns, values, columns.length, upper);
    }

    /** Returns whether every ray in this direction breaks the cut in the end. */
    boolean blocks(double[] direction) {
        double slope = 0;
        double size = 0;
        for (int e = 0; e < columns.length; e++) {
            slope += values[e] * direction[columns[e]];
            size += Math.abs(values[e] * direction[columns[e]]);
        }
        return slope > ROUNDING * size;
    }
}
