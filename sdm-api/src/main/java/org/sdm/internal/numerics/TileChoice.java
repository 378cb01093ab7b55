package org.sdm.internal.numerics;

import java.util.concurrent.atomic.AtomicLong;

/** Picks the tile. All tiles give the same bits, so the choice only changes the time taken. */
final class TileChoice {
    /**
     * Loading and compiling the Vector API takes about as long as this many multiply-adds in plain Java. A process that
     * switches after so many loses at most half its time, whenever it ends.
     */
    private static final long WORK_WORTH_LOADING = 2_000_000_000;

    static final Tile SCALAR = new ScalarTile();

    // It counts for the whole process, since compiled code is shared by all its solvers.
    private static final AtomicLong WORK = new AtomicLong();

    private TileChoice() {}

    /** Returns the tile for a job of this many multiply-adds. */
    static Tile forWork(double work) {
        boolean pays = WORK.get() >= WORK_WORTH_LOADING
                || WORK.addAndGet((long) Math.min(work, WORK_WORTH_LOADING)) >= WORK_WORTH_LOADING;
        return pays ? Fastest.TILE : SCALAR;
    }

    /** A class of its own, so that the Vector API is loaded on first need. */
    private static final class Fastest {
        static final Tile TILE = VectorModule.load("org.sdm.internal.numerics.VectorTile", Tile.class, SCALAR);
    }
}
