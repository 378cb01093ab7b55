package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Tile.SIDE;

/** Turns a panel that has had all updates from earlier columns into its columns of L, one strip after another. */
final class PanelElimination {
    private final Workers workers;
    private final Pivots pivots;
    /** L·D for the square at the panel's top, laid out as the panel is. */
    private final double[] scaled;

    PanelElimination(Workers workers, Pivots pivots, int mostWidth) {
        this.workers = workers;
        this.pivots = pivots;
        scaled = new double[Panel.padded(mostWidth) * mostWidth];
    }

    /** Eliminates the panel whose first pivot has this index. */
    void eliminate(Panel panel, int first) {
        if (panel.width == 1) {
            double inverse = pivots.accept(first, panel.entries[0]);
            for (int i = 1; i < panel.height(); i++) {
                panel.entries[i] *= inverse;
            }
            return;
        }
        int square = Panel.padded(panel.width) / SIDE;
        for (int strip = 0; strip < square; strip++) {
            solveStrip(panel, first, strip, workers.scratch());
            eliminateCorner(panel, first, strip);
        }
        if (square < panel.strips()) {
            long work = (long) (panel.height() - panel.width) * panel.width * panel.width / 2;
            workers.run(square, panel.strips(), work, (from, to, scratch) -> {
                for (int strip = from; strip < to; strip++) {
                    solveStrip(panel, first, strip, scratch);
                }
            });
        }
    }

    /** Finishes the columns of a strip that lie left of the diagonal's tile. */
    private void solveStrip(Panel panel, int first, int strip, double[] scratch) {
        double[] entries = panel.entries;
        int start = panel.stripStart(strip);
        int end = Math.min(panel.width, SIDE * strip);
        for (int left = 0; left < end; left += SIDE) {
            subtractEarlierColumns(panel, start, left, scratch);
            for (int j = left; j < Math.min(left + SIDE, end); j++) {
                int factors = panel.place(j, left);
                double inverse = pivots.inverses[first + j];
                Strips.subtractProduct(
                        j - left,
                        entries,
                        start + SIDE * left,
                        scaled,
                        factors,
                        SIDE,
                        entries,
                        start + SIDE * j,
                        inverse);
            }
        }
    }

    /** Updates the tile of a strip that begins at the column {@code left}. */
    private void subtractEarlierColumns(Panel panel, int start, int left, double[] scratch) {
        if (left == 0) {
            return;
        }
        double[] entries = panel.entries;
        int at = start + SIDE * left;
        if (left + SIDE <= panel.width) {
            workers.tile().subtract(left, entries, start, scaled, left * panel.width, entries, at);
        } else {
            System.arraycopy(entries, at, scratch, 0, SIDE * (panel.width - left));
            workers.tile().subtract(left, entries, start, scaled, left * panel.width, scratch, 0);
            System.arraycopy(scratch, 0, entries, at, SIDE * (panel.width - left));
        }
    }

    /** Finishes the tile on the diagonal. */
    private void eliminateCorner(Panel panel, int first, int strip) {
        double[] entries = panel.entries;
        int top = SIDE * strip;
        int start = panel.stripStart(strip);
        int columns = Math.min(SIDE, panel.width - top);
        int rows = Math.min(SIDE, panel.height() - top);
        for (int k = 0; k < top; k++) {
            for (int i = 0; i < columns; i++) {
                int at = start + SIDE * k + i;
                scaled[at] = entries[at] * pivots.values[first + k];
                pivots.magnitudes[first + top + i] += Math.abs(scaled[at] * entries[at]);
            }
        }
        subtractEarlierColumns(panel, start, top, workers.scratch());
        for (int k = 0; k < columns; k++) {
            int column = start + SIDE * (top + k);
            double inverse = pivots.accept(first + top + k, entries[column + k]);
            for (int i = k + 1; i < rows; i++) {
                entries[column + i] *= inverse;
            }
            for (int j = k + 1; j < columns; j++) {
                double factor = entries[column + j] * pivots.values[first + top + k];
                scaled[column + j] = factor;
                pivots.magnitudes[first + top + j] += Math.abs(factor * entries[column + j]);
                int other = column + SIDE * (j - k);
                for (int i = j; i < rows; i++) {
                    entries[other + i] -= entries[column + i] * factor;
                }
            }
        }
    }
}
