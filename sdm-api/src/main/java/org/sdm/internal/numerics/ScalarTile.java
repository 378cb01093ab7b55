package org.sdm.internal.numerics;

/** The tile in plain Java, in parts of 4 × 2 whose sums stay in registers. */
final class ScalarTile implements Tile {
    @Override
    public void subtract(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int cStart) {
        for (int j = 0; j < SIDE; j += 2) {
            for (int i = 0; i < SIDE; i += 4) {
                subtractPart(depth, a, aStart + i, b, bStart + j, c, cStart + SIDE * j + i);
            }
        }
    }

    private static void subtractPart(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int at) {
        double left0 = c[at];
        double left1 = c[at + 1];
        double left2 = c[at + 2];
        double left3 = c[at + 3];
        double right0 = c[at + SIDE];
        double right1 = c[at + SIDE + 1];
        double right2 = c[at + SIDE + 2];
        double right3 = c[at + SIDE + 3];
        for (int k = 0; k < SIDE * depth; k += SIDE) {
            double left = b[bStart + k];
            double right = b[bStart + k + 1];
            double a0 = a[aStart + k];
            left0 -= a0 * left;
            right0 -= a0 * right;
            double a1 = a[aStart + k + 1];
            left1 -= a1 * left;
            right1 -= a1 * right;
            double a2 = a[aStart + k + 2];
            left2 -= a2 * left;
            right2 -= a2 * right;
            double a3 = a[aStart + k + 3];
            left3 -= a3 * left;
            right3 -= a3 * right;
        }
        c[at] = left0;
        c[at + 1] = left1;
        c[at + 2] = left2;
        c[at + 3] = left3;
        c[at + SIDE] = right0;
        c[at + SIDE + 1] = right1;
        c[at + SIDE + 2] = right2;
        c[at + SIDE + 3] = right3;
    }
}
