package org.sdm.api.rows;

import java.util.List;
import java.util.function.Consumer;
import org.sdm.internal.numerics.KernelSwitch;
import org.sdm.internal.numerics.VectorModule;

/** Picks the kernels of dense rows. All kernels give the same bits, so the choice only changes the time taken. */
final class KernelChoice {
    /** Below this length a plain loop is as fast as a kernel. */
    static final int SHORTEST_ROW = 32;

    // Some tenths of a second in plain Java, which on rows beyond the cache is almost as fast.
    private static final long WORK_WORTH_LOADING = 300_000_000;
    // Only one row in so many is counted, so that threads do not contend for the count.
    private static final int COUNTED_ROWS = 32;
    private static final int EXERCISES = 200;

    private static final Kernels SCALAR = new ScalarKernels();
    private static final KernelSwitch<Kernels> SWITCH = new KernelSwitch<>(
            SCALAR,
            KernelChoice::fastest,
            List.of(
                    kernels -> exercise(a -> kernels.dot(a, a.length, a)),
                    kernels -> exercise(a -> kernels.dotPair(a, 1, a, 1, a)),
                    KernelChoice::exerciseDecoding),
            WORK_WORTH_LOADING);

    private KernelChoice() {}

    /** Returns the kernels for one use of a row of this length. */
    static Kernels forRow(int row, int length) {
        if (row % COUNTED_ROWS == COUNTED_ROWS - 1) {
            SWITCH.count((double) COUNTED_ROWS * length);
        }
        return SWITCH.present();
    }

    /** Loads the kernels that are the fastest once compiled. */
    static Kernels fastest() {
        return VectorModule.load("org.sdm.api.rows.VectorKernels", Kernels.class, SCALAR);
    }

    private static void exercise(Consumer<double[]> use) {
        for (int length = 0; length < EXERCISES; length++) {
            use.accept(new double[SHORTEST_ROW + 2 * length]);
        }
    }

    private static void exerciseDecoding(Kernels kernels) {
        int longest = SHORTEST_ROW + 2 * EXERCISES;
        byte[] bytes = new byte[longest + ByteRows.PADDING];
        ByteCode code = new ByteCode(1, 1, 0, new double[longest], new double[longest]);
        exercise(out -> kernels.decode(bytes, code, out));
    }
}
