package org.sdm.apps.internal.io.pieces;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The whole lines that start in a piece's range. A line starts after a line feed, so no line end is ever cut in two. */
final class PieceStream extends InputStream {
    private final InputStream in;
    private long left;
    private boolean done;

    private PieceStream(InputStream in, long left) {
        this.in = in;
        this.left = left;
    }

    static InputStream open(Storage storage, Piece piece) throws IOException {
        long from = Math.max(0, piece.start() - 1);
        PieceStream stream = new PieceStream(new BufferedInputStream(storage.open(piece, from)), piece.end() - from);
        try {
            int passed = piece.start() == 0 ? '\n' : 0;
            while (passed != '\n' && !stream.done) {
                passed = stream.read();
                stream.done |= stream.left <= 0;
            }
            return stream;
        } catch (IOException failure) {
            stream.close();
            throw failure;
        }
    }

    @Override
    public int read() throws IOException {
        int next = done ? -1 : in.read();
        left--;
        done = next < 0 || (left <= 0 && next == '\n');
        return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (left > 1 && !done) {
            int count = in.read(into, offset, (int) Math.min(length, left - 1));
            left -= Math.max(count, 0);
            return count;
        }
        return super.read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
