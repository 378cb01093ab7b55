package org.sdm.internal.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** How a sparse pattern is factored: by {@link Condensation}s while they pay, and the rest in minimum-degree order. */
public final class SparsePlan {
    // With shorter columns than this on average, tiles gain less than their bookkeeping costs.
    private static final double SHORT_COLUMNS = 16;
    // Below this size the order costs some milliseconds, and is the better one.
    private static final int FEWEST_CONDENSED = 5000;
    // A pattern, its values and the graph that is ordered take up to 40 bytes an entry, and may have half of the heap.
    private static final long HEAP_PER_ENTRY = 80;

    private final List<Condensation> condensations;
    private final SparseAnalysis analysis;

    private SparsePlan(List<Condensation> condensations, SparseAnalysis analysis) {
        this.condensations = condensations;
        this.analysis = analysis;
    }

    /** Returns the most entries that a pattern may have. */
    public static long mostEntries() {
        return Math.min(Integer.MAX_VALUE / 4, Runtime.getRuntime().maxMemory() / HEAP_PER_ENTRY);
    }

    /**
     * Plans for a pattern as {@link SparseAnalysis} takes it, or returns nothing if cancelled or too large for the heap.
     *
     * @param first unknowns, no two of which share an entry, to eliminate before all others
     */
    public static Optional<SparsePlan> of(
            int size, int[] columnStarts, int[] rowIndices, int[] first, BooleanSupplier cancelled) {
        List<Condensation> condensations = new ArrayList<>();
        int left = size;
        int[] starts = columnStarts;
        int[] indices = rowIndices;
        for (int[] next = first; next.length > 0; next = cheapHalf(left, starts, indices)) {
            Condensation condensation = new Condensation(left, starts, indices, next);
            if (cancelled.getAsBoolean() || !condensation.findPattern(mostEntries())) {
                return Optional.empty();
            }
            condensations.add(condensation);
            left = condensation.size();
            starts = condensation.starts();
            indices = condensation.indices();
        }
        return SparseAnalysis.of(left, starts, indices, cancelled).map(found -> new SparsePlan(condensations, found));
    }

    /** Returns unconnected unknowns of at most the median degree if they are half of all. Minimum degree would start with those too. */
    private static int[] cheapHalf(int size, int[] starts, int[] indices) {
        if (size < FEWEST_CONDENSED) {
            return new int[0];
        }
        int[] degrees = new int[size];
        for (int column = 0; column < size; column++) {
            degrees[column] += starts[column + 1] - starts[column] - 1;
            for (int e = starts[column] + 1; e < starts[column + 1]; e++) {
                degrees[indices[e]]++;
            }
        }
        int median = degrees[Buckets.of(size, degrees, degrees).sources()[size / 2]];
        boolean[] blocked = new boolean[size];
        int[] chosen = new int[size];
        int count = 0;
        // A column names only later neighbours, and those that are chosen block them all.
        for (int column = 0; column < size; column++) {
            if (!blocked[column] && degrees[column] <= median) {
                chosen[count++] = column;
                for (int e = starts[column]; e < starts[column + 1]; e++) {
                    blocked[indices[e]] = true;
                }
            }
        }
        return Arrays.copyOf(chosen, 2 * count > size ? count : 0);
    }

    private boolean isByColumns() {
        return analysis.flops() <= SHORT_COLUMNS / 2 * analysis.nonzeros();
    }

    /** Returns the multiply-adds of a factorization that are done in tiles. */
    public double tiledFlops() {
        return isByColumns() ? 0 : analysis.flops();
    }

    /** Returns the entries of L that those fill. */
    public long tiledNonzeros() {
        return isByColumns() ? 0 : analysis.nonzeros();
    }

    /** Returns the multiply-adds that are done one by one. */
    public double scatteredFlops() {
        return analysis.flops()
                - tiledFlops()
                + condensations.stream().mapToDouble(Condensation::flops).sum();
    }

    /** Returns the entries of L, with its diagonal. */
    public long nonzeros() {
        return analysis.nonzeros()
                + condensations.stream().mapToLong(Condensation::nonzeros).sum();
    }

    /** Returns whether the heap has room for the factor. */
    public boolean fitsInHeap() {
        return analysis.fitsInHeap();
    }

    /** Allocates the factor. A plan serves one factor at a time. */
    public SparseFactor newFactor(int threads) {
        SparseFactor factor = isByColumns() ? new ColumnLdl(analysis) : new SparseLdl(analysis, threads);
        for (int level = condensations.size() - 1; level >= 0; level--) {
            factor = condensations.get(level).around(factor);
        }
        return factor;
    }
}
