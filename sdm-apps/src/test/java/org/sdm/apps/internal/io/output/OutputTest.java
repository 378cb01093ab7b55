package org.sdm.apps.internal.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.matrix.NamedVector;

class OutputTest extends FileFixture {
    private List<Path> listing() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }

    @Test
    void aFailedWriteKeepsTheOldFileAndLeavesNothing() throws IOException {
        Path path = file("old");
        AtomicFile out = AtomicFile.at(path);
        assertRefused(
                () -> out.writeText(text -> {
                    text.write("half");
                    text.flush();
                    throw new IOException("No space left on device");
                }),
                0,
                "No space left");
        assertThat(path).hasContent("old");
        assertThat(listing()).containsExactly(path);
    }

    @Test
    void checksBeforeWriting() throws IOException {
        AtomicFile.at(directory.resolve("new"));
        assertThat(listing()).isEmpty();
        assertRefused(() -> AtomicFile.at(directory.resolve("absent/new")), 0, "no such file or directory");
        assertRefused(() -> AtomicFile.at(directory), 0, "directory");
        Path input = file("data");
        assertRefused(() -> AtomicFile.at(directory.resolve("./" + input.getFileName()), input), 0, "input");
    }

    @Test
    void keepsLinksAndPermissions() throws IOException {
        assumeTrue(directory.getFileSystem().supportedFileAttributeViews().contains("posix"), "needs POSIX files");
        Path real = Files.setPosixFilePermissions(file("old"), PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(directory.resolve("link"), real.getFileName());
        AtomicFile.at(link).writeText(text -> text.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void anInterruptedThreadStillWrites() {
        Path path = directory.resolve("best");
        Thread.currentThread().interrupt();
        try {
            AtomicFile.at(path).writeText(text -> text.write("point"));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(path).hasContent("point");
    }

    @Test
    void textStaysTextAndNumbersHavePointsInAnyLocale() throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            StringWriter text = new StringWriter();
            CsvOutput csv = new CsvOutput(text).row("=1+1", "@a", " -b", "-1", "a;=b");
            csv.number(-0.5).number(3).number(Double.NaN).endRow().flush();
            assertThat(text).hasToString("'=1+1,'@a,' -b,-1,\"a;=b\"\n-0.5,3,\n");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void aWrittenSolutionReadsBackAsAVector() throws IOException {
        StringWriter text = new StringWriter();
        CsvOutput csv = new CsvOutput(text).row("name", "value");
        csv.text("=a")
                .number(0.1 + 0.2)
                .endRow()
                .text("b, \"c\"")
                .number(-1e-300)
                .endRow()
                .flush();
        NamedVector vector = NamedVector.read(file(text.toString()), DataOptions.defaults());
        assertThat(vector.names()).containsExactly("=a", "b, \"c\"");
        assertThat(vector.values()).containsExactly(0.1 + 0.2, -1e-300);
    }
}
