package org.sdm.core.internal.iterate;

import org.sdm.api.rows.Rows;

/** Holds x still while several terms step from it, and then moves it to the mean of their results. */
public final class MeanMove implements Movable {
    private final Point x;
    private final MoveQueue moves = new MoveQueue();

    /** Starts with no moves. */
    public MeanMove(Point x) {
        this.x = x;
    }

    @Override
    public double dot(Rows rows, int row) {
        return x.dot(rows, row);
    }

    @Override
    public void move(Rows rows, int row, double alongX, double alongY) {
        moves.add(rows, row, alongX, alongY);
    }

    /** Makes the moves of this many terms. x takes their mean, but y their sum, since each dual has moved in full. */
    public void apply(int terms) {
        for (int i = 0; i < moves.size; i++) {
            x.move(moves.rows[i], moves.indices[i], moves.first[i] / terms, moves.second[i]);
        }
        moves.size = 0;
    }
}
