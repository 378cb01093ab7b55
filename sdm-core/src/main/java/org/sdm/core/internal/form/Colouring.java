package org.sdm.core.internal.form;

import java.util.Optional;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.system.Problems;

/** Sorts a family's terms greedily into sets that share no variable. */
final class Colouring {
    /** A variable remembers its colours in one long. */
    static final int MOST_COLOURS = Long.SIZE;

    private final Rows rows;
    private final long[] used;
    private final int[] columns;
    private final double[] values;

    private Colouring(Rows rows) {
        this.rows = rows;
        used = new long[rows.columns()];
        columns = new int[rows.maxNonzeros()];
        values = new double[columns.length];
    }

    /** Returns each set's terms in ascending order, or gives up as soon as there would be more sets than this. */
    static Optional<int[][]> of(Terms family, int most) {
        Colouring colouring = new Colouring(family.rows());
        byte[] colours = new byte[family.size()];
        int[] sizes = new int[MOST_COLOURS];
        int count = 0;
        for (int j = 0; j < colours.length; j++) {
            int from = Problems.firstRow(family, j);
            int to = Problems.firstRow(family, j + 1);
            int colour = Long.numberOfTrailingZeros(~colouring.mark(from, to, 0));
            if (colour >= Math.min(most, MOST_COLOURS)) {
                return Optional.empty();
            }
            colouring.mark(from, to, 1L << colour);
            colours[j] = (byte) colour;
            sizes[colour]++;
            count = Math.max(count, colour + 1);
        }
        int[][] sets = new int[count][];
        for (int colour = 0; colour < count; colour++) {
            sets[colour] = new int[sizes[colour]];
        }
        for (int j = colours.length - 1; j >= 0; j--) {
            sets[colours[j]][--sizes[colours[j]]] = j;
        }
        return Optional.of(sets);
    }

    /** Adds colours to the variables of these rows, and returns all that they have. */
    private long mark(int from, int to, long colours) {
        long found = 0;
        for (int row = from; row < to; row++) {
            for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                if (values[e] != 0) {
                    used[columns[e]] |= colours;
                    found |= used[columns[e]];
                }
            }
        }
        return found;
    }
}
