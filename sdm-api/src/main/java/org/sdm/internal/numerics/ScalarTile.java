package org.sdm.internal.numerics;

/** The tile in plain Java, in parts of 4 × 2 whose sums stay in registers. */
final class ScalarTile implements Tile {
    private static final long MARKED_NAN = 0x7ff8_0000_0000_0001L;

    /**
     * Whether {@link Math#fma} is an instruction, and not the JDK's imitation, which is a thousand times slower. Only the
     * instruction passes on the payload of a NaN.
     */
    static final boolean FUSED =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED_NAN), 1, 0)) == MARKED_NAN;

    @Override
    public void subtract(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int cStart) {
        for (int j = 0; j < SIDE; j += 2) {
            for (int i = 0; i < SIDE; i += 4) {
                subtractPart(depth, a, aStart + i, b, bStart + j, c, cStart + SIDE * j + i);
            }
        }
    }

    private static void subtractPart(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int at) {
        double left0 = -c[at];
        double left1 = -c[at + 1];
        double left2 = -c[at + 2];
        double left3 = -c[at + 3];
        double right0 = -c[at + SIDE];
        double right1 = -c[at + SIDE + 1];
        double right2 = -c[at + SIDE + 2];
        double right3 = -c[at + SIDE + 3];
        int end = aStart + SIDE * depth;
        int toB = bStart - aStart;
        for (int k = aStart; k < end; k += SIDE) {
            double left = b[k + toB];
            double right = b[k + toB + 1];
            double a0 = a[k];
            left0 = multiplyAdd(a0, left, left0);
            right0 = multiplyAdd(a0, right, right0);
            double a1 = a[k + 1];
            left1 = multiplyAdd(a1, left, left1);
            right1 = multiplyAdd(a1, right, right1);
            double a2 = a[k + 2];
            left2 = multiplyAdd(a2, left, left2);
            right2 = multiplyAdd(a2, right, right2);
            double a3 = a[k + 3];
            left3 = multiplyAdd(a3, left, left3);
            right3 = multiplyAdd(a3, right, right3);
        }
        c[at] = -left0;
        c[at + 1] = -left1;
        c[at + 2] = -left2;
        c[at + 3] = -left3;
        c[at + SIDE] = -right0;
        c[at + SIDE + 1] = -right1;
        c[at + SIDE + 2] = -right2;
        c[at + SIDE + 3] = -right3;
    }

    private static double multiplyAdd(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }
}
