package org.sdm.apps.internal.io.pieces;

import java.io.Serializable;
import java.util.List;

/** The machines that read the pieces of an input. */
public interface Workers {
    /**
     * Work on one piece, which depends on nothing else and may be done twice.
     *
     * @param <T> what it gives
     */
    interface Job<T> extends Serializable {
        T run(Piece piece);
    }

    Storage storage();

    /** Returns about how many bytes a piece of an input of this size has, whatever the number of machines. */
    long pieceBytes(long inputBytes);

    /** Returns the job's result for each piece, in their order. */
    <T extends Serializable> List<T> map(List<Piece> pieces, Job<T> job);
}
