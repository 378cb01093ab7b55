package org.sdm.apps.models;

import java.util.Arrays;
import org.sdm.api.rows.Rows;

/**
 * A block of rows for each pixel of one {@linkplain PixelGrid#sites colour}, made of the forward differences Dx and Dy, which are zero in the image's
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

    /** Adds right·Dx + down·Dy at a variable that has both neighbours, as {@link #addRun} does. */
    final void addDifferences(int at, double right, double down, double su, double[] u, double sv, double[] v) {
        double uHere = u[at] - su * (right + down);
        double uRight = u[at + 1] + su * right;
        double uBelow = u[at + width] + su * down;
        double vHere = v[at] - sv * (right + down);
        double vRight = v[at + 1] + sv * right;
        v[at + width] += sv * down;
        v[at] = vHere;
        v[at + 1] = vRight;
        u[at] = uHere;
        u[at + 1] = uRight;
        u[at + width] = uBelow;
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

    /**
     * Writes the products of the blocks of a run to {@code out}, from {@code at} on. A run is {@code count} pixels of one
     * colour in one line of the image, which all have both neighbours.
     */
    abstract void multiplyRun(int pixel, int count, double[] x, double[] out, int at);

    /**
     * Adds the rows of a run, each times its coefficient, to u with the scale su and to v with sv. The coefficients start
     * at {@code at}. A block's entries are all read before any is written, which is faster, and u is written last.
     */
    abstract void addRun(
            int pixel, int count, double[] coefficients, int at, double su, double[] u, double sv, double[] v);

    /** Returns the length of the run that starts at this row and ends before {@code to}, which may be 0. */
    private int runAt(int row, int to) {
        int site = sites[row / blockSize];
        if (row % blockSize != 0 || (site & RIGHT) == 0 || (site & DOWN) == 0) {
            return 0;
        }
        return Math.min((to - row) / blockSize, 1 + (width - 2 - pixel(site) % width) / PixelGrid.COLOURS);
    }

    @Override
    public final void multiply(int from, int to, double[] x, double[] out) {
        for (int row = from; row < to; ) {
            int count = runAt(row, to);
            if (count > 0) {
                multiplyRun(pixel(sites[row / blockSize]), count, x, out, row - from);
                row += count * blockSize;
            } else {
                out[row - from] = dot(row, x);
                row++;
            }
        }
    }

    @Override
    public final void addTransposed(int from, int to, double[] coefficients, double scale, double[] x) {
        addTransposedPair(from, to, coefficients, scale, x, 0, x);
    }

    @Override
    public final void addTransposedPair(
            int from, int to, double[] coefficients, double su, double[] u, double sv, double[] v) {
        for (int row = from; row < to; ) {
            int count = runAt(row, to);
            if (count > 0) {
                addRun(pixel(sites[row / blockSize]), count, coefficients, row - from, su, u, sv, v);
                row += count * blockSize;
            } else {
                addToPair(row, su * coefficients[row - from], u, sv * coefficients[row - from], v);
                row++;
            }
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
