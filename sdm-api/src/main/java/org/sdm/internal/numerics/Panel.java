package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Tile.SIDE;

import java.util.Arrays;

/**
 * A matrix of few columns, stored as a {@link Tile} reads and writes it, so that a factor is never repacked: in strips of
 * eight rows, each strip by columns. Rows of zeros fill the last strip. As part of a factor, a panel starts at the
 * diagonal, and its entries on and above the diagonal mean nothing.
 */
final class Panel {
    /** Two strips of this width fit in a first-level cache, and a square in a second-level one. */
    static final int MAX_WIDTH = 128;

    /** For a panel that is filled by columns. It is no power of two, so that strips fall in different sets of a cache. */
    static final int BATCH_WIDTH = 120;

    final double[] entries;
    final int width;
    private int height;

    Panel(int height, int width) {
        this.height = height;
        this.width = width;
        entries = new double[Math.multiplyExact(padded(height), width)];
    }

    /** Returns the least multiple of eight that holds so many rows. */
    static int padded(int rows) {
        return (rows + SIDE - 1) & -SIDE;
    }

    /** Returns where a row starts in a panel of this width. Its entries lie eight apart. */
    static int rowStart(int row, int width) {
        return (row & -SIDE) * width + (row & (SIDE - 1));
    }

    int height() {
        return height;
    }

    int strips() {
        return padded(height) / SIDE;
    }

    int stripStart(int strip) {
        return strip * SIDE * width;
    }

    int place(int row, int column) {
        return rowStart(row, width) + SIDE * column;
    }

    /** Becomes a panel of zeros, no higher than it was made. */
    void clear(int newHeight) {
        height = newHeight;
        Arrays.fill(entries, 0, padded(height) * width, 0);
    }

    /** Applies this panel's part of L⁻¹ to the entries of y from {@code start}, which must cover whole strips. */
    void forward(double[] y, int start) {
        for (int top = 0; top < height; top += SIDE) {
            int strip = top * width;
            if (top > 0) {
                Strips.subtractProduct(Math.min(top, width), entries, strip, y, start, 1, y, start + top, 1);
            }
            int end = Math.min(top + SIDE, height);
            for (int k = top; k < Math.min(end, width); k++) {
                double known = y[start + k];
                for (int i = k + 1; i < end; i++) {
                    y[start + i] -= entries[strip + SIDE * k + i - top] * known;
                }
            }
        }
    }

    /** Applies this panel's part of L⁻ᵀ to the entries of y from {@code start}, which zeros must pad to whole strips. */
    void backward(double[] y, int start) {
        for (int top = padded(height) - SIDE; top >= 0; top -= SIDE) {
            int strip = top * width;
            int end = Math.min(top + SIDE, height);
            for (int k = Math.min(end, width) - 1; k >= top; k--) {
                double rest = y[start + k];
                for (int i = end - 1; i > k; i--) {
                    rest -= entries[strip + SIDE * k + i - top] * y[start + i];
                }
                y[start + k] = rest;
            }
            if (top > 0) {
                Strips.subtractTransposed(Math.min(top, width), entries, strip, y, start + top, y, start);
            }
        }
    }
}
