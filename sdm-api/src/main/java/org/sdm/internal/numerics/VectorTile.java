package org.sdm.internal.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The tile on the Vector API, in parts of two vectors by four columns. Only {@link VectorModule} may load it. */
final class VectorTile implements Tile {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;
    private static final int LANES = SPECIES.length();

    VectorTile() {
        if (!ScalarTile.FUSED || DoubleVector.SPECIES_PREFERRED.length() < LANES) {
            throw new UnsupportedOperationException("this processor would only emulate fused vector operations");
        }
    }

    @Override
    public void subtract(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int cStart) {
        for (int j = 0; j < SIDE; j += 4) {
            for (int i = 0; i < SIDE; i += 2 * LANES) {
                subtractPart(depth, a, aStart + i, b, bStart + j, c, cStart + SIDE * j + i);
            }
        }
    }

    /** It calls no helper, since one that is not inlined would put the vectors on the heap. */
    private static void subtractPart(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int at) {
        DoubleVector upper0 = DoubleVector.fromArray(SPECIES, c, at).neg();
        DoubleVector lower0 = DoubleVector.fromArray(SPECIES, c, at + LANES).neg();
        DoubleVector upper1 = DoubleVector.fromArray(SPECIES, c, at + SIDE).neg();
        DoubleVector lower1 =
                DoubleVector.fromArray(SPECIES, c, at + SIDE + LANES).neg();
        DoubleVector upper2 = DoubleVector.fromArray(SPECIES, c, at + 2 * SIDE).neg();
        DoubleVector lower2 =
                DoubleVector.fromArray(SPECIES, c, at + 2 * SIDE + LANES).neg();
        DoubleVector upper3 = DoubleVector.fromArray(SPECIES, c, at + 3 * SIDE).neg();
        DoubleVector lower3 =
                DoubleVector.fromArray(SPECIES, c, at + 3 * SIDE + LANES).neg();
        int end = aStart + SIDE * depth;
        int toB = bStart - aStart;
        for (int k = aStart; k < end; k += SIDE) {
            DoubleVector upper = DoubleVector.fromArray(SPECIES, a, k);
            DoubleVector lower = DoubleVector.fromArray(SPECIES, a, k + LANES);
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, b[k + toB]);
            upper0 = upper.fma(b0, upper0);
            lower0 = lower.fma(b0, lower0);
            DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[k + toB + 1]);
            upper1 = upper.fma(b1, upper1);
            lower1 = lower.fma(b1, lower1);
            DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[k + toB + 2]);
            upper2 = upper.fma(b2, upper2);
            lower2 = lower.fma(b2, lower2);
            DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[k + toB + 3]);
            upper3 = upper.fma(b3, upper3);
            lower3 = lower.fma(b3, lower3);
        }
        upper0.neg().intoArray(c, at);
        lower0.neg().intoArray(c, at + LANES);
        upper1.neg().intoArray(c, at + SIDE);
        lower1.neg().intoArray(c, at + SIDE + LANES);
        upper2.neg().intoArray(c, at + 2 * SIDE);
        lower2.neg().intoArray(c, at + 2 * SIDE + LANES);
        upper3.neg().intoArray(c, at + 3 * SIDE);
        lower3.neg().intoArray(c, at + 3 * SIDE + LANES);
    }
}
