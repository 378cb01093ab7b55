package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.RowSource;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.LongProduct;
import org.sdm.core.internal.math.LongVector;

/** The rows of AT, from those for an earlier T and the directions T_k that have changed since. */
final class TurnedRows implements RowSource {
    // The share of the heap that the new columns may take to be formed only once.
    private static final int KEPT_SHARE = 16;

    private final Rows given;
    private final Rows earlier;
    private final boolean[] changed;
    private final int[] formed;
    private final LongProduct product;
    private final double @Nullable [][] kept;

    private TurnedRows(Rows given, Rows earlier, boolean[] changed, int[] formed, IntFunction<LongVector> directions) {
        this.given = given;
        this.earlier = earlier;
        this.changed = changed;
        this.formed = formed;
        product = new LongProduct(Arrays.stream(formed).mapToObj(directions).toList(), changed.length);
        long bytes = (long) Double.BYTES * given.size() * (formed.length + 3);
        kept = bytes <= Runtime.getRuntime().maxMemory() / KEPT_SHARE
                ? IntStream.range(0, given.size())
                        .mapToObj(row -> product.times(given, row))
                        .toArray(double[][]::new)
                : null;
    }

    /** Returns the earlier rows with each changed column formed anew from A in extended precision, or 0 if it is flat. */
    static Rows of(Rows given, Rows earlier, boolean[] changed, boolean[] flat, IntFunction<LongVector> directions) {
        int width = changed.length;
        int[] formed =
                IntStream.range(0, width).filter(k -> changed[k] && !flat[k]).toArray();
        int longest = Math.min(width, earlier.maxNonzeros() + formed.length);
        TurnedRows source = new TurnedRows(given, earlier, changed, formed, directions);
        return Rows.from(
                source, given.size(), width, longest, Runtime.getRuntime().maxMemory());
    }

    @Override
    public int read(int row, int[] columns, double[] values) {
        int[] oldColumns = new int[earlier.nonzeros(row)];
        double[] oldValues = new double[oldColumns.length];
        int old = earlier.copyRow(row, oldColumns, oldValues);
        double[] newValues = kept != null ? kept[row] : product.times(given, row);
        int count = 0;
        for (int e = 0, next = 0; e < old || next < formed.length; ) {
            boolean isNew = next < formed.length && (e == old || formed[next] <= oldColumns[e]);
            int column = isNew ? formed[next++] : oldColumns[e++];
            double value = isNew ? newValues[next - 1] : changed[column] ? 0 : oldValues[e - 1];
            if (value != 0) {
                columns[count] = column;
                values[count++] = value;
            }
        }
        return count;
    }
}
