package org.sdm.core.internal.iterate;

import org.sdm.api.rows.Rows;

/** The point as the step on a term sees it. */
public interface Movable {
    /** Returns a_row·x. */
    double dot(Rows rows, int row);

    /** Sets x ← x + alongX·P·a and y ← y + alongY·a, for a row of the latest {@link #dot}s. P is the preconditioner, or 1. */
    void move(Rows rows, int row, double alongX, double alongY);
}
