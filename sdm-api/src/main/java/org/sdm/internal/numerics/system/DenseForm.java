package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.DenseLdl;
import org.sdm.internal.numerics.GramSum;
import org.sdm.internal.numerics.OuterSum;
import org.sdm.internal.numerics.Vectors;

/** Eliminates the rows, and factors Q + D + AᵀG⁻¹A as a dense matrix. It suits few variables. */
final class DenseForm implements Factorization {
    // Rounding can leave the sum slightly indefinite. The diagonal is then raised by these shares, which refining
    // undoes.
    private static final double[] SHIFTS = {0, 1e-14, 1e-12, 1e-9};
    // The sum, one block's share of it and the factor take 20 bytes an entry, and may have a third of the heap.
    private static final double HEAP_PER_ENTRY = 60;

    // Enough rows to tell the columns that a quarter of them share.
    private static final int SAMPLED_ROWS = 24;

    private final NewtonMatrix matrix;
    private final Stack stack;
    private final int threads;
    private final List<Shape> shapes;
    private List<OuterSum> sums = List.of();
    private double[][] sum = {};
    private @Nullable DenseLdl factor;

    DenseForm(NewtonMatrix matrix, int threads) {
        this.matrix = matrix;
        this.threads = threads;
        stack = matrix.stack();
        shapes = stack.blocks().stream().map(DenseForm::shapeOf).toList();
    }

    /** The columns that many rows share, and the mean number of entries that are not 0. */
    private record Shape(int[] shared, double length) {}

    private static Shape shapeOf(Rows rows) {
        if (rows.size() == 0
                || !fitsInHeap(rows.columns())
                || !GramSum.suits((double) rows.nonzeros() / rows.size(), 0)) {
            return new Shape(new int[0], Vectors.ratio(rows.nonzeros(), rows.size()));
        }
        int[] counts = new int[rows.columns()];
        int[] columns = new int[counts.length];
        double[] values = new double[counts.length];
        for (int i = 0; i < SAMPLED_ROWS; i++) {
            for (int e = rows.copyRow((int) ((long) i * rows.size() / SAMPLED_ROWS), columns, values) - 1;
                    e >= 0;
                    e--) {
                counts[columns[e]] += values[e] == 0 ? 0 : 1;
            }
        }
        return new Shape(
                IntStream.range(0, counts.length)
                        .filter(k -> 4 * counts[k] >= SAMPLED_ROWS)
                        .toArray(),
                (double) Arrays.stream(counts).sum() / SAMPLED_ROWS);
    }

    @Override
    public double cost() {
        double width = stack.variables();
        double cost = width * width * (DENSE_PACE * width / 6 + 3) + matrix.productCost();
        double[] lengths = shapes.stream().mapToDouble(Shape::length).toArray();
        for (int b = 0; b < lengths.length; b++) {
            cost += stack.blocks().get(b).size() * rowCost(b, lengths[b]);
        }
        for (Bend bend : matrix.bends()) {
            cost += width + rowCost(bend.block, Math.min(width, bend.direction.length * lengths[bend.block]));
        }
        return fitsInHeap(width) ? cost : Double.POSITIVE_INFINITY;
    }

    private static boolean fitsInHeap(double width) {
        return HEAP_PER_ENTRY * width * width <= Runtime.getRuntime().maxMemory();
    }

    private double rowCost(int block, double length) {
        double tiled = shapes.get(block).shared().length;
        return tiled * (DENSE_PACE * tiled / 2 + 2) + Math.max(0, length * length - tiled * tiled) / 2;
    }

    @Override
    public double solveCost() {
        return matrix.productCost() + 0.5 * stack.variables() * stack.variables();
    }

    @Override
    public boolean factor() {
        int width = stack.variables();
        if (sum.length == 0) {
            sum = new double[width][width];
            sums = shapes.stream()
                    .map(shape -> new OuterSum(width, shape.shared(), threads))
                    .toList();
        }
        for (int k = 0; k < width; k++) {
            Arrays.fill(sum[k], 0);
            for (Rows quadratic : matrix.quadratics()) {
                quadratic.addTo(k, 1, sum[k]);
            }
        }
        addRows();
        double[] own = Vectors.of(width, k -> sum[k][k]);
        addBends();
        for (int k = 0; k < width; k++) {
            sum[k][k] += matrix.diagonal()[k];
        }
        factor = steadiedCholesky(sum, own, threads).orElse(null);
        return factor != null;
    }

    /** Factors a sum whose diagonal had these sizes before anything was subtracted. */
    static Optional<DenseLdl> steadiedCholesky(double[][] sum, double[] sizes, int threads) {
        double[] diagonal = Vectors.of(sum.length, k -> sum[k][k]);
        Optional<DenseLdl> found = Optional.empty();
        for (int attempt = 0; found.isEmpty() && attempt < SHIFTS.length; attempt++) {
            for (int k = 0; k < sum.length; k++) {
                sum[k][k] = diagonal[k] + SHIFTS[attempt] * Math.max(sizes[k], diagonal[k]);
            }
            found = DenseLdl.cholesky(sum, threads);
        }
        return found;
    }

    private void addRows() {
        int[] columns = new int[sum.length];
        double[] values = new double[sum.length];
        for (int b = 0; b < sums.size(); b++) {
            Rows rows = stack.blocks().get(b);
            for (int row = 0; row < rows.size(); row++) {
                double softness = matrix.diagonal()[stack.start(b) + row];
                if (softness < NewtonMatrix.ABSENT) {
                    sums.get(b).add(1 / softness, rows.copyRow(row, columns, values), columns, values, sum);
                }
            }
            sums.get(b).finish(sum);
        }
    }

    /** Each bend adds a multiple of u·uᵀ, with u = Aᵀe. */
    private void addBends() {
        double[] u = new double[sum.length];
        int[] columns = new int[sum.length];
        double[] values = new double[sum.length];
        for (Bend bend : matrix.bends()) {
            int first = bend.from - stack.start(bend.block);
            stack.blocks().get(bend.block).addTransposed(first, first + bend.direction.length, bend.direction, 1, u);
            double weight = 1 / bend.softness() - 1 / matrix.diagonal()[bend.from];
            sums.get(bend.block).add(weight, drain(u, columns, values), columns, values, sum);
        }
        if (!matrix.bends().isEmpty()) {
            sums.forEach(block -> block.finish(sum));
        }
    }

    /** Moves the entries that are not 0 to a list, and returns their number. */
    private static int drain(double[] u, int[] columns, double[] values) {
        int count = 0;
        for (int k = 0; k < u.length; k++) {
            if (u[k] != 0) {
                columns[count] = k;
                values[count++] = u[k];
                u[k] = 0;
            }
        }
        return count;
    }

    @Override
    public void solve(double[] v) {
        double[] x = Arrays.copyOf(v, stack.variables());
        double[] rows = new double[v.length];
        matrix.stiffen(v, rows);
        stack.addBackward(rows, x);
        Objects.requireNonNull(factor).solve(x);
        stack.forward(x, rows);
        Vectors.addTo(rows, -1, v);
        matrix.stiffen(rows, v);
        Vectors.copy(x, v);
    }
}
