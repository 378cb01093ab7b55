package org.sdm.internal.numerics;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sdm.internal.numerics.order.EliminationTree;
import org.sdm.internal.numerics.order.Graph;
import org.sdm.internal.numerics.order.MinimumDegreeOrder;

/** The order in which a {@link SparseLdl} eliminates a pattern, and what that will cost. It is immutable. */
public final class SparseAnalysis {
    // The headers of a panel, its entries and its rows, and its places in the arrays that link supernodes.
    private static final int BYTES_PER_SUPERNODE = 96;
    // Four vectors of doubles, a sign and two indices.
    private static final int BYTES_PER_COLUMN = 41;
    // A collector needs room to work in, and the caller room for its vectors.
    private static final double USABLE_SHARE_OF_HEAP = 0.7;

    final int size;
    final int[] columnStarts;
    final int[] rowIndices;
    /** The given index of each column of L. */
    final int[] order;

    final int[] parents;
    final int[] counts;
    final Supernodes supernodes;
    private final long nonzeros;
    private final double flops;

    private SparseAnalysis(int[] columnStarts, int[] rowIndices, EliminationTree tree) {
        this.columnStarts = columnStarts;
        this.rowIndices = rowIndices;
        order = tree.order();
        size = order.length;
        parents = tree.parents();
        counts = tree.counts();
        supernodes = new Supernodes(tree.parents(), tree.counts());
        long entries = 0;
        double products = 0;
        for (int count : tree.counts()) {
            entries += count;
            products += (count - 1.0) * (count + 2.0) / 2;
        }
        nonzeros = entries;
        flops = products;
    }

    /**
     * Analyses a symmetric pattern, or returns nothing if cancelled. The pattern is in compressed columns, in any order
     * within a column, with each off-diagonal pair in either triangle. Entries that name the same pair are summed. Both
     * arrays are kept, and must not change.
     */
    public static Optional<SparseAnalysis> of(
            int size, int[] columnStarts, int[] rowIndices, BooleanSupplier cancelled) {
        Graph graph = new Graph(size, columnStarts, rowIndices);
        // The triangle of a larger clique would fill the heap.
        int largestClique = (int) Math.sqrt(2.0 * Runtime.getRuntime().maxMemory() / Double.BYTES);
        Optional<int[]> order = MinimumDegreeOrder.of(graph, largestClique, cancelled);
        if (order.isEmpty() || cancelled.getAsBoolean()) {
            return Optional.empty();
        }
        return Optional.of(new SparseAnalysis(columnStarts, rowIndices, new EliminationTree(graph, order.get())));
    }

    /** Returns the multiply-adds of one factorization: Σ c(c + 3)/2 over the columns of L, with c entries below the diagonal. */
    public double flops() {
        return flops;
    }

    /** Returns the entries of L, with its diagonal. A solve takes about twice as many multiply-adds. */
    public long nonzeros() {
        return nonzeros;
    }

    /** Returns about how much memory a {@link SparseLdl} will take. */
    public long bytes() {
        long bytes = (long) BYTES_PER_COLUMN * size + 2L * Integer.BYTES * columnStarts[size];
        for (int s = 0; s < supernodes.count; s++) {
            long height = Panel.padded(supernodes.heights[s]);
            bytes += BYTES_PER_SUPERNODE + height * (Integer.BYTES + Double.BYTES * supernodes.width(s));
        }
        return bytes + (long) Double.BYTES * (supernodes.mostHeight() + 2 * supernodes.mostWidth()) * Panel.MAX_WIDTH;
    }

    /**
     * Returns whether the heap has room for a {@link SparseLdl} beside what it holds now. Where only garbage may stand in
     * the way, it asks for a collection first.
     */
    public boolean fitsInHeap() {
        long bytes = bytes();
        if (bytes > USABLE_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()
                || (long) Panel.padded(supernodes.mostHeight()) * Panel.MAX_WIDTH > Integer.MAX_VALUE) {
            return false;
        }
        if (bytes > room()) {
            System.gc();
        }
        return bytes <= room();
    }

    private static double room() {
        Runtime runtime = Runtime.getRuntime();
        return USABLE_SHARE_OF_HEAP * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
    }
}
