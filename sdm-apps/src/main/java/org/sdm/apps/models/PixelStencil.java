package org.sdm.apps.models;

import java.util.Arrays;
import org.sdm.api.rows.Rows;

/**
 * A block of rows for each of some pixels, made of the forward differences Dx and Dy, which are zero in the image's
 * last column and row. The variables are planes of the image's size, each named by the index at which it starts.
 */
abstract class PixelStencil extends Rows {
    /** The direction of Dx, and a site's bit that says there is a neighbour that way. */
    static final int RIGHT = 1;
    /** The same for Dy. */
    static final int DOWN = 2;

    final int[] sites;
    final int width;
    private final int blockSize;
    private final long nonzeros;
    private final int maxNonzeros;

    /** Takes the most entries that each row of a block has. */
    PixelStencil(int[] sites, int width, int variables, int... entries) {
        super(sites.length * entries.length, variables);
        this.sites = sites;
        this.width = width;
        blockSize = entries.length;
        nonzeros = (long) sites.length * Arrays.stream(entries).sum();
        maxNonzeros = sites.length == 0 ? 0 : Arrays.stream(entries).max().orElseThrow();
    }

    /** Packs a pixel's index with the neighbours it has, which spares the loops a division. */
    static int site(int pixel, boolean hasRight, boolean hasDown) {
        return pixel << 2 | (hasRight ? RIGHT : 0) | (hasDown ? DOWN : 0);
    }

    static int pixel(int site) {
        return site >> 2;
    }

    /** Returns whether the site has both neighbours. */
    static boolean isInner(int site) {
        return (site & (RIGHT | DOWN)) == (RIGHT | DOWN);
    }

    /** Returns 1 if the site has a neighbour in this direction, and 0 if not. */
    static int neighbours(int site, int direction) {
        return (site & direction) == 0 ? 0 : 1;
    }

    final int blockSize() {
        return blockSize;
    }

    private int stride(int direction) {
        return direction == RIGHT ? 1 : width;
    }

    final double difference(int site, int direction, int plane, double[] x) {
        int at = plane + pixel(site);
        return (site & direction) == 0 ? 0 : x[at + stride(direction)] - x[at];
    }

    final void addDifference(int site, int direction, int plane, double scale, double[] x) {
        if ((site & direction) != 0) {
            int at = plane + pixel(site);
            x[at] -= scale;
            x[at + stride(direction)] += scale;
        }
    }

    /** Appends the columns of a difference to the {@code count} that are there, and returns the new count. */
    final int appendColumns(int site, int direction, int plane, int[] columns, int count) {
        if ((site & direction) == 0) {
            return count;
        }
        columns[count] = plane + pixel(site);
        columns[count + 1] = columns[count] + stride(direction);
        return count + 2;
    }

    /** Writes the values that go with those columns. */
    static void fillValues(double[] values, int count, double factor) {
        for (int k = 0; k < count; k += 2) {
            values[k] = -factor;
            values[k + 1] = factor;
        }
    }

    /** Does {@link #multiply(int, int, double[], double[])} for a range of whole blocks. */
    abstract void multiplyBlocks(int from, int to, double[] x, double[] out);

    /** Does {@link #addTransposed(int, int, double[], double, double[])} for a range of whole blocks. */
    abstract void addBlocks(int from, int to, double[] coefficients, double scale, double[] x);

    @Override
    public final void multiply(int from, int to, double[] x, double[] out) {
        if (from % blockSize == 0 && to % blockSize == 0) {
            multiplyBlocks(from / blockSize, to / blockSize, x, out);
        } else {
            super.multiply(from, to, x, out);
        }
    }

    @Override
    public final void addTransposed(int from, int to, double[] coefficients, double scale, double[] x) {
        if (from % blockSize == 0 && to % blockSize == 0) {
            addBlocks(from / blockSize, to / blockSize, coefficients, scale, x);
        } else {
            super.addTransposed(from, to, coefficients, scale, x);
        }
    }

    @Override
    public final long nonzeros() {
        return nonzeros;
    }

    @Override
    public final int maxNonzeros() {
        return maxNonzeros;
    }
}
