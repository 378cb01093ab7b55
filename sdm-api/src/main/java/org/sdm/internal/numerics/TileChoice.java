package org.sdm.internal.numerics;

import java.util.List;

/** Picks the tile. All tiles give the same bits, so the choice only changes the time taken. */
final class TileChoice {
    static final Tile SCALAR = new ScalarTile();

    // A tenth of a second in plain Java. A process that has done this much is likely to outlast the compiling.
    private static final long WORK_WORTH_LOADING = 200_000_000;
    private static final int EXERCISES = 100;

    // It serves the whole process, since compiled code is shared by all its solvers.
    private static final KernelSwitch<Tile> SWITCH =
            new KernelSwitch<>(SCALAR, TileChoice::fastest, List.of(TileChoice::exercise), WORK_WORTH_LOADING);

    private TileChoice() {}

    /** Returns the tile for a job of this many multiply-adds. */
    static Tile forWork(double work) {
        SWITCH.count(work);
        return SWITCH.present();
    }

    /** Loads the tile that is the fastest once compiled. */
    static Tile fastest() {
        return VectorModule.load("org.sdm.internal.numerics.VectorTile", Tile.class, SCALAR);
    }

    private static void exercise(Tile tile) {
        double[] strip = new double[Tile.SIDE * Panel.BATCH_WIDTH];
        double[] sums = new double[Tile.AREA];
        for (int depth = 0; depth < EXERCISES; depth++) {
            tile.subtract(depth % Panel.BATCH_WIDTH, strip, 0, strip, 0, sums, 0);
        }
    }
}
