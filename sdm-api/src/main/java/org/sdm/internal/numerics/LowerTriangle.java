package org.sdm.internal.numerics;

import static org.sdm.internal.numerics.Panel.MAX_WIDTH;
import static org.sdm.internal.numerics.Tile.SIDE;

/** The lower triangle of a dense symmetric matrix, as panels that each start at the diagonal. */
final class LowerTriangle {
    final int size;
    final Panel[] panels;

    LowerTriangle(int size) {
        this.size = size;
        panels = new Panel[(size + MAX_WIDTH - 1) / MAX_WIDTH];
        for (int p = 0; p < panels.length; p++) {
            int height = size - p * MAX_WIDTH;
            panels[p] = new Panel(height, Math.min(height, MAX_WIDTH));
        }
    }

    /** Sets a row, up to the diagonal. */
    void setRow(int row, double[] values) {
        for (int first = 0; first <= row; first += MAX_WIDTH) {
            Panel panel = panels[first / MAX_WIDTH];
            int start = panel.place(row - first, 0);
            int count = Math.min(panel.width, row - first + 1);
            for (int k = 0; k < count; k++) {
                panel.entries[start + SIDE * k] = values[first + k];
            }
        }
    }
}
