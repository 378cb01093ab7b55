package org.sdm.apps.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.internal.io.DataOptions.Decimal;
import org.sdm.apps.internal.io.DataOptions.Separator;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.InputLimits;
import org.sdm.apps.internal.io.data.Dataset;

/** However a table is saved, it reads as its clean twin or is refused with the flag that settles it. */
class TableShapeTest extends FileFixture {
    private static final double[][] FEATURES = {{1.5, 1200}, {-2, 30}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,y\n1.5,1200,1\n-2,30,0\n",
                "a;b;y\n1,5;1200;1\n-2;30;0",
                "a;b;y\n1,5;1.200;1\n-2;30;0",
                "a;b;y\n1,5;1\u00a0200,00 €;1\n−2;30;0",
                "a\tb\ty\n1.5\t1,200\t1\n-2\t30\t0",
                "a,b,y\n150%,\"$1,200.00\",1\n(2),30,0",
                "a,b,y\n\"1,5\",1'200,1\n2-,３０,0",
                "a|b|y\n1.5|1.2D+03|1\n-2|30|0",
                "  a   b\ty\n 1.5  1200 1 \n-2\t\t30   0",
                "a b y\n1,5 1200 1\n-2 30 0",
                "\"a\", \"b\" , \"y\"\n 1.5 , \"1200\" ,1\n-2,30,0",
                "sep=;\na;b;y\n1.5;1200;1\n-2;30;0",
                "Results\na,b,y\n1.5,1200,1\n-2,30,0",
                "Results of the year 2024;;\n;;\na;b;y\n1.5;1200;1\n-2;30;0",
                "My results of May\nExported, 2024\n\na,b,y\n1.5,1200,1\n-2,30,0",
                "The results of this year\na b y\n1.5 1200 1\n-2 30 0",
                "a,b,y,\n1.5,1200,1,\n,,,\n\n-2,30,0,\n",
                "a,b,y\n1.5,1200,1,,\n-2,30,0\n",
                ",a,b,y\n,1.5,1200,1\n,-2,30,0\n",
                ",a,b,y\n0,1.5,1200,1\n1,-2,30,0",
                "Unnamed: 0,a,b,y\n0,1.5,1200,1\n1,-2,30,0",
                "ID,a,b,y\n7,1.5,1200,1\n3,-2,30,0",
                "#,a,b,y\n1,1.5,1200,1\n2,-2,30,0",
                "\"a\" \"b\" \"y\"\n\"1\" 1.5 1200 1\n\"2\" -2 30 0",
                "who,a,b,y\n\"Lee, \"\"A\"\"\nJr\",1.5,1200,1\n#2,-2,30,0",
                "# made by a script, \"v2\n# a b y\n1.5 1200 1\n# half way\n-2 30 0",
                "a,b,y\nkg,m/s,%\n1.5,1200,1\n-2,30,0",
                "who;a;b;y\n;[kg];€;-\nAnn;1,5;1200;1\nBob;-2;30;0",
                "# a,b,y\n1.5,1200,1\n-2,30,0",
                "a,b,y\n1.5,1200,1\n\ufeffa,b,y\n-2,30,0",
                "who,a,b,y\nAnn,1.5,1200,1\nBob,-2,30,0\nTotal,-0.5,1230,1\nSource: a survey",
            })
    void readsAsTheCleanTwin(String content) {
        Dataset data = read(content);
        assertThat(data.featureNames()).containsExactly("a", "b");
        assertFeatures(data, FEATURES);
        assertThat(data.target().numbers()).containsExactly(1, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,1200,1\n-2,30,0",
                "1,5;1200;1\n-2;30;0",
                "Results\n1.5,1200,1\n-2,30,0",
                "Ann,1.5,1200,yes\nBob,-2,30,no",
                "1.5 1200 yes\n-2 30 no"
            })
    void keepsTheFirstRowWhenThereIsNoHeader(String content) {
        Dataset data = read(content);
        assertThat(data.featureNames()).containsExactly("x1", "x2");
        assertFeatures(data, FEATURES);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("a;y\n1.234;1\n5;2", 2, "--decimal"),
                arguments("a,y\n\"1,234\",1\n5,2", 2, "--decimal"),
                arguments("a;y\n1.5;1\n2,5;2", 3, "decimal comma"),
                arguments("1,abc,3\n4,5,6\n7,8,9", 1, "--header"),
                arguments("0,1,2\n0.5,1.5,2\n1,2,3", 1, "--header"),
                arguments("a,b,y\n1,2,3\n4,5\n6,7,8", 3, "2 cells"),
                arguments("a,b,y\n1,2,3\n4,5", 3, "2 cells"),
                arguments("a,b,y\n1,2,3\n4,5,6,7\n6,7,8", 3, "4 cells"),
                arguments("1,2\n3,4,5\n6,7,8", 1, "2 cells"),
                arguments("a,b,y\n1,5,2,3\n1,5,2,4", 1, "3 names"),
                arguments("a,b,y\n1,2,3\n4,\"5,6\n7,8,9", 3, "never closed"),
                arguments("a,b,y\n1,2,3\n4,\"5\"x,6", 3, "quote"),
                arguments("a,b,y\n1,2,3\n4,5O,6\n7,8,9", 3, "\"5O\" in column \"b\""),
                arguments("a,b,y\n1,2,3\n4,1e999,6\n7,8,9", 3, "finite"),
                arguments("a,b,y\n1,2,3\n#DIV/0!,5,6\n7,8,9", 3, "#DIV/0!"),
                arguments("a,b,y\n1,2,3\n#N/A,5,6\n7,8,9", 3, "--missing"),
                arguments("a,b,y\n1,2,3\nnote\n7,8,9", 3, "1 cell"),
                arguments("a,b,y\nkg,2,s\n1,2,3\n4,5,6\n7,8,9", 2, "\"kg\""),
                arguments("a,b,y\n1kg,2m,3s\n1,2,3\n4,5,6\n7,8,9", 2, "\"1kg\""),
                arguments("a,b,y\n1,2,3\nkg,m,s\n4,5,6\n7,8,9", 3, "\"kg\""),
                arguments("a,b,y\nNA,NA,NA\n1,2,3\n4,5,6", 2, "--missing"),
                arguments("a,y\n1.5 kg,1\n2.5 kg,2", 2, "1.5 kg"),
                arguments("a,b,y\n1,,3\n4,,6", 0, "--ignore \"b\""),
                arguments("a,b,y\n", 0, "no rows"),
                arguments("1\n2\n", 0, "one column"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesNamingLineAndCause(String content, int line, String cause) {
        assertRefused(() -> read(content), line, cause);
    }

    @Test
    void aSecondHeaderIsWarnedOfWithItsFlag() {
        String content = "In,In2,Out\na,b,y\n1.5,1200,1\n-2,30,0";
        assertThat(read(content).warnings()).singleElement().asString().contains("line 2", "--skip-lines 1");
        Dataset data = read(content, options().skipLines(1));
        assertThat(data.featureNames()).containsExactly("a", "b");
        assertThat(data.warnings()).isEmpty();
    }

    @Test
    void flagsSettleEachDoubt() {
        assertFeatures(read("a;y\n1.234;1", options().decimal(Decimal.COMMA)), new double[][] {{1234}});
        assertFeatures(read("a;y\n1.234;1", options().decimal(Decimal.POINT)), new double[][] {{1.234}});
        assertFeatures(read("0,1,2\n0.5,1,2", options().header(true)), new double[][] {{0.5, 1}});
        assertFeatures(read("0,1,2\n0.5,1,2", options().header(false)), new double[][] {{0, 1}, {0.5, 1}});
        assertFeatures(read("id,y\n1,5\n2,6", options().rowNames(false)), new double[][] {{1}, {2}});
        assertFeatures(read("9,1,5\n8,2,6", options().rowNames(true)), new double[][] {{1}, {2}});
        assertFeatures(read("1 2\n3,4", options().skipLines(1).separator(Separator.COMMA)), new double[][] {{3}});
    }

    @Test
    void evidenceFarDownSettlesEarlierNumbers() {
        Dataset data = read("a;y\n" + "1.234;1\n".repeat(1000) + "0,5;1\n");
        assertThat(dense(data.features())[0]).containsExactly(1234);
    }

    @Test
    void readsMoreColumnsThanFastCsvDoesByDefault() {
        assertThat(read("1,".repeat(20_000) + "2\n").features().columns()).isEqualTo(20_000);
        assertRefused(() -> read("1,".repeat(InputLimits.TABLE_COLUMNS) + "2\n"), 1, "limit");
    }
}
