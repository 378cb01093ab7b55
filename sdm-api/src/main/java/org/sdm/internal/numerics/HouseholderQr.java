package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Tile.SIDE;

import java.util.Arrays;

/**
 * A = QR for a dense matrix with at least as many rows as columns, where Q is a product of reflections I − τvvᵀ. They
 * are found a block at a time, and reach the later columns through two products. Columns are not exchanged.
 */
public final class HouseholderQr {
    // Finding a block costs its width in plain multiply-adds for each entry, and applying it a sweep over the rest.
    private static final int BLOCK = 32;

    private final int height;
    /** Each column holds that of R down to the diagonal, and below it v, whose first entry is 1. */
    private final double[][] columns;

    private final double[] taus;

    /** Factors a matrix that is given by rows. */
    public static HouseholderQr of(double[][] rows, int width, int threads) {
        Workers workers = new Workers(threads);
        workers.use(TileChoice.forWork((double) rows.length * width * width));
        return new HouseholderQr(rows, width, workers);
    }

    HouseholderQr(double[][] rows, int width, Workers workers) {
        if (rows.length < width) {
            throw new IllegalArgumentException(rows.length + " rows are too few for " + width + " columns");
        }
        height = rows.length;
        columns = new double[width][height];
        taus = new double[width];
        Panel transposed = new Panel(width, Panel.padded(height));
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                transposed.entries[transposed.place(j, i)] = rows[i][j];
            }
        }
        for (int first = 0; first < width; first += BLOCK) {
            for (int j = first; j < Math.min(first + BLOCK, width); j++) {
                for (int i = 0; i < height; i++) {
                    columns[j][i] = transposed.entries[transposed.place(j, i)];
                }
                for (int k = first; k < j; k++) {
                    reflect(k, columns[j]);
                }
                findReflection(j);
            }
            if (first + BLOCK < width) {
                reflectLaterColumns(transposed, first, workers);
            }
        }
    }

    private void findReflection(int j) {
        double[] column = columns[j];
        double largest = 0;
        for (int i = j; i < height; i++) {
            largest = Math.max(largest, Math.abs(column[i]));
        }
        if (largest == 0) {
            return;
        }
        double squares = 0;
        for (int i = j; i < height; i++) {
            double scaled = column[i] / largest;
            squares += scaled * scaled;
        }
        double diagonal = -Math.copySign(largest * Math.sqrt(squares), column[j]);
        double head = column[j] - diagonal;
        for (int i = j + 1; i < height; i++) {
            column[i] /= head;
        }
        taus[j] = -head / diagonal;
        column[j] = diagonal;
    }

    private void reflect(int k, double[] x) {
        double[] v = columns[k];
        double along = x[k];
        for (int i = k + 1; i < height; i++) {
            along += v[i] * x[i];
        }
        along *= taus[k];
        x[k] -= along;
        for (int i = k + 1; i < height; i++) {
            x[i] -= along * v[i];
        }
    }

    /** A column a loses Σ y_j·v_j, where y_j = τ_j(a·v_j − Σ y_l·v_l·v_j) over l &lt; j. */
    private void reflectLaterColumns(Panel transposed, int first, Workers workers) {
        int depth = transposed.width - first;
        Panel byRows = new Panel(BLOCK, depth);
        Panel byColumns = new Panel(depth, BLOCK);
        for (int j = 0; j < BLOCK; j++) {
            for (int i = j; i < height - first; i++) {
                double entry = i == j ? 1 : columns[first + j][first + i];
                byRows.entries[byRows.place(j, i)] = entry;
                byColumns.entries[byColumns.place(i, j)] = entry;
            }
        }
        Tile tile = workers.tile();
        Panel overlaps = new Panel(BLOCK, BLOCK);
        for (int strip = 0; strip < overlaps.strips(); strip++) {
            subtractProducts(
                    tile,
                    byRows.entries,
                    byRows.stripStart(strip),
                    byRows,
                    overlaps.entries,
                    overlaps.stripStart(strip));
        }
        long work = 2L * BLOCK * depth * (columns.length - first - BLOCK);
        workers.run((first + BLOCK) / SIDE, transposed.strips(), work, (from, to, scratch) -> {
            double[] y = new double[SIDE * BLOCK];
            for (int strip = from; strip < to; strip++) {
                int start = transposed.stripStart(strip) + SIDE * first;
                Arrays.fill(y, 0);
                subtractProducts(tile, transposed.entries, start, byRows, y, 0);
                for (int j = 0; j < BLOCK; j++) {
                    Strips.subtractProduct(
                            j, y, 0, overlaps.entries, overlaps.place(j, 0), SIDE, y, SIDE * j, -taus[first + j]);
                }
                subtractProducts(tile, y, 0, byColumns, transposed.entries, start);
            }
        });
    }

    /** Subtracts A·Bᵀ from C, where A and C are single strips. */
    private static void subtractProducts(Tile tile, double[] a, int aStart, Panel b, double[] c, int cStart) {
        for (int strip = 0; strip < b.strips(); strip++) {
            tile.subtract(b.width, a, aStart, b.entries, b.stripStart(strip), c, cStart + Tile.AREA * strip);
        }
    }

    /** Returns an entry of R. */
    public double r(int row, int column) {
        return row <= column ? columns[column][row] : 0;
    }

    /** Returns the x that minimizes ‖Ax − b‖. It is not finite if R has a 0 on its diagonal. */
    public double[] leastSquares(double[] b) {
        double[] x = b.clone();
        for (int k = 0; k < columns.length; k++) {
            reflect(k, x);
        }
        for (int k = columns.length - 1; k >= 0; k--) {
            double[] column = columns[k];
            double known = x[k] / column[k];
            x[k] = known;
            for (int i = 0; i < k; i++) {
                x[i] -= known * column[i];
            }
        }
        return Arrays.copyOf(x, columns.length);
    }
}
