package org.sdm.api.rows;

import java.util.Arrays;

/**
 * Rows that are too large for the heap, and are fetched from their source at each use. They sum in the order of the
 * storage that {@link RowsBuilder} would choose, so the size of the heap changes no bit.
 */
final class StreamedRows extends Rows {
    /** A solve may hold the data, a scaled copy, a transpose and working sets at once. */
    private static final int COPIES_THAT_MUST_FIT = 8;

    private final RowSource source;
    private final boolean dense;
    /** The nonzeros of each sparse row; empty for dense rows. */
    private final int[] counts;

    private final long nonzeros;
    private final long heapBytes;
    private final ThreadLocal<Entries> scratch;

    private record Entries(int[] columns, double[] values) {
        Entries(int room) {
            this(new int[room], new double[room]);
        }
    }

    private StreamedRows(
            int size,
            int columns,
            RowSource source,
            boolean dense,
            int[] counts,
            long heapBytes,
            ThreadLocal<Entries> scratch) {
        super(size, columns);
        this.source = source;
        this.dense = dense;
        this.counts = dense ? new int[0] : counts;
        this.nonzeros = dense
                ? (long) size * columns
                : Arrays.stream(counts).asLongStream().sum();
        this.heapBytes = heapBytes;
        this.scratch = scratch;
    }

    /** Checks every row, and copies them all if that takes no more than its share of {@code heapBytes}. */
    static Rows of(int size, int columns, int longestRow, RowSource source, long heapBytes) {
        Entries entries = new Entries(longestRow);
        int[] counts = new int[size];
        long total = 0;
        boolean allOnes = true;
        for (int row = 0; row < size; row++) {
            int count = source.read(row, entries.columns, entries.values);
            counts[row] = checkedNonzeros(row, count, entries, columns);
            total += counts[row];
            for (int k = 0; allOnes && k < count; k++) {
                allOnes = entries.values[k] == 1 || entries.values[k] == 0;
            }
        }
        boolean dense = !allOnes && RowsBuilder.suitsDense(total, size, columns);
        int room = dense ? Math.max(columns, longestRow) : longestRow;
        ThreadLocal<Entries> scratch = ThreadLocal.withInitial(() -> new Entries(room));
        return new StreamedRows(size, columns, source, dense, counts, heapBytes, scratch).copiedIfSmall();
    }

    private static int checkedNonzeros(int row, int count, Entries entries, int width) {
        int nonzeros = 0;
        int previous = -1;
        for (int k = 0; k < count; k++) {
            int column = entries.columns[k];
            if (column <= previous || column >= width) {
                throw new IllegalArgumentException(
                        "row " + row + " has column " + column + " out of order or beyond " + width + " columns");
            }
            previous = column;
            long magnitude = Double.doubleToRawLongBits(requireFinite(entries.values[k], row, column)) & Long.MAX_VALUE;
            // No branch, since zeros come at random.
            nonzeros += (int) (-magnitude >>> 63);
        }
        return nonzeros;
    }

    private Rows copiedIfSmall() {
        long bytes = nonzeros * (dense ? Double.BYTES : Double.BYTES + Integer.BYTES);
        if (bytes > heapBytes / COPIES_THAT_MUST_FIT) {
            return this;
        }
        Entries entries = scratch.get();
        if (dense) {
            double[][] rows = new double[size()][];
            Arrays.setAll(rows, row -> Arrays.copyOf(full(row), columns()));
            return new DenseRows(rows, columns());
        }
        RowsBuilder copy = new RowsBuilder();
        for (int row = 0; row < size(); row++) {
            int count = source.read(row, entries.columns, entries.values);
            for (int k = 0; k < count; k++) {
                copy.add(entries.columns[k], entries.values[k]);
            }
            copy.endRow();
        }
        return copy.build(columns(), false);
    }

    /** Returns this thread's array, which begins with all the entries of a dense row. */
    private double[] full(int row) {
        Entries entries = scratch.get();
        double[] values = entries.values;
        int count = source.read(row, entries.columns, values);
        int filled = columns();
        // From the end, a run of adjacent columns at a time, so that nothing is overwritten before it has moved.
        while (count > 0 && count < filled) {
            int last = entries.columns[count - 1];
            int run = last - entries.columns[0] == count - 1 ? count : 1;
            count -= run;
            Arrays.fill(values, last + 1, filled, 0);
            filled = last + 1 - run;
            System.arraycopy(values, count, values, filled, run);
        }
        Arrays.fill(values, count, filled, 0);
        return values;
    }

    @Override
    long streamingHeap() {
        return heapBytes;
    }

    @Override
    public int nonzeros(int row) {
        return dense ? columns() : counts[row];
    }

    @Override
    public long nonzeros() {
        return nonzeros;
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        if (dense) {
            int width = columns();
            System.arraycopy(full(row), 0, values, 0, width);
            for (int k = 0; k < width; k++) {
                columns[k] = k;
            }
            return width;
        }
        Entries entries = scratch.get();
        int count = source.read(row, entries.columns, entries.values);
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (entries.values[k] != 0) {
                columns[kept] = entries.columns[k];
                values[kept++] = entries.values[k];
            }
        }
        return kept;
    }

    @Override
    public double dot(int row, double[] x) {
        if (dense) {
            return DenseRows.dot(row, full(row), columns(), x);
        }
        Entries entries = scratch.get();
        return sparseDot(source.read(row, entries.columns, entries.values), entries, x);
    }

    @Override
    public double dotPair(int row, double su, double[] u, double sv, double[] v) {
        if (dense) {
            double[] a = full(row);
            return su * DenseRows.dot(row, a, columns(), u) + sv * DenseRows.dot(row, a, columns(), v);
        }
        Entries entries = scratch.get();
        int count = source.read(row, entries.columns, entries.values);
        return su * sparseDot(count, entries, u) + sv * sparseDot(count, entries, v);
    }

    private static double sparseDot(int count, Entries entries, double[] x) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += entries.values[k] * x[entries.columns[k]];
        }
        return sum;
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        Entries entries = scratch.get();
        add(source.read(row, entries.columns, entries.values), entries, scale, x);
    }

    @Override
    public void addToPair(int row, double su, double[] u, double sv, double[] v) {
        Entries entries = scratch.get();
        int count = source.read(row, entries.columns, entries.values);
        add(count, entries, su, u);
        add(count, entries, sv, v);
    }

    private void add(int count, Entries entries, double scale, double[] x) {
        double[] values = entries.values;
        if (count == columns()) {
            for (int k = 0; k < count; k++) {
                x[k] += scale * values[k];
            }
        } else {
            for (int k = 0; k < count; k++) {
                x[entries.columns[k]] += scale * values[k];
            }
        }
    }

    @Override
    public double squaredNorm(int row) {
        if (dense) {
            double[] a = full(row);
            return DenseRows.dot(row, a, columns(), a);
        }
        Entries entries = scratch.get();
        int count = source.read(row, entries.columns, entries.values);
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += entries.values[k] * entries.values[k];
        }
        return sum;
    }

    @Override
    public Rows scaleColumns(double[] factors) {
        if (changesNothing(factors)) {
            return this;
        }
        double[] kept = Arrays.copyOf(factors, columns());
        RowSource scaled = (row, columns, values) -> {
            int count = source.read(row, columns, values);
            for (int k = 0; k < count; k++) {
                values[k] = requireFinite(values[k] * kept[columns[k]], row, columns[k]);
            }
            return count;
        };
        return new StreamedRows(size(), columns(), scaled, dense, counts, heapBytes, scratch);
    }

    @Override
    public Rows select(int[] rows) {
        int[] picked = Arrays.stream(rows).map(this::checkRow).toArray();
        int[] pickedCounts =
                dense ? counts : Arrays.stream(picked).map(this::nonzeros).toArray();
        RowSource selected = (row, columns, values) -> source.read(picked[row], columns, values);
        return new StreamedRows(picked.length, columns(), selected, dense, pickedCounts, heapBytes, scratch)
                .copiedIfSmall();
    }
}
