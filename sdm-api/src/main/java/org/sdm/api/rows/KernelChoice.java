package org.sdm.api.rows;

import org.sdm.internal.numerics.VectorModule;

/** Picks the kernels of a dense matrix. All kernels give the same bits, so the choice only changes the time taken. */
final class KernelChoice {
    /** Below this length a plain loop is as fast as a kernel. */
    static final int SHORTEST_ROW = 32;

    /**
     * The Vector API is slow until it is compiled. Some hundreds of passes over this many entries repay that, even in
     * a process that solves only once.
     */
    private static final long ENTRIES_WORTH_LOADING = 1 << 20;

    private static final Kernels SCALAR = new ScalarKernels();

    private KernelChoice() {}

    static Kernels forMatrix(int size, int columns) {
        boolean pays = VectorModule.REQUESTED || (long) size * columns >= ENTRIES_WORTH_LOADING;
        return pays && columns >= SHORTEST_ROW ? Fastest.KERNELS : SCALAR;
    }

    /** A class of its own, so that the Vector API is loaded on first need. */
    private static final class Fastest {
        static final Kernels KERNELS = VectorModule.load("org.sdm.api.rows.VectorKernels", Kernels.class, SCALAR);
    }
}
