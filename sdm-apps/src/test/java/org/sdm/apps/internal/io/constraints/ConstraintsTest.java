package org.sdm.apps.internal.io.constraints;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.apps.internal.io.FileFixture;

class ConstraintsTest extends FileFixture {
    private static final List<String> NAMES = List.of("citric acid", "pH", "größe");

    private ConstraintFile parse(String text) {
        return ConstraintFile.read(file(text), NAMES, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            2 x2 - "citric acid" <= 4 | -1 2 0 0 | -Infinity | 4
            -0.5 <= x3 - 2*pH <= 0.5 # note | 0 -2 1 0 | -0.5 | 0.5
            3 >= PH + 1 >= -1 | 0 1 0 0 | -2 | 2
            x1 + x2 + x3 == 1; | 1 1 1 0 | 1 | 1
            pH + 1 >= 2 größe - intercept + 4 | 0 1 -2 1 | 3 | Infinity
            0 <= pH | 0 1 0 0 | 0 | Infinity
            2 => citric_acid | 1 0 0 0 | -Infinity | 2
            1e2x1+-.5pH*2+x3/4+x1=1/2 | 101 -1 0.25 0 | 0.5 | 0.5
            -inf <= pH <= 1 | 0 1 0 0 | -Infinity | 1
            “citric acid” − 2×pH ≤ 1 | 1 -2 0 0 | -Infinity | 1
            0 x1 >= 1 | 0 0 0 0 | 1 | Infinity
            """)
    void reads(String text, String row, double lower, double upper) {
        ConstraintFile constraints = parse(text);
        double[] expected =
                Stream.of(row.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(dense(constraints.rows())).isDeepEqualTo(new double[][] {expected});
        assertThat(constraints.lower()).containsExactly(lower);
        assertThat(constraints.upper()).containsExactly(upper);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            größr <= 1 | did you mean "größe"
            citric acid <= 1 | write "citric acid" in quotes
            x4 <= 1 | x1 to x3
            x0 <= 1 | x1 to x3
            x1 < 1 | <=
            x1 + x2 | the end of the line
            x1 <= | a number or a name
            x1 x2 <= 1 | expected +
            x1 * x2 <= 1 | not linear
            1 / x1 <= 1 | divide by
            x1 / 0 <= 1 | zero
            2 (x1 + x2) <= 1 | parentheses
            0,5 x1 <= 1 | decimal point
            x1 <= 1 000 | one constraint a line
            0 <= x1 >= 1 | twice
            x1 <= x2 <= x3 | two lines
            1 <= 2 | no variable
            x1 <= 1e999 | too large
            1e308 x1 + 1e308 x1 <= 1 | too large
            x1 >= inf | infinite
            x1 <= nan | unknown
            "pH <= 1 | not closed
            """)
    void refusesByLine(String text, String cause) {
        assertRefused(() -> parse("# rules\n" + text), 2, cause);
    }

    @Test
    void namesWinOverPositionsAndTheInterceptMustExist() {
        ConstraintFile constraints = ConstraintFile.read(
                file("x1 + 2 \"intercept\" + 3 intercept + 4 \"a#b\" = 0"), List.of("intercept", "x1", "a#b"), true);
        assertThat(dense(constraints.rows())[0]).containsExactly(2, 1, 4, 3);
        assertRefused(() -> ConstraintFile.read(file("intercept = 0"), NAMES, false), 1, "no intercept");
    }

    @Test
    void onlyAFileWithNothingAtAllIsRefusedAsEmpty() {
        assertRefused(() -> parse(""), 0, "empty");
        assertThat(parse("# none yet\n").size()).isZero();
        assertThat(parse("# none yet\n").warnings()).hasSize(1);
    }

    @Test
    void namesEveryRowOfALongFile() {
        List<String> names = IntStream.range(0, 3000).mapToObj(i -> "v" + i).toList();
        StringBuilder text = new StringBuilder();
        names.forEach(name -> text.append("\n  " + name + " <= 1  # why\n"));
        text.append(String.join(" + ", names)).append(" = 7");
        ConstraintFile constraints = ConstraintFile.read(file(text.toString()), names, false);
        double[] positions = IntStream.range(0, 3000).asDoubleStream().toArray();
        for (int row = 0; row < 3000; row++) {
            assertThat(constraints.describe(row)).isEqualTo("line " + (2 * row + 2) + ": v" + row + " <= 1");
            assertThat(constraints.rows().dot(row, positions)).isEqualTo(row);
        }
        assertThat(constraints.text(3000))
                .startsWith("v0 + v1")
                .contains(" ... ")
                .endsWith("v2999 = 7");
    }
}
