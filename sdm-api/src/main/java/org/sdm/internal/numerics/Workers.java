package org.sdm.internal.numerics;

import java.util.concurrent.ForkJoinTask;

/** The threads of one computation, each with a tile's worth of scratch space. */
final class Workers {
    // About 0.1 ms of multiply-adds, several times what it takes to wake a thread.
    private static final long LEAST_SHARE = 1 << 20;

    private final double[][] scratch;
    private Tile tile = TileChoice.SCALAR;

    /** Work on a range of a panel's strips, which writes to no other strip. */
    interface Job {
        void run(int fromStrip, int toStrip, double[] scratch);
    }

    Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
        }
        // The spare half keeps two threads off one cache line.
        scratch = new double[threads][2 * Tile.AREA];
    }

    Tile tile() {
        return tile;
    }

    void use(Tile chosen) {
        tile = chosen;
    }

    /** Returns the calling thread's scratch space. */
    double[] scratch() {
        return scratch[0];
    }

    /** Shares a job of about this many multiply-adds between the caller and the common pool. */
    void run(int fromStrip, int toStrip, long work, Job job) {
        int shares = (int) Math.min(scratch.length, work / LEAST_SHARE);
        if (shares <= 1) {
            job.run(fromStrip, toStrip, scratch[0]);
            return;
        }
        long strips = toStrip - fromStrip;
        ForkJoinTask<?>[] tasks = new ForkJoinTask<?>[shares];
        for (int share = 0; share < shares; share++) {
            int from = fromStrip + (int) (strips * share / shares);
            int to = fromStrip + (int) (strips * (share + 1) / shares);
            double[] own = scratch[share];
            tasks[share] = ForkJoinTask.adapt(() -> job.run(from, to, own));
        }
        ForkJoinTask.invokeAll(tasks);
    }
}
