package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.ColumnLdl;
import org.sdm.internal.numerics.DenseLdl;
import org.sdm.internal.numerics.GramSum;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;

/**
 * Suits a few dense rows B on many variables, as wide data has. The other rows are eliminated into a sparse H, and only
 * G + BH⁻¹Bᵀ is factored densely.
 */
final class BorderedForm implements Factorization {
    // The border and its image under H's factor take 16 bytes an entry, and may have a third of the heap.
    private static final double HEAP_PER_ENTRY = 48;

    private final NewtonMatrix matrix;
    private final Stack stack;
    private final int threads;
    /** Where each block starts in the border, or −1. */
    private final int[] borderStarts;

    private final int borderSize;
    private final SparseHessian hessian;
    private double[][] border = {};
    private double[][] room = {};
    private @Nullable DenseLdl factor;

    private BorderedForm(NewtonMatrix matrix, int[] borderStarts, int borderSize, SparseHessian hessian, int threads) {
        this.matrix = matrix;
        this.borderStarts = borderStarts;
        this.borderSize = borderSize;
        this.hessian = hessian;
        this.threads = threads;
        stack = matrix.stack();
    }

    /** Returns whether a block's rows are summed faster as full ones. */
    static boolean isDense(Rows rows) {
        return rows.size() > 0 && GramSum.suits((double) rows.nonzeros() / rows.size(), rows.columns());
    }

    /** Returns the form if dense blocks hold most entries, and have fewer rows than there are variables. */
    static Optional<Factorization> of(NewtonMatrix matrix, Meter meter, int threads) {
        Stack stack = matrix.stack();
        int[] starts = new int[stack.blocks().size()];
        int size = 0;
        double entries = 0;
        for (int b = 0; b < starts.length; b++) {
            Rows rows = stack.blocks().get(b);
            starts[b] = isDense(rows) ? size : -1;
            size += starts[b] < 0 ? 0 : rows.size();
            entries += starts[b] < 0 ? 0 : rows.nonzeros();
        }
        int borderSize = size;
        boolean suits = matrix.quadratics().isEmpty()
                && 2 * entries > stack.entries()
                && size < stack.variables()
                && HEAP_PER_ENTRY * size * stack.variables()
                        <= Runtime.getRuntime().maxMemory();
        return !suits
                ? Optional.empty()
                : SparseHessian.of(matrix, block -> starts[block] < 0, meter)
                        .map(hessian -> new BorderedForm(matrix, starts, borderSize, hessian, threads));
    }

    @Override
    public double cost() {
        double size = borderSize;
        return hessian.cost()
                + size * (hessian.nonzeros() + 2.0 * stack.variables() + 3 * size)
                + DENSE_PACE * size * size * (stack.variables() / 2.0 + size / 6);
    }

    @Override
    public double solveCost() {
        return matrix.productCost() + 4.0 * hessian.nonzeros() + 0.5 * borderSize * borderSize;
    }

    @Override
    public boolean factor() {
        if (border.length == 0) {
            transposeBorder();
        }
        ColumnLdl inner = hessian.factor().orElse(null);
        if (inner == null) {
            return false;
        }
        GramSum gram = new GramSum(borderSize, threads);
        inner.addInverseForm(border, room, gram);
        double[][] sum = new double[borderSize][borderSize];
        gram.addLowerTriangleTo(sum, IntStream.range(0, borderSize).toArray());
        for (int b = 0; b < borderStarts.length; b++) {
            for (int i = 0; borderStarts[b] >= 0 && i < stack.blocks().get(b).size(); i++) {
                sum[borderStarts[b] + i][borderStarts[b] + i] += matrix.diagonal()[stack.start(b) + i];
            }
        }
        double[] sizes = Vectors.of(borderSize, i -> sum[i][i]);
        for (Bend bend : matrix.bends()) {
            int first = borderStarts[bend.block] + bend.from - stack.start(bend.block);
            for (int i = 0; borderStarts[bend.block] >= 0 && i < bend.direction.length; i++) {
                double scale = (bend.softness() - matrix.diagonal()[bend.from]) * bend.direction[i];
                for (int j = 0; j <= i; j++) {
                    sum[first + i][first + j] += scale * bend.direction[j];
                }
            }
        }
        factor = DenseForm.steadiedCholesky(sum, sizes, threads).orElse(null);
        return factor != null;
    }

    private void transposeBorder() {
        border = new double[stack.variables()][borderSize];
        room = new double[border.length][];
        int[] columns = new int[border.length];
        double[] values = new double[border.length];
        for (int b = 0; b < borderStarts.length; b++) {
            Rows rows = stack.blocks().get(b);
            for (int row = 0; borderStarts[b] >= 0 && row < rows.size(); row++) {
                scatter(rows.copyRow(row, columns, values), columns, values, borderStarts[b] + row);
            }
        }
    }

    private void scatter(int count, int[] columns, double[] values, int place) {
        for (int e = 0; e < count; e++) {
            border[columns[e]][place] = values[e];
        }
    }

    @Override
    public void solve(double[] v) {
        double[] rows = new double[v.length];
        matrix.stiffen(v, rows);
        double[] x = Arrays.copyOf(v, stack.variables());
        for (int b = 0; b < borderStarts.length; b++) {
            if (borderStarts[b] < 0) {
                stack.blocks().get(b).addTransposed(stack.slice(b, rows), x);
            }
        }
        double[] duals = solveBorder(x.clone(), v);
        for (int k = 0; k < x.length; k++) {
            x[k] -= Vectors.dot(border[k], duals);
        }
        hessian.solve(x);
        for (int b = 0; b < borderStarts.length; b++) {
            Rows block = stack.blocks().get(b);
            for (int row = 0; borderStarts[b] < 0 && row < block.size(); row++) {
                rows[stack.start(b) + row] = block.dot(row, x) - v[stack.start(b) + row];
            }
        }
        matrix.stiffen(rows, v);
        Vectors.copy(x, v);
        for (int b = 0; b < borderStarts.length; b++) {
            if (borderStarts[b] >= 0) {
                System.arraycopy(
                        duals,
                        borderStarts[b],
                        v,
                        stack.start(b),
                        stack.blocks().get(b).size());
            }
        }
    }

    /** Returns (G + BH⁻¹Bᵀ)⁻¹(BH⁻¹r − the border's right side), and overwrites r. */
    private double[] solveBorder(double[] r, double[] right) {
        hessian.solve(r);
        double[] duals = new double[borderSize];
        for (int b = 0; b < borderStarts.length; b++) {
            for (int row = 0;
                    borderStarts[b] >= 0 && row < stack.blocks().get(b).size();
                    row++) {
                duals[borderStarts[b] + row] = -right[stack.start(b) + row];
            }
        }
        for (int k = 0; k < r.length; k++) {
            Vectors.addTo(duals, r[k], border[k]);
        }
        Objects.requireNonNull(factor).solve(duals);
        return duals;
    }
}
