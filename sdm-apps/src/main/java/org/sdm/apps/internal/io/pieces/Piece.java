package org.sdm.apps.internal.io.pieces;

import java.io.Serializable;

/**
 * A stretch of a file that one task reads: the lines, or Parquet's row groups, that start in a range of bytes.
 *
 * @param index its place among the pieces of the input, from 0
 * @param file what messages call the file
 * @param location where {@link Storage} finds the file
 * @param start the first byte of the range
 * @param end the byte after it
 * @param length the size of the whole file
 * @param linesBefore the file's lines in earlier pieces; 0 until they are counted
 */
public record Piece(int index, String file, String location, long start, long end, long length, int linesBefore)
        implements Serializable {
    /** Returns all of a file. */
    public static Piece whole(String file, String location, long length) {
        return new Piece(0, file, location, 0, length, length, 0);
    }

    boolean endsFile() {
        return end == length;
    }

    Piece with(int newIndex, long from, long to, int before) {
        return new Piece(newIndex, file, location, from, to, length, before);
    }
}
