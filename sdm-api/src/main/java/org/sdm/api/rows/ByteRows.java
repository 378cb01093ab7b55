package org.sdm.api.rows;

import java.util.Arrays;
import java.util.Optional;

/**
 * Dense rows of one byte an entry, such as pixels. A row is decoded for use and then summed as in {@link DenseRows}, so
 * the bits are the same. Scaling and centring change only the code.
 */
final class ByteRows extends Rows {
    /** Fewer entries than this stay in the cache as doubles, which are then faster. */
    static final long LEAST_ENTRIES = 1 << 22;

    /** A vector load of eight bytes may start at the last four. */
    static final int PADDING = 4;

    private final byte[][] rows;
    private final ByteCode code;
    private final ThreadLocal<Decoded> latest;

    /** A step reads its row and then adds it, which so decodes it once. */
    private static final class Decoded {
        final double[] entries;
        int row = -1;

        Decoded(int columns) {
            entries = new double[columns];
        }
    }

    ByteRows(byte[][] rows, ByteCode code) {
        super(rows.length, code.factors().length);
        this.rows = rows;
        this.code = code;
        this.latest = ThreadLocal.withInitial(() -> new Decoded(code.factors().length));
    }

    private double[] decoded(int row) {
        Decoded decoded = latest.get();
        if (decoded.row != row) {
            KernelChoice.forRow(row, columns()).decode(rows[row], code, decoded.entries);
            decoded.row = row;
        }
        return decoded.entries;
    }

    @Override
    public int nonzeros(int row) {
        return columns();
    }

    @Override
    public long nonzeros() {
        return (long) size() * columns();
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        return DenseRows.copy(decoded(row), columns, values);
    }

    @Override
    public double dot(int row, double[] x) {
        return DenseRows.dot(row, decoded(row), columns(), x);
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        DenseRows.add(decoded(row), scale, x);
    }

    @Override
    public double squaredNorm(int row) {
        return dot(row, decoded(row));
    }

    @Override
    public Rows scaleColumns(double[] factors) {
        if (changesNothing(factors)) {
            return this;
        }
        // Two factors in turn round differently from their product.
        Optional<ByteCode> scaled = code.isScaled() ? Optional.empty() : code.with(code.shifts(), factors);
        return scaled.isPresent() ? new ByteRows(rows, scaled.get()) : widened().scaleColumns(factors);
    }

    /** Does {@link #centreColumns} for these rows and a last column of {@code constant}, if the result is dense. */
    Optional<Rows> centredWith(double constant, double[] means, double[] factors) {
        if (code.isScaled() || code.isShifted()) {
            return Optional.empty();
        }
        int last = columns();
        double[] shifts = new double[last + 1];
        Arrays.setAll(shifts, k -> constant * means[k] - (k == last ? constant : 0));
        return code.with(shifts, factors)
                .map(centred -> new ByteRows(withZeroColumn(), centred))
                .filter(ByteRows::isMostlyNonzero)
                .map(Rows.class::cast);
    }

    private byte[][] withZeroColumn() {
        byte[][] longer = new byte[size()][];
        for (int row = 0; row < longer.length; row++) {
            longer[row] = Arrays.copyOf(rows[row], rows[row].length + 1);
            longer[row][columns()] = code.encode(0);
        }
        return longer;
    }

    private boolean isMostlyNonzero() {
        long found = 0;
        for (int row = 0; row < size() && !RowsBuilder.suitsDense(found, size(), columns()); row++) {
            for (double entry : decoded(row)) {
                found += entry == 0 ? 0 : 1;
            }
        }
        return RowsBuilder.suitsDense(found, size(), columns());
    }

    @Override
    public Rows select(int[] picked) {
        byte[][] shared = new byte[picked.length][];
        Arrays.setAll(shared, i -> rows[checkRow(picked[i])]);
        ByteRows selected = new ByteRows(shared, code);
        return selected.nonzeros() < LEAST_ENTRIES ? selected.widened() : selected;
    }

    @Override
    public Rows transpose() {
        return widened().transpose();
    }

    private Rows widened() {
        double[][] wide = new double[size()][columns()];
        for (int row = 0; row < wide.length; row++) {
            KernelChoice.forRow(row, columns()).decode(rows[row], code, wide[row]);
        }
        return new DenseRows(wide, columns());
    }
}
