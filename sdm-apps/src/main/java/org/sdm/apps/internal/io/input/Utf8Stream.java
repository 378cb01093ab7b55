package org.sdm.apps.internal.io.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text in another encoding as UTF-8, so that parsers work on bytes of one kind. */
final class Utf8Stream extends InputStream {
    private final Reader source;
    private final Charset charset;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8Stream(InputStream in, Charset charset) {
        this.source = new InputStreamReader(in, charset.newDecoder());
        this.charset = charset;
    }

    @Override
    public int read() throws IOException {
        return refill() ? pending.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!refill()) {
            return -1;
        }
        int count = Math.min(length, pending.remaining());
        pending.get(into, offset, count);
        return count;
    }

    private boolean refill() throws IOException {
        if (pending.hasRemaining()) {
            return true;
        }
        try {
            int count = source.read(chars, 0, chars.length - 1);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                chars[count++] = (char) source.read();
            }
            pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            return true;
        } catch (CharacterCodingException failure) {
            throw new IOException(
                    "it is not valid " + charset.name() + "; it is cut short, or needs another --encoding", failure);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
