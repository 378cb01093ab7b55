package org.sdm.internal.numerics;

/** The D of LDLᵀ, with the sign that each pivot must have. A pivot that fails is made infinite, in effect. */
final class Pivots {
    /** A pivot that is this small beside the terms that made it is no more than a few of their rounding errors. */
    static final double NOISE = 0x1p-52;

    final double[] values;
    final double[] inverses;
    /** For each pivot, the sum of the sizes of the terms that have gone into it. */
    final double[] magnitudes;

    final boolean[] positive;
    private final double noise;
    private int repaired;

    /** A pivot fails unless it has its sign and exceeds {@code noise} times its magnitude. */
    Pivots(int size, double noise) {
        this.noise = noise;
        values = new double[size];
        inverses = new double[size];
        magnitudes = new double[size];
        positive = new boolean[size];
    }

    /** Takes the k-th pivot, and returns its inverse. That is 0 for one that fails, which so drops its column. */
    double accept(int k, double pivot) {
        boolean sound = (positive[k] ? pivot : -pivot) > noise * magnitudes[k] + Double.MIN_NORMAL;
        repaired += sound ? 0 : 1;
        values[k] = sound ? pivot : positive[k] ? Double.MAX_VALUE : -Double.MAX_VALUE;
        inverses[k] = sound ? 1 / pivot : 0;
        return inverses[k];
    }

    int repaired() {
        return repaired;
    }

    void restart() {
        repaired = 0;
    }
}
