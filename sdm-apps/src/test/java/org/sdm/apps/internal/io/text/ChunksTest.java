package org.sdm.apps.internal.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.constraints.ConstraintFile;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;

/** Files long enough for threads must read as if line by line. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ChunksTest extends FileFixture {
    private static final String PADDING = " #" + "-".repeat(200);
    private static final int LINES = 2 * Chunks.READ_ALONE * Chunks.BYTES / PADDING.length();
    private static final int LATE = LINES * 3 / 4;

    /** Lines are numbered from 1. */
    private static String text(String ending, IntFunction<String> line) {
        StringBuilder text = new StringBuilder();
        for (int n = 1; n <= LINES; n++) {
            text.append(line.apply(n)).append(PADDING).append(ending);
        }
        return text.toString();
    }

    private static String row(int n) {
        return n + " 1:" + n + ".5 " + (2 + n % 2) + ":-1";
    }

    private static void assertRows(Dataset data) {
        double[][] expected = new double[LINES][];
        Arrays.setAll(expected, k -> new double[] {k + 1.5, k % 2 == 1 ? -1 : 0, k % 2 == 0 ? -1 : 0});
        assertThat(Arrays.deepEquals(dense(data.features()), expected)).isTrue();
    }

    @Test
    void cutsNeverChangeTheLines() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            byte[] text = new byte[random.nextInt(30)];
            for (int k = 0; k < text.length; k++) {
                text[k] = (byte) "ab\r\r\n".charAt(random.nextInt(5));
            }
            List<String> expected =
                    new ArrayList<>(Arrays.asList(new String(text, ISO_8859_1).split("\r\r\n|\r\n|\r|\n", -1)));
            if (expected.get(expected.size() - 1).isEmpty()) {
                expected.remove(expected.size() - 1);
            }
            ByteArrayInputStream trickle = new ByteArrayInputStream(text) {
                @Override
                public synchronized int read(byte[] into, int offset, int length) {
                    return super.read(into, offset, 1 + random.nextInt(3));
                }
            };
            LineReader file = new LineReader("f", trickle, new NotesAndWarnings());
            LineReader chunk = file.emptyChunk();
            List<String> found = new ArrayList<>();
            while (file.cutInto(chunk, 1 + random.nextInt(6))) {
                while (chunk.next()) {
                    found.add(chunk.text());
                }
            }
            assertThat(found).as(Arrays.toString(text)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void usesAsManyThreadsAsAllowed(int threads) {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        LineReader file =
                LineReader.of("f", text("\n", ChunksTest::row).getBytes(ISO_8859_1), 0, new NotesAndWarnings());
        List<Integer> starts = new ArrayList<>();
        Chunks.parse(file, threads, () -> {
            used.add(Thread.currentThread());
            return new Chunks.Parser() {
                @Override
                public void parse(LineReader lines) {
                    lines.skip(Integer.MAX_VALUE);
                }

                @Override
                public void deliver(int before) {
                    starts.add(before);
                }
            };
        });
        assertThat(used).hasSize(threads);
        assertThat(starts).isSorted().hasSizeGreaterThan(Chunks.READ_ALONE);
        assertThat(file.number()).isEqualTo(LINES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void rowsKeepTheirOrder(String ending) {
        assertRows(read(text(ending, ChunksTest::row), options().threads(4)));
    }

    @Test
    void readsPackedAndEncodedFiles() throws IOException {
        byte[] packed = gzip(text("\n", ChunksTest::row).getBytes(UTF_16));
        assertRows(Datasets.read(file(packed), options().threads(4).build()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theFirstFaultIsReported(int threads) {
        String text = text("\n", n -> n < LATE ? row(n) : n == LATE ? "1 2:1 2:1" : "1 oops");
        assertRefused(() -> read(text, options().threads(threads)), LATE, "index 2 appears twice");
    }

    @Test
    void aBadLineComesBeforeDamageFurtherOn() throws IOException {
        for (int bad : new int[] {LINES - 400, 0}) {
            byte[] packed = gzip(text("\n", n -> n == bad ? "1 oops" : row(n)).getBytes(ISO_8859_1));
            byte[] cut = Arrays.copyOf(packed, packed.length - 20);
            assertRefused(
                    () -> Datasets.read(file(cut), options().threads(4).build()),
                    bad,
                    bad > 0 ? "oops" : "cannot read");
        }
    }

    @Test
    void aLateZeroIndexMovesAllRows() {
        Dataset data =
                read(text("\n", n -> n == LATE ? "1 0:7" : "1 1:2"), options().threads(4));
        double[][] rows = dense(data.features());
        assertThat(rows[0]).containsExactly(0, 2);
        assertThat(rows[LATE - 1]).containsExactly(7, 0);
        assertThat(rows[LINES - 1]).containsExactly(0, 2);
    }

    @Test
    void warningsNameTheFirstLine() {
        byte[] text = text("\n", n -> n < LATE ? "1 1:1" : "1 1:1 9:1 # é").getBytes(ISO_8859_1);
        Dataset data = Datasets.readLike(
                file(text), read("1 1:1 2:1").schema(), options().threads(4).build());
        assertThat(data.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("line " + LATE + ": not UTF-8"),
                        second -> assertThat(second).endsWith("first index 9 on line " + LATE));
    }

    @Test
    void constraintsKeepTheirLinesAndText() {
        IntFunction<String> line = n -> n % 2 == 1 ? "" : "b + " + n + " a - 3 b <= " + n;
        ConstraintFile read = ConstraintFile.read(
                file(text("\n", line)),
                List.of("a", "b"),
                false,
                options().threads(4).build());
        double[][] rows = dense(read.rows());
        assertThat(read.size()).isEqualTo(LINES / 2);
        for (int row = 0; row < read.size(); row++) {
            int n = 2 * row + 2;
            assertThat(read.describe(row)).isEqualTo("line " + n + ": " + line.apply(n));
            assertThat(new double[] {rows[row][0], rows[row][1], read.upper()[row]})
                    .isEqualTo(new double[] {n, -2, n});
        }
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
