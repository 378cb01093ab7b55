package org.sdm.apps.internal.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class InputsTest extends FileFixture {
    private static final String TABLE = "größe,y\n1.5,2\n3,4\n";

    private static void assertTable(Dataset data) {
        assertThat(data.featureNames()).containsExactly("größe");
        assertFeatures(data, new double[][] {{1.5}, {3}});
        assertThat(data.target().numbers()).containsExactly(2, 4);
    }

    private Dataset read(byte[] content) {
        return Datasets.read(file(content), DataOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkLeavesTheFirstNameAlone(String charset) {
        assertTable(read(("\ufeff" + TABLE).getBytes(Charset.forName(charset))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void detectsEncodingsWithoutAMark(String charset) {
        Dataset data = read(TABLE.getBytes(Charset.forName(charset)));
        assertTable(data);
        assertThat(data.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @Test
    void otherCodePagesNeedTheFlagAndTheWarningSaysSo() {
        Charset cyrillic = Charset.forName("windows-1251");
        Path path = file("вес,y\n1,2\n".getBytes(cyrillic));
        assertThat(Datasets.read(path, DataOptions.defaults()).warnings().get(0))
                .contains("line 1", "--encoding");
        assertThat(Datasets.read(path, options().encoding(cyrillic).build()).featureNames())
                .containsExactly("вес");
    }

    @Test
    void aStrayByteSpoilsNoOtherCharacter() {
        assertThat(Inputs.readText(file(new byte[] {(byte) 0xC3, (byte) 0xA9, (byte) 0xEB})))
                .isEqualTo("éë\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
    void lineEndsAreFoundWhereverTheBufferEnds(String ending) {
        for (int length = 65_530; length < 65_540; length++) {
            String first = "a".repeat(length);
            assertThat(Inputs.readText(file(first + ending + "b" + ending + "c\u001a")))
                    .isEqualTo(first + "\nb\nc\n");
        }
    }

    private static byte[] compress(String kind, String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out =
                switch (kind) {
                    case "gzip" -> new GZIPOutputStream(bytes);
                    case "bzip2" -> new BZip2CompressorOutputStream(bytes);
                    default -> new XZOutputStream(bytes, new LZMA2Options(0));
                }) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bzip2", "xz"})
    void unpacksEveryMemberByContent(String kind) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(compress(kind, TABLE.substring(0, 14)));
        joined.write(compress(kind, TABLE.substring(14)));
        assertTable(read(joined.toByteArray()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bzip2", "xz"})
    void refusesAnArchiveThatIsCutShort(String kind) throws IOException {
        byte[] whole = compress(kind, TABLE);
        for (int length = 12; length < whole.length - 1; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertRefused(() -> read(cut), 0, "cannot read");
        }
    }

    @Test
    void aDashIsStandardInput() throws IOException {
        InputStream real = System.in;
        System.setIn(new ByteArrayInputStream(compress("gzip", TABLE)));
        try {
            Dataset data = Datasets.read(Path.of("-"), DataOptions.defaults());
            assertTable(data);
            assertThat(data.file()).isEqualTo("standard input");
        } finally {
            System.setIn(real);
        }
    }

    @Test
    void refusesALineAboveTheLimit() throws IOException {
        byte[] packed = compress("gzip", "1 1:1\n" + "1".repeat(InputLimits.LINE_BYTES + 1));
        assertRefused(() -> read(packed), 2, "32 MiB");
    }

    @Test
    void saysWhatAnUnreadableFileIs() {
        assertRefused(() -> Inputs.readText(directory.resolve("absent")), 0, "no such file");
        assertRefused(() -> Inputs.readText(directory), 0, "directory");
        assertRefused(() -> read("PK\3\4rest"), 0, "workbook");
        assertRefused(() -> read("a,y\n1,2\n3,\0\n"), 3, "not a text file");
        assertRefused(() -> read("{\"a\": 1}"), 0, "not a table");
        assertRefused(() -> read(""), 0, "no data");
    }

    @Test
    void messagesCannotDriveTheTerminal() {
        assertRefused(() -> read("a,y\n1,2\n3,4\nx\u001b[2J\u202ey,5\n"), 4, "x<U+001B>[2J<U+202E>y");
    }
}
