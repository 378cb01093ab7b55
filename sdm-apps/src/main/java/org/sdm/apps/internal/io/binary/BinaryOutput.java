package org.sdm.apps.internal.io.binary;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32C;

/** Writes little-endian values, and keeps their count and checksum. A failure is an {@link UncheckedIOException}. */
public final class BinaryOutput {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();
    private long flushed;

    public BinaryOutput(OutputStream out) {
        this.out = out;
    }

    /** Returns the buffer to put one number in. */
    ByteBuffer next() {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
        return buffer;
    }

    void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        next().putInt(bytes.length);
        for (byte b : bytes) {
            next().put(b);
        }
    }

    void texts(List<String> texts) {
        next().putInt(texts.size());
        texts.forEach(this::text);
    }

    void numbers(double[] numbers) {
        next().putInt(numbers.length);
        for (double number : numbers) {
            next().putDouble(number);
        }
    }

    public long position() {
        return flushed + buffer.position();
    }

    /** Returns the CRC-32C of all that was put. */
    int checksum() {
        flush();
        return (int) checksum.getValue();
    }

    void flush() {
        checksum.update(buffer.array(), 0, buffer.position());
        try {
            out.write(buffer.array(), 0, buffer.position());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
        flushed += buffer.position();
        buffer.clear();
    }
}
