package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.internal.numerics.ColumnLdl;
import org.sdm.internal.numerics.Condensation;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.SparseAnalysis;
import org.sdm.internal.numerics.SparsePlan;

/** D + AᵀG⁻¹A over some sparse blocks, and its factor. Each bend acts as one more row, Aᵀe, whose weight may be negative. */
final class SparseHessian {
    private final NewtonMatrix matrix;
    private final Stack stack;
    private final Meter meter;
    private final List<Bend> bends;
    /** The place of each variable and row, which come before the bends in the pattern. */
    private final int[] places;

    private final int[] starts;
    private int[] indices;
    private double[] values;
    private final boolean[] positive;
    private final Condensation condensation;
    private @Nullable SparseAnalysis analysis;
    private @Nullable ColumnLdl factor;

    private SparseHessian(NewtonMatrix matrix, IntPredicate taken, Meter meter) {
        this.matrix = matrix;
        this.meter = meter;
        stack = matrix.stack();
        bends = matrix.bends().stream().filter(bend -> taken.test(bend.block)).toList();
        int[] blocks = IntStream.range(0, stack.blocks().size()).filter(taken).toArray();
        int variables = stack.variables();
        places = new int
                [variables
                        + Arrays.stream(blocks)
                                .map(b -> stack.blocks().get(b).size())
                                .sum()];
        starts = new int[places.length + bends.size() + 1];
        positive = new boolean[starts.length - 1];
        indices = new int[starts.length];
        values = new double[starts.length];
        int[] columns = new int[variables];
        double[] entries = new double[variables];
        int node = 0;
        for (; node < variables; node++) {
            places[node] = node;
            positive[node] = true;
            append(node, 0, columns, entries);
        }
        for (int b : blocks) {
            for (int row = 0; row < stack.blocks().get(b).size(); row++, node++) {
                places[node] = stack.start(b) + row;
                append(node, stack.blocks().get(b).copyRow(row, columns, entries), columns, entries);
            }
        }
        int[] seenBy = new int[variables];
        for (Bend bend : bends) {
            int first = Arrays.binarySearch(places, bend.from);
            int count = 0;
            for (int e = starts[first]; e < starts[first + bend.direction.length]; e++) {
                if (indices[e] < variables && seenBy[indices[e]] != node) {
                    seenBy[indices[e]] = node;
                    columns[count++] = indices[e];
                }
            }
            append(node++, count, columns, entries);
        }
        condensation = new Condensation(
                node, starts, indices, IntStream.range(variables, node).toArray());
    }

    /** Analyses the chosen blocks, or returns nothing if that is cancelled or their rows would fill the heap. */
    static Optional<SparseHessian> of(NewtonMatrix matrix, IntPredicate blocks, Meter meter) {
        SparseHessian hessian = new SparseHessian(matrix, blocks, meter);
        Condensation sum = hessian.condensation;
        if (meter.allows(sum.flops(), 0) && sum.findPattern(SparsePlan.mostEntries())) {
            hessian.analysis = SparseAnalysis.of(sum.size(), sum.starts(), sum.indices(), meter::isCancelled)
                    .filter(found -> found.nonzeros() <= SparsePlan.mostEntries())
                    .orElse(null);
        }
        return hessian.analysis == null ? Optional.empty() : Optional.of(hessian);
    }

    /** Each column starts with its diagonal. */
    private void append(int node, int count, int[] columns, double[] entries) {
        starts[node + 1] = starts[node] + 1 + count;
        if (starts[node + 1] > indices.length) {
            indices = Arrays.copyOf(indices, 2 * starts[node + 1]);
            values = Arrays.copyOf(values, indices.length);
        }
        indices[starts[node]] = node;
        System.arraycopy(columns, 0, indices, starts[node] + 1, count);
        System.arraycopy(entries, 0, values, starts[node] + 1, count);
    }

    /** Returns the work of a factorization. */
    double cost() {
        return condensation.flops() + Objects.requireNonNull(analysis).flops() + condensation.nonzeros();
    }

    /** Returns the entries of the factor. */
    long nonzeros() {
        return Objects.requireNonNull(analysis).nonzeros();
    }

    /** Factors the matrix as it is now, unless cancelled. */
    Optional<ColumnLdl> factor() {
        double[] diagonal = matrix.diagonal();
        for (int node = 0; node < places.length; node++) {
            values[starts[node]] = positive[node] ? diagonal[node] : -diagonal[places[node]];
        }
        double[] u = new double[stack.variables()];
        int node = places.length;
        for (Bend bend : bends) {
            int first = bend.from - stack.start(bend.block);
            stack.blocks().get(bend.block).addTransposed(first, first + bend.direction.length, bend.direction, 1, u);
            for (int e = starts[node] + 1; e < starts[node + 1]; e++) {
                values[e] = u[indices[e]];
                u[indices[e]] = 0;
            }
            values[starts[node]] = -1 / (1 / bend.softness() - 1 / diagonal[bend.from]);
            positive[node] = values[starts[node]] > 0;
            node++;
        }
        double[] reduced = new double[condensation.starts()[u.length]];
        condensation.reduce(values, positive, reduced);
        factor = factor == null ? new ColumnLdl(Objects.requireNonNull(analysis)) : factor;
        return factor.factor(reduced, positive, meter::isCancelled) ? Optional.of(factor) : Optional.empty();
    }

    /** Overwrites a vector of the variables with H⁻¹ times it. */
    void solve(double[] x) {
        Objects.requireNonNull(factor).solve(x);
    }
}
