package org.sdm.api.rows;

/** Rows stored in full. Only the sums need {@link Kernels}: the JIT compiler vectorizes the updates by itself. */
final class DenseRows extends Rows {
    private final double[][] rows;

    DenseRows(double[][] rows, int columns) {
        super(rows.length, columns);
        this.rows = rows;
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
        return copy(rows[row], columns, values);
    }

    static int copy(double[] a, int[] columns, double[] values) {
        for (int k = 0; k < a.length; k++) {
            columns[k] = k;
        }
        System.arraycopy(a, 0, values, 0, a.length);
        return a.length;
    }

    @Override
    public double dot(int row, double[] x) {
        double[] a = rows[row];
        return dot(row, a, a.length, x);
    }

    static double dot(int row, double[] a, int length, double[] x) {
        if (length >= KernelChoice.SHORTEST_ROW) {
            return KernelChoice.forRow(row, length).dot(a, length, x);
        }
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[k] * x[k];
        }
        return sum;
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        add(rows[row], scale, x);
    }

    static void add(double[] a, double scale, double[] x) {
        for (int k = 0; k < a.length; k++) {
            x[k] += scale * a[k];
        }
    }

    @Override
    public double squaredNorm(int row) {
        return dot(row, rows[row]);
    }

    @Override
    public double dotPair(int row, double su, double[] u, double sv, double[] v) {
        double[] a = rows[row];
        if (a.length >= KernelChoice.SHORTEST_ROW) {
            return KernelChoice.forRow(row, a.length).dotPair(a, su, u, sv, v);
        }
        double withU = 0;
        double withV = 0;
        for (int k = 0; k < a.length; k++) {
            withU += a[k] * u[k];
            withV += a[k] * v[k];
        }
        return su * withU + sv * withV;
    }

    @Override
    public void addToPair(int row, double su, double[] u, double sv, double[] v) {
        double[] a = rows[row];
        for (int k = 0; k < a.length; k++) {
            double entry = a[k];
            u[k] += su * entry;
            v[k] += sv * entry;
        }
    }

    @Override
    public Rows scaleColumns(double[] factors) {
        if (changesNothing(factors)) {
            return this;
        }
        double[][] scaled = new double[size()][columns()];
        for (int row = 0; row < scaled.length; row++) {
            for (int column = 0; column < columns(); column++) {
                scaled[row][column] = requireFinite(rows[row][column] * factors[column], row, column);
            }
        }
        return new DenseRows(scaled, columns());
    }

    @Override
    public Rows select(int[] picked) {
        double[][] shared = new double[picked.length][];
        for (int i = 0; i < picked.length; i++) {
            shared[i] = rows[checkRow(picked[i])];
        }
        return new DenseRows(shared, columns());
    }

    @Override
    public Rows transpose() {
        double[][] transposed = new double[columns()][size()];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < transposed.length; column++) {
                transposed[column][row] = rows[row][column];
            }
        }
        return new DenseRows(transposed, size());
    }
}
