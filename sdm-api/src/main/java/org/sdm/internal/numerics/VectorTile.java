package org.sdm.internal.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The tile on the Vector API, in parts of two vectors by four columns. Only {@link VectorModule} may load it. */
final class VectorTile implements Tile {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;
    private static final int LANES = SPECIES.length();

    VectorTile() {
        if (DoubleVector.SPECIES_PREFERRED.length() < LANES) {
            throw new UnsupportedOperationException("this processor would only emulate vectors");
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
        DoubleVector upper0 = DoubleVector.fromArray(SPECIES, c, at);
        DoubleVector lower0 = DoubleVector.fromArray(SPECIES, c, at + LANES);
        DoubleVector upper1 = DoubleVector.fromArray(SPECIES, c, at + SIDE);
        DoubleVector lower1 = DoubleVector.fromArray(SPECIES, c, at + SIDE + LANES);
        DoubleVector upper2 = DoubleVector.fromArray(SPECIES, c, at + 2 * SIDE);
        DoubleVector lower2 = DoubleVector.fromArray(SPECIES, c, at + 2 * SIDE + LANES);
        DoubleVector upper3 = DoubleVector.fromArray(SPECIES, c, at + 3 * SIDE);
        DoubleVector lower3 = DoubleVector.fromArray(SPECIES, c, at + 3 * SIDE + LANES);
        for (int k = 0; k < SIDE * depth; k += SIDE) {
            DoubleVector upper = DoubleVector.fromArray(SPECIES, a, aStart + k);
            DoubleVector lower = DoubleVector.fromArray(SPECIES, a, aStart + k + LANES);
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, b[bStart + k]);
            upper0 = upper0.sub(upper.mul(b0));
            lower0 = lower0.sub(lower.mul(b0));
            DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[bStart + k + 1]);
            upper1 = upper1.sub(upper.mul(b1));
            lower1 = lower1.sub(lower.mul(b1));
            DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[bStart + k + 2]);
            upper2 = upper2.sub(upper.mul(b2));
            lower2 = lower2.sub(lower.mul(b2));
            DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[bStart + k + 3]);
            upper3 = upper3.sub(upper.mul(b3));
            lower3 = lower3.sub(lower.mul(b3));
        }
        upper0.intoArray(c, at);
        lower0.intoArray(c, at + LANES);
        upper1.intoArray(c, at + SIDE);
        lower1.intoArray(c, at + SIDE + LANES);
        upper2.intoArray(c, at + 2 * SIDE);
        lower2.intoArray(c, at + 2 * SIDE + LANES);
        upper3.intoArray(c, at + 3 * SIDE);
        lower3.intoArray(c, at + 3 * SIDE + LANES);
    }
}
