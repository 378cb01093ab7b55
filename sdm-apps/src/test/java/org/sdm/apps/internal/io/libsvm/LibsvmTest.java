package org.sdm.apps.internal.io.libsvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.DataOptions.Format;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.text.Decimals;

class LibsvmTest extends FileFixture {
    @Test
    void readsQueriesCommentsAndAnyOrder() {
        Dataset data = read("# head\n1 qid:7 3:1 1:2 # note\n\n-1\n+1.0\t2:.5e1#x\n");
        assertFeatures(data, new double[][] {{2, 0, 1}, {0, 0, 0}, {0, 5, 0}});
        assertThat(data.target().classes().labels()).containsExactly("-1", "1");
        assertThat(data.target().classes().codes()).containsExactly(1, 0, 1);
        assertThat(data.featureNames()).containsExactly("x1", "x2", "x3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2:1 2:5 | index 2 appears twice
            1 2:0 1:1 2:0 | index 2 appears twice
            1 2147483648:1 | index 2147483648 is above the limit
            1 18446744073709551617:1 | is above the limit
            1 -1:1 | negative
            1 1:nan | not a finite number
            1 1:Infinity | not a finite number
            1 1:1f | not a finite number
            1 1:0x1p3 | not a finite number
            1 1:1e999 | too large
            1 1:0,5 | decimal point
            1 1: | missing
            1 1:1 7 | expected index:value
            1:1 2:1 | label is missing
            1,2 1:1 | label
            """)
    void refusesByLine(String line, String cause) {
        assertRefused(() -> read("1 1:1 2:1 3:1\n" + line), 2, cause);
    }

    @Test
    void aLateIndexZeroMovesEarlierRows() {
        assertFeatures(read("1 1:2 2:3\n1\n-1 0:4\n"), new double[][] {{0, 2, 3}, {0, 0, 0}, {4, 0, 0}});
    }

    @Test
    void theModelKeepsItsIndexBase() {
        assertFeatures(readLike(read("1 0:1 2:1\n"), "1 1:5 2:6\n"), new double[][] {{0, 5, 6}});
        Dataset zero = readLike(read("1 1:1 2:1\n"), "1 0:9 1:5\n");
        assertFeatures(zero, new double[][] {{5, 0}});
        assertThat(zero.warnings().get(0)).contains("index 0");
    }

    @Test
    void aTestFileMayHaveAnotherWidth() {
        Dataset training = read("1 1:1 2:1\n");
        Dataset wider = readLike(training, "1 1:4 3:9\n");
        assertFeatures(wider, new double[][] {{4, 0}});
        assertThat(wider.warnings().get(0)).contains("index 3", "line 1");
        Dataset narrower = readLike(training, "1:4\n");
        assertFeatures(narrower, new double[][] {{4, 0}});
        assertThat(narrower.warnings()).isEmpty();
        assertThat(narrower.hasTarget()).isFalse();
        assertRefused(() -> readLike(training, "1 1:1\n1:4\n"), 2, "label is missing");
    }

    @Test
    void aHugeMatrixWithOneEntryStaysSparse() {
        Rows rows = read("1 65536:2\n" + "1\n".repeat(65_535)).features();
        assertThat(List.of(rows.size(), rows.columns())).containsExactly(65_536, 65_536);
        assertThat(rows.nonzeros()).isEqualTo(1);
    }

    @Test
    void equalsTheSameDataAsATable() {
        assertFeatures(
                read("8 1:1\n2 2:1\n2 2:1\n"),
                dense(read("1,0,8\n0,1,2\n0,1,2\n").features()));
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        Random random = new Random(1);
        StringBuilder lines = new StringBuilder();
        double[] expected = new double[50_000];
        for (int i = 0; i < expected.length; i++) {
            String digits = Long.toString(random.nextLong() >>> (1 + random.nextInt(63)));
            int point = random.nextInt(digits.length() + 1);
            String text = (i % 2 == 0 ? "-" : "") + digits.substring(0, point) + "." + digits.substring(point)
                    + (i % 5 == 0 ? "e" + (random.nextInt(80) - 40) : "");
            byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
            assertThat(Decimals.parse(bytes, 0, bytes.length)).as(text).isEqualTo(Double.parseDouble(text));
            lines.append("1 1:").append(text).append('\n');
            // A matrix stores no negative zero.
            expected[i] = Double.parseDouble(text) + 0.0;
        }
        assertThat(Arrays.stream(dense(read(lines.toString()).features()))
                        .mapToDouble(row -> row[0])
                        .toArray())
                .isEqualTo(expected);
    }

    @Test
    void weightsComeFromAFile() {
        String data = "1 1:1\n-1 1:1\n";
        assertThat(read(data, options().weights(file("3\n1\n").toString())).weights())
                .containsExactly(3, 1);
        assertRefused(() -> read(data, options().weights(file("3\n").toString())), 0, "1 weight for 2 rows");
        assertRefused(() -> read(data, options().weights(file("3\n-1\n").toString())), 2, "negative");
        assertRefused(() -> read(data, options().weights(file("0\n0\n").toString())), 0, "zero");
    }

    @Test
    void timesOfDayDoNotMakeATableLibsvm() {
        assertFeatures(read("2024-01-01 12:30,5,1\n2024-01-01 13:30,6,2\n"), new double[][] {{5}, {6}});
        assertRefused(() -> read("1 2 3\n", options().format(Format.LIBSVM)), 1, "--format table");
    }
}
