package org.sdm.apps.internal.io.constraints;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The number and abridged text of many lines, packed into pages: at most 88 bytes a line and no object. */
final class SourceLines {
    private static final int HEAD = 50;
    private static final int TAIL = 25;
    private static final byte[] GAP = " ... ".getBytes(StandardCharsets.US_ASCII);
    private static final int LONGEST = HEAD + GAP.length + TAIL;

    /** The lines of one chunk, the first of which is {@code firstRow} of all. */
    private record Page(int firstRow, int[] numbers, int[] ends, byte[] text) {}

    private final List<Page> pages = new ArrayList<>();
    private int size;

    /** Copies a chunk's lines, which have so many lines of the file before them. */
    void add(Batch batch, int before) {
        if (batch.size == 0) {
            return;
        }
        int[] numbers = Arrays.copyOf(batch.numbers, batch.size);
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] += before;
        }
        pages.add(
                new Page(size, numbers, Arrays.copyOf(batch.ends, batch.size), Arrays.copyOf(batch.text, batch.used)));
        size += batch.size;
    }

    int number(int row) {
        Page page = page(row);
        return page.numbers()[row - page.firstRow()];
    }

    String text(int row) {
        Page page = page(row);
        int slot = row - page.firstRow();
        int from = slot == 0 ? 0 : page.ends()[slot - 1];
        return new String(page.text(), from, page.ends()[slot] - from, StandardCharsets.UTF_8).strip();
    }

    private Page page(int row) {
        Objects.checkIndex(row, size);
        int low = 0;
        int high = pages.size();
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (pages.get(middle).firstRow() <= row) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return pages.get(low);
    }

    /** Collects the lines of one chunk, in arrays that the next chunk uses again. */
    static final class Batch {
        private int[] numbers = new int[64];
        private int[] ends = new int[64];
        private byte[] text = new byte[64 * LONGEST];
        private int size;
        private int used;

        void clear() {
            size = 0;
            used = 0;
        }

        void add(int number, byte[] bytes, int from, int to) {
            if (size == numbers.length) {
                numbers = Arrays.copyOf(numbers, 2 * size);
                ends = Arrays.copyOf(ends, 2 * size);
                text = Arrays.copyOf(text, 2 * size * LONGEST);
            }
            if (to - from <= LONGEST) {
                append(bytes, from, to);
            } else {
                append(bytes, from, boundary(bytes, from + HEAD, -1));
                append(GAP, 0, GAP.length);
                append(bytes, boundary(bytes, to - TAIL, 1) + 1, to);
            }
            numbers[size] = number;
            ends[size++] = used;
        }

        /** The nearest blank in the given direction, so that no number is cut in two; or else a character's edge. */
        private static int boundary(byte[] bytes, int from, int step) {
            for (int k = 0; k < TAIL - 1; k++) {
                if (bytes[from + k * step] == ' ') {
                    return from + k * step;
                }
            }
            int at = from;
            while ((bytes[step > 0 ? at + 1 : at] & 0xC0) == 0x80) {
                at += step;
            }
            return at;
        }

        private void append(byte[] bytes, int from, int to) {
            System.arraycopy(bytes, from, text, used, to - from);
            used += to - from;
        }
    }
}
