package org.sdm.internal.numerics.series;

import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Spacing;
import org.sdm.internal.numerics.Vectors;

/**
 * Rows that tell the positions of their columns, by which a finisher can recognize differences on uneven ones. They still
 * do so once the solver has scaled the columns, or selected some rows.
 */
public abstract class SpacedRows extends Rows {
    private final Spacing spacing;

    /** Has a column for each point. */
    protected SpacedRows(int size, Spacing spacing) {
        super(size, spacing.points());
        this.spacing = spacing;
    }

    /** Returns the positions of the columns. */
    public final Spacing spacing() {
        return spacing;
    }

    /** Returns what a column has been multiplied by. */
    public double factor(int column) {
        return 1;
    }

    @Override
    public final Rows scaleColumns(double[] factors) {
        Rows scaled = super.scaleColumns(factors);
        return scaled == this ? this : new Copy(scaled, spacing, Vectors.of(columns(), k -> factor(k) * factors[k]));
    }

    @Override
    public final Rows select(int[] rows) {
        return new Copy(super.select(rows), spacing, Vectors.of(columns(), this::factor));
    }

    private static final class Copy extends SpacedRows {
        private final Rows entries;
        private final double[] factors;

        Copy(Rows entries, Spacing spacing, double[] factors) {
            super(entries.size(), spacing);
            this.entries = entries;
            this.factors = factors;
        }

        @Override
        public double factor(int column) {
            return factors[column];
        }

        @Override
        public int nonzeros(int row) {
            return entries.nonzeros(row);
        }

        @Override
        public int copyRow(int row, int[] columns, double[] values) {
            return entries.copyRow(row, columns, values);
        }

        @Override
        public double dot(int row, double[] x) {
            return entries.dot(row, x);
        }

        @Override
        public void addTo(int row, double scale, double[] x) {
            entries.addTo(row, scale, x);
        }

        @Override
        public double squaredNorm(int row) {
            return entries.squaredNorm(row);
        }
    }
}
