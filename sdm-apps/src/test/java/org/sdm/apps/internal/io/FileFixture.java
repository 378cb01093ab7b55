package org.sdm.apps.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.io.TempDir;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;

/** Writes files into a temporary directory and reads them back. */
public abstract class FileFixture {
    @TempDir
    public Path directory;

    private int files;

    public Path file(byte[] content) {
        try {
            return Files.write(directory.resolve("f" + files++), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public Path file(String content) {
        return file(content.getBytes(StandardCharsets.UTF_8));
    }

    public Dataset read(String content) {
        return Datasets.read(file(content), DataOptions.defaults());
    }

    public Dataset read(String content, DataOptions.Builder options) {
        return Datasets.read(file(content), options.build());
    }

    public Dataset readLike(Dataset training, String content) {
        return Datasets.readLike(file(content), training.schema(), DataOptions.defaults());
    }

    public static DataOptions.Builder options() {
        return DataOptions.builder();
    }

    public static double[][] dense(Rows rows) {
        double[][] matrix = new double[rows.size()][rows.columns()];
        for (int row = 0; row < rows.size(); row++) {
            rows.addTo(row, 1, matrix[row]);
        }
        return matrix;
    }

    public static void assertFeatures(Dataset data, double[][] expected) {
        assertThat(dense(data.features())).isDeepEqualTo(expected);
    }

    /** Line 0 is the file as a whole. */
    public static void assertRefused(ThrowableAssert.ThrowingCallable reading, int line, String... words) {
        assertThatThrownBy(reading).isInstanceOfSatisfying(InputException.class, failure -> {
            assertThat(failure.getMessage())
                    .contains(words)
                    .startsWith(failure.file())
                    .doesNotContain("\n");
            assertThat(failure.line()).as(failure.getMessage()).isEqualTo(line);
        });
    }
}
