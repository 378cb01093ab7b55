package org.sdm.internal.numerics;

/**
 * The product that does nearly all the work of a factorization. Every implementation adds the products one by one to
 * the negated entry, so all give the same bits. Each step rounds once, or twice if the processor cannot fuse it.
 */
interface Tile {
    /** The rows and columns of a tile, which are also the rows of a {@link Panel}'s strip. */
    int SIDE = 8;

    int AREA = SIDE * SIDE;

    /** Sets c[8j + i] −= Σ a[8k + i]·b[8k + j] over k &lt; depth, for i, j &lt; 8, each array from its own start. */
    void subtract(int depth, double[] a, int aStart, double[] b, int bStart, double[] c, int cStart);
}
