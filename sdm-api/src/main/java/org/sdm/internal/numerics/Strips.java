package org.sdm.internal.numerics;

/** Products of a strip of eight rows with one vector, for which a tile would be seven eighths empty. */
final class Strips {
    private Strips() {}

    /** Sets y[i] ← (y[i] − Σ a[8k + i]·x[step·k])·scale over k &lt; depth, for i &lt; 8, each from its own start. */
    static void subtractProduct(
            int depth, double[] a, int aStart, double[] x, int xStart, int step, double[] y, int yStart, double scale) {
        double y0 = y[yStart];
        double y1 = y[yStart + 1];
        double y2 = y[yStart + 2];
        double y3 = y[yStart + 3];
        double y4 = y[yStart + 4];
        double y5 = y[yStart + 5];
        double y6 = y[yStart + 6];
        double y7 = y[yStart + 7];
        for (int k = 0; k < depth; k++) {
            int at = aStart + Tile.SIDE * k;
            double factor = x[xStart + step * k];
            y0 -= a[at] * factor;
            y1 -= a[at + 1] * factor;
            y2 -= a[at + 2] * factor;
            y3 -= a[at + 3] * factor;
            y4 -= a[at + 4] * factor;
            y5 -= a[at + 5] * factor;
            y6 -= a[at + 6] * factor;
            y7 -= a[at + 7] * factor;
        }
        y[yStart] = y0 * scale;
        y[yStart + 1] = y1 * scale;
        y[yStart + 2] = y2 * scale;
        y[yStart + 3] = y3 * scale;
        y[yStart + 4] = y4 * scale;
        y[yStart + 5] = y5 * scale;
        y[yStart + 6] = y6 * scale;
        y[yStart + 7] = y7 * scale;
    }

    /** Sets x[k] −= Σ a[8k + i]·y[i] over i &lt; 8, for k &lt; depth, each from its own start. */
    static void subtractTransposed(int depth, double[] a, int aStart, double[] y, int yStart, double[] x, int xStart) {
        double y0 = y[yStart];
        double y1 = y[yStart + 1];
        double y2 = y[yStart + 2];
        double y3 = y[yStart + 3];
        double y4 = y[yStart + 4];
        double y5 = y[yStart + 5];
        double y6 = y[yStart + 6];
        double y7 = y[yStart + 7];
        for (int k = 0; k < depth; k++) {
            int at = aStart + Tile.SIDE * k;
            x[xStart + k] -= ((a[at] * y0 + a[at + 1] * y1) + (a[at + 2] * y2 + a[at + 3] * y3))
                    + ((a[at + 4] * y4 + a[at + 5] * y5) + (a[at + 6] * y6 + a[at + 7] * y7));
        }
    }
}
