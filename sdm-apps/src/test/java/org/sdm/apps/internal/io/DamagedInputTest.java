package org.sdm.apps.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions.Missing;
import org.sdm.apps.internal.io.constraints.ConstraintFile;
import org.sdm.apps.internal.io.data.Schema;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.text.UserText;

/** Whatever happens to a file, a reader gives a result or an {@link InputException}. */
class DamagedInputTest extends FileFixture {
    private static final int TRIALS = Integer.getInteger("sdm.damage.trials", 400);
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "#",
            ":",
            "=",
            "<=",
            "-",
            ".",
            "0",
            "1",
            "e9",
            "e308",
            "NA",
            "x",
            "é",
            "%",
            "(",
            "\ufeff",
            "99999999999",
            "*",
            "/",
            "'",
            "\n\n",
            ",,");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,a,c,y\n1,1.5,u,0\n2,2,v,1\n3,,u,1\n",
                "T\na;b\n1,5;\"x\"\n1.200;y\n",
                "# a b\n1 2\n3 4\n",
                "1,2",
                "1 qid:1 1:2 3:.5 # c\n-1 2:1\n",
                "-1 <= 2 x1 - \"a b\" <= 1\nx2 = x1/2\n",
                "a = 1\nb = 2\n"
            })
    void onlyAResultOrAnInputErrorComesOut(String clean) throws IOException {
        Schema named = read("a,c,y\n1,u,p\n2,v,q\n").schema();
        List<Consumer<Path>> readers = List.of(
                path -> Datasets.read(path, DataOptions.defaults()).target().classes(),
                path -> Datasets.read(
                        path, options().missing(Missing.MEAN).header(true).build()),
                path -> Datasets.read(
                        path,
                        options()
                                .missing(Missing.DROP)
                                .categorical(List.of("1"))
                                .weights("2")
                                .build()),
                path -> Datasets.readLike(path, named, DataOptions.defaults()),
                path -> Datasets.readLike(path, Schema.libsvm(1, 1), DataOptions.defaults()),
                path -> NamedVector.read(path, DataOptions.defaults()),
                path -> ConstraintFile.read(path, List.of("a b", "c"), true));
        Random random = new Random(clean.hashCode());
        Path path = file("");
        for (int trial = 0; trial < TRIALS; trial++) {
            StringBuilder text = new StringBuilder(clean);
            for (int edit = random.nextInt(5); edit >= 0; edit--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            Files.writeString(path, text);
            for (Consumer<Path> reader : readers) {
                try {
                    reader.accept(path);
                } catch (RuntimeException failure) {
                    assertThat(failure).as(UserText.printable(text.toString())).isInstanceOf(InputException.class);
                }
            }
        }
    }
}
