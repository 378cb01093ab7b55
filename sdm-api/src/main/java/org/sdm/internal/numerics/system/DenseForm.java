package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.DenseLdl;
import org.sdm.internal.numerics.Vectors;

/** Eliminates the rows, and factors Q + D + AᵀG⁻¹A as a dense matrix. It suits few variables. */
final class DenseForm implements Factorization {
    // Rounding can leave the sum slightly indefinite. The diagonal is then raised by these shares, which refining
    // undoes.
    private static final double[] SHIFTS = {0, 1e-14, 1e-12, 1e-9};
    // The sum, one block's share of it and the factor take 20 bytes an entry, and may have a third of the heap.
    private static final double HEAP_PER_ENTRY = 60;

    private final NewtonMatrix matrix;
    private final Stack stack;
    private final int threads;
    private @Nullable DenseLdl factor;

    DenseForm(NewtonMatrix matrix, int threads) {
        this.matrix = matrix;
        this.threads = threads;
        stack = matrix.stack();
    }

    @Override
    public double cost() {
        double width = stack.variables();
        double cost =
                width * width * (DENSE_PACE * width / 6 + 2 + stack.blocks().size()) + matrix.productCost();
        double[] lengths = stack.blocks().stream()
                .mapToDouble(rows -> Vectors.ratio(rows.nonzeros(), rows.size()))
                .toArray();
        for (int b = 0; b < lengths.length; b++) {
            cost += stack.blocks().get(b).size()
                    * Math.min(lengths[b] * lengths[b] / 2, width * (DENSE_PACE * width / 2 + 2));
        }
        for (Bend bend : matrix.bends()) {
            cost += Math.pow(Math.min(width, bend.direction.length * lengths[bend.block]), 2) / 2;
        }
        return HEAP_PER_ENTRY * width * width > Runtime.getRuntime().maxMemory() ? Double.POSITIVE_INFINITY : cost;
    }

    @Override
    public double solveCost() {
        return matrix.productCost() + 0.5 * stack.variables() * stack.variables();
    }

    @Override
    public boolean factor() {
        double[][] sum = sumOfRows();
        for (Rows quadratic : matrix.quadratics()) {
            IntStream.range(0, sum.length).forEach(k -> quadratic.addTo(k, 1, sum[k]));
        }
        double[] own = Vectors.of(sum.length, k -> sum[k][k]);
        addBends(sum);
        double[] diagonal = Vectors.of(sum.length, k -> sum[k][k] + matrix.diagonal()[k]);
        factor = null;
        for (int attempt = 0; factor == null && attempt < SHIFTS.length; attempt++) {
            for (int k = 0; k < sum.length; k++) {
                sum[k][k] = diagonal[k] + SHIFTS[attempt] * Math.max(own[k], diagonal[k]);
            }
            factor = DenseLdl.cholesky(sum, threads).orElse(null);
        }
        return factor != null;
    }

    private double[][] sumOfRows() {
        double[][] sum = null;
        for (int b = 0; b < stack.blocks().size(); b++) {
            double[] weights = stack.slice(b, matrix.diagonal());
            for (int j = 0; j < weights.length; j++) {
                weights[j] = weights[j] < NewtonMatrix.ABSENT ? 1 / weights[j] : 0;
            }
            double[][] gram = stack.blocks().get(b).gram(weights);
            for (int k = 0; sum != null && k < gram.length; k++) {
                Vectors.addTo(gram[k], 1, sum[k]);
            }
            sum = gram;
        }
        return sum == null ? new double[stack.variables()][stack.variables()] : sum;
    }

    /** Each bend adds a multiple of u·uᵀ, with u = Aᵀe, to the lower triangle. */
    private void addBends(double[][] sum) {
        double[] u = new double[sum.length];
        int[] touched = new int[sum.length];
        for (Bend bend : matrix.bends()) {
            int first = bend.from - stack.start(bend.block);
            stack.blocks().get(bend.block).addTransposed(first, first + bend.direction.length, bend.direction, 1, u);
            addOuter(sum, 1 / bend.softness() - 1 / matrix.diagonal()[bend.from], u, touched);
            Arrays.fill(u, 0);
        }
    }

    private static void addOuter(double[][] sum, double weight, double[] u, int[] touched) {
        for (int k = 0, count = 0; k < u.length; k++) {
            if (u[k] != 0 && count == k) {
                touched[count++] = k;
                addFull(sum[k], weight * u[k], u, count);
            } else if (u[k] != 0) {
                touched[count++] = k;
                double[] line = sum[k];
                double scale = weight * u[k];
                for (int e = 0; e < count; e++) {
                    line[touched[e]] += scale * u[touched[e]];
                }
            }
        }
    }

    private static void addFull(double[] line, double scale, double[] u, int count) {
        for (int l = 0; l < count; l++) {
            line[l] += scale * u[l];
        }
    }

    @Override
    public void solve(double[] v) {
        double[] x = Arrays.copyOf(v, stack.variables());
        double[] rows = new double[v.length];
        stiffen(v, rows);
        stack.addBackward(rows, x);
        Objects.requireNonNull(factor).solve(x);
        stack.forward(x, rows);
        Vectors.addTo(rows, -1, v);
        stiffen(rows, v);
        Vectors.copy(x, v);
    }

    /** Writes G⁻¹v to the rows' places. */
    private void stiffen(double[] v, double[] out) {
        double[] softness = matrix.diagonal();
        for (int j = stack.variables(); j < v.length; j++) {
            out[j] = softness[j] < NewtonMatrix.ABSENT ? v[j] / softness[j] : 0;
        }
        for (Bend bend : matrix.bends()) {
            bend.addProjection(1 / bend.softness() - 1 / softness[bend.from], v, out);
        }
    }
}
