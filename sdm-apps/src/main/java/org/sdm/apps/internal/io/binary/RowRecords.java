package org.sdm.apps.internal.io.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.sdm.api.rows.RowSource;

/**
 * The rows of a binary data file. Each is a record in the narrowest form that is exact for it: its count, the bytes of
 * an index, the bytes of a value, the indices and the values. With 0 bytes for an index, only the first is stored and
 * the others follow on from it. With 0 bytes for a value, all are 1.
 */
public final class RowRecords implements RowSource {
    private static final int HEAD = Integer.BYTES + 2;

    private final MappedFile file;
    private final long[] starts;
    private final int indexBase;
    private final int longest;

    /** Finds the records, which must fill the file from {@code from} to {@code to}. */
    RowRecords(MappedFile file, long from, long to, int size, int width, int indexBase) {
        require(size >= 0 && size <= (to - from) / HEAD);
        this.file = file;
        this.indexBase = indexBase;
        starts = new long[size];
        int most = 0;
        long position = from;
        for (int row = 0; row < size; row++) {
            starts[row] = position;
            ByteBuffer bytes = file.segment(position);
            int at = MappedFile.offset(position);
            int count = bytes.getInt(at);
            int indexBytes = bytes.get(at + Integer.BYTES);
            int valueBytes = bytes.get(at + Integer.BYTES + 1);
            require(count >= 0 && count <= width);
            require(indexBytes == 0 || indexBytes == Character.BYTES || indexBytes == Integer.BYTES);
            require(valueBytes == 0 || valueBytes == 1 || valueBytes == Float.BYTES || valueBytes == Double.BYTES);
            most = Math.max(most, count);
            position += length(count, indexBytes, valueBytes);
            require(position <= to);
        }
        require(position == to);
        longest = most;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("its rows do not match its description");
        }
    }

    private static long length(long count, int indexBytes, int valueBytes) {
        return HEAD + (indexBytes == 0 ? Integer.BYTES : count * indexBytes) + count * valueBytes;
    }

    int longest() {
        return longest;
    }

    @Override
    public int read(int row, int[] columns, double[] values) {
        ByteBuffer bytes = file.segment(starts[row]);
        int at = MappedFile.offset(starts[row]);
        int count = bytes.getInt(at);
        int indexBytes = bytes.get(at + Integer.BYTES);
        readColumns(bytes, at + HEAD, indexBytes, count, columns);
        readValues(bytes, at + (int) length(count, indexBytes, 0), bytes.get(at + Integer.BYTES + 1), count, values);
        return count;
    }

    private void readColumns(ByteBuffer bytes, int at, int indexBytes, int count, int[] columns) {
        if (indexBytes == 0) {
            int first = bytes.getInt(at) - indexBase;
            for (int k = 0; k < count; k++) {
                columns[k] = first + k;
            }
        } else if (indexBytes == Character.BYTES) {
            for (int k = 0; k < count; k++) {
                columns[k] = bytes.getChar(at + k * Character.BYTES) - indexBase;
            }
        } else {
            for (int k = 0; k < count; k++) {
                columns[k] = bytes.getInt(at + k * Integer.BYTES) - indexBase;
            }
        }
    }

    private static void readValues(ByteBuffer bytes, int at, int valueBytes, int count, double[] values) {
        if (valueBytes == 0) {
            Arrays.fill(values, 0, count, 1);
        } else if (valueBytes == 1) {
            for (int k = 0; k < count; k++) {
                values[k] = bytes.get(at + k) & 0xFF;
            }
        } else if (valueBytes == Float.BYTES) {
            for (int k = 0; k < count; k++) {
                values[k] = bytes.getFloat(at + k * Float.BYTES);
            }
        } else {
            for (int k = 0; k < count; k++) {
                values[k] = bytes.getDouble(at + k * Double.BYTES);
            }
        }
    }

    /** Writes a row whose indices ascend, and leaves the arrays changed. */
    public static void write(BinaryOutput out, int given, int[] indices, double[] values) {
        int count = 0;
        int valueBytes = 0;
        for (int k = 0; k < given; k++) {
            if (values[k] != 0) {
                valueBytes = Math.max(valueBytes, bytesFor(values[k]));
                indices[count] = indices[k];
                values[count++] = values[k];
            }
        }
        int last = count == 0 ? 0 : indices[count - 1];
        int indexBytes = last <= Character.MAX_VALUE ? Character.BYTES : Integer.BYTES;
        int span = count == 0 ? 0 : last - indices[0] + 1;
        int spanBytes = span == count ? valueBytes : Math.max(1, valueBytes);
        // A run has at most Limits.FEATURES doubles, so the shorter form is within MappedFile.LONGEST_PIECE.
        if (length(span, 0, spanBytes) < length(count, indexBytes, valueBytes)) {
            out.next().putInt(span).put((byte) 0).put((byte) spanBytes);
            out.next().putInt(indices[0]);
            for (int index = indices[0], k = 0; k < count; index++) {
                writeValue(out, index == indices[k] ? values[k++] : 0, spanBytes);
            }
            return;
        }
        out.next().putInt(count).put((byte) indexBytes).put((byte) valueBytes);
        for (int k = 0; k < count; k++) {
            if (indexBytes == Character.BYTES) {
                out.next().putChar((char) indices[k]);
            } else {
                out.next().putInt(indices[k]);
            }
        }
        for (int k = 0; k < count; k++) {
            writeValue(out, values[k], valueBytes);
        }
    }

    private static int bytesFor(double value) {
        if (value == ((int) value & 0xFF)) {
            return value == 1 ? 0 : 1;
        }
        return value == (float) value ? Float.BYTES : Double.BYTES;
    }

    private static void writeValue(BinaryOutput out, double value, int valueBytes) {
        if (valueBytes == 1) {
            out.next().put((byte) (int) value);
        } else if (valueBytes == Float.BYTES) {
            out.next().putFloat((float) value);
        } else if (valueBytes == Double.BYTES) {
            out.next().putDouble(value);
        }
    }
}
