package org.sdm.apps.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.apps.internal.io.DataOptions.Missing;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;

/** Public data sets under SDM_DATA; the shapes were counted with awk. */
class PublicFilesTest extends FileFixture {
    private static Path data(String name) {
        String root = System.getenv("SDM_DATA");
        assumeTrue(root != null && !root.isEmpty(), "SDM_DATA is not set");
        return Path.of(root, name);
    }

    @ParameterizedTest
    @CsvSource({
        "libsvm/a9a, 32561, 123",
        "libsvm/a9a.t, 16281, 123",
        "libsvm/arcene.gz, 200, 10000",
        "libsvm/australian, 690, 14",
        "libsvm/cpusmall, 8192, 12",
        "libsvm/german.numer, 1000, 24",
        "libsvm/gisette_168, 168, 5000",
        "libsvm/heart_scale, 270, 13",
        "libsvm/housing_scale, 506, 13",
        "libsvm/letter.scale, 15000, 16",
        "libsvm/mushrooms, 8124, 112",
        "libsvm/news20.bz2, 15935, 62061",
        "libsvm/rcv1_100, 100, 47148",
        "libsvm/reuters_test, 600, 9930",
        "libsvm/reuters_train, 2000, 9947",
        "libsvm/svmguide1, 3089, 4",
        "libsvm/svmguide1.t, 4000, 4",
        "libsvm/w8a, 49749, 300",
        "csv/abalone.txt, 4177, 10",
        "csv/diabetes.tab.txt, 442, 10",
        "csv/ind30_m_vw_rets.csv, 1110, 29",
        "csv/prostate.data, 97, 9",
        "csv/winequality-red.csv, 1599, 11"
    })
    void loads(String name, int rows, int columns) {
        Dataset data = Datasets.read(data(name), DataOptions.defaults());
        assertThat(List.of(data.features().size(), data.features().columns())).containsExactly(rows, columns);
        assertThat(data.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Auto.csv, 34, horsepower, 392",
        "Heart.csv, 89, Thal, 297",
        "Hitters.csv, 2, Salary, 263",
        "stock_prices.csv, 2, GOOG, 896"
    })
    void filesWithGapsNeedTheFlag(String name, int line, String column, int complete) {
        Path path = data("csv/" + name);
        assertRefused(() -> Datasets.read(path, DataOptions.defaults()), line, column, "--missing");
        assertThat(Datasets.read(path, options().missing(Missing.DROP).build())
                        .features()
                        .size())
                .isEqualTo(complete);
    }

    @Test
    void theDecimalCommaWineEqualsItsTwin() {
        Dataset clean = Datasets.read(data("csv/winequality-red.csv"), DataOptions.defaults());
        Dataset twin = Datasets.read(data("csv/winequality-red-decimal-comma.csv"), DataOptions.defaults());
        assertThat(twin.featureNames()).isEqualTo(clean.featureNames());
        assertFeatures(twin, dense(clean.features()));
        assertThat(twin.target().numbers()).isEqualTo(clean.target().numbers());
    }
}
