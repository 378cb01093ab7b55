package org.sdm.apps.internal.io.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;

/**
 * A file of any length in memory, read as little-endian. A buffer holds less than 2 GiB, so one starts at every GiB and
 * overlaps the next: any piece of up to {@link #LONGEST_PIECE} bytes lies whole in the buffer where it starts.
 */
final class MappedFile {
    private static final int STRIDE_BITS = 30;
    static final int LONGEST_PIECE = 1 << STRIDE_BITS;

    private final ByteBuffer[] segments;
    private final long length;

    MappedFile(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            length = channel.size();
            segments = new ByteBuffer[(int) (length >> STRIDE_BITS) + 1];
            for (int i = 0; i < segments.length; i++) {
                long start = (long) i << STRIDE_BITS;
                segments[i] = channel.map(
                                FileChannel.MapMode.READ_ONLY, start, Math.min(length - start, Integer.MAX_VALUE))
                        .order(ByteOrder.LITTLE_ENDIAN);
            }
        }
    }

    long length() {
        return length;
    }

    /** Returns the buffer that has this position at {@link #offset}. It is shared, so only absolute reads may be used. */
    ByteBuffer segment(long position) {
        return segments[(int) (position >> STRIDE_BITS)];
    }

    static int offset(long position) {
        return (int) position & (LONGEST_PIECE - 1);
    }

    /** Returns the CRC-32C of the bytes before {@code end}. */
    int checksum(long end) {
        CRC32C checksum = new CRC32C();
        for (long start = 0; start < end; start += LONGEST_PIECE) {
            checksum.update(segment(start).slice(0, (int) Math.min(end - start, LONGEST_PIECE)));
        }
        return (int) checksum.getValue();
    }

    Cursor at(long position) {
        return new Cursor(position);
    }

    /** Reads in order what {@link BinaryOutput} wrote. Reading past the end is an {@link IndexOutOfBoundsException}. */
    final class Cursor {
        private long position;

        private Cursor(long position) {
            this.position = position;
        }

        private ByteBuffer take(int bytes) {
            Objects.checkFromIndexSize(position, bytes, length);
            ByteBuffer piece = segment(position).slice(offset(position), bytes);
            position += bytes;
            return piece.order(ByteOrder.LITTLE_ENDIAN);
        }

        int integer() {
            return take(Integer.BYTES).getInt();
        }

        long longInteger() {
            return take(Long.BYTES).getLong();
        }

        double number() {
            return take(Double.BYTES).getDouble();
        }

        /** Reads the length of a list, which the rest of the file must have room for. */
        int count(int bytesEach) {
            int count = integer();
            Objects.checkFromIndexSize(position, (long) count * bytesEach, length);
            return count;
        }

        String text() {
            return StandardCharsets.UTF_8.decode(take(count(1))).toString();
        }

        List<String> texts() {
            List<String> texts = new ArrayList<>();
            for (int left = count(Integer.BYTES); left > 0; left--) {
                texts.add(text());
            }
            return texts;
        }

        double[] numbers() {
            double[] numbers = new double[count(Double.BYTES)];
            for (int i = 0; i < numbers.length; i++, position += Double.BYTES) {
                numbers[i] = segment(position).getDouble(offset(position));
            }
            return numbers;
        }
    }
}
