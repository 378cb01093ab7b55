package org.sdm.apps.internal.io.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.DataOptions.Decimal;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.features.FlagValues;

class NamedVectorTest extends FileFixture {
    private NamedVector vector(String content) {
        return NamedVector.read(file(content), DataOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n-2\n3\n",
                "# point\n1.5\n-2\n3",
                "start value\n1.5\n-2\n3",
                "1,5\n-2\n3",
                "1.5 -2 3",
                "1.5, -2, 3",
                "1,5;-2;3",
                ",0\n0,1.5\n1,-2\n2,3",
                "\"\",\"x\"\n\"1\",1.5\n\"2\",-2\n\"3\",3",
                "1.5,\n-2,\n3,\n"
            })
    void readsUnnamedValues(String content) {
        assertThat(vector(content).values()).containsExactly(1.5, -2, 3);
        assertThat(vector(content).names()).containsExactly("x1", "x2", "x3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n1.5,2",
                "a,1.5\nb,2",
                "name,value\na,1.5\nb,2",
                "value,name\n1.5,a\n2,b",
                "1.5,a\n2,b",
                "name,value\n,kg\na,1.5\nb,2",
                "name,value\na,1.5\nb,2\nTotal,3.5",
                "a;1,5\nb;2\nAverage:;1,75",
                "a = 1.5\nb = 2",
                "a: 1.5\nb: 2",
                "a 1,5\nb 2"
            })
    void readsNamedValues(String content) {
        assertThat(vector(content).values()).containsExactly(1.5, 2);
        assertThat(vector(content).names()).containsExactly("a", "b");
    }

    @Test
    void aClosingTotalIsToldFromAValueByItsSum() {
        NamedVector rounded = vector("a,0.33\nb,0.33\nc,0.33\nSum,1");
        assertThat(rounded.lines()).containsExactly(1, 2, 3);
        assertThat(rounded.warnings()).singleElement().asString().contains("line 4", "skipped");
        NamedVector kept = vector("a,1\nb,2\ntotal,7");
        assertThat(kept.values()).containsExactly(1, 2, 7);
        assertThat(kept.warnings()).singleElement().asString().contains("line 3", "as a value");
        assertThat(vector("total,3\na,1\nb,2").values()).containsExactly(3, 1, 2);
    }

    @Test
    void aFeatureCalledTotalKeepsItsValue() {
        String bounds = file("a,1\nb,1\ntotal,2").toString();
        List<String> warnings = new ArrayList<>();
        assertThat(FlagValues.perFeature(
                        "--upper", bounds, List.of("a", "b", "total"), 9, DataOptions.defaults(), warnings::add))
                .containsExactly(1, 1, 2);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSecondHeaderIsRefusedWithItsFlag() {
        assertRefused(() -> vector("Details,Values\nname,value\na,1\nb,2"), 2, "--skip-lines 1");
        assertRefused(() -> vector("name,value\na,unknown\nb,1\nc,2"), 2, "unknown");
        assertThatThrownBy(() -> vector("name,value\na,inf\nb,1\nc,2")).hasMessageEndingWith("not a finite number");
    }

    @Test
    void twoColumnsMayBeDecimalCommas() {
        assertRefused(() -> vector("1,5\n2,5\n"), 0, "--decimal comma");
        assertThat(NamedVector.read(
                                file("1,5\n2,5\n"),
                                options().decimal(Decimal.COMMA).build())
                        .values())
                .containsExactly(1.5, 2.5);
        assertThat(vector("value\n1,5\n2,5\n").values()).containsExactly(1.5, 2.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "inf", "\"\"", "#DIV/0!", "about 1.5", "1.2.3"})
    void aBadValueIsNeverPassedOver(String value) {
        assertRefused(() -> vector(value + "\n1\n2\n3\n"), 1, "line 1");
        assertRefused(() -> vector("1\n2\n" + value + "\n3\n"), 3, "line 3");
    }

    @Test
    void aGapIsWarnedOf() {
        assertThat(vector("1\n\n2\n").warnings()).hasSize(1);
        assertThat(vector("1\n# c\n2\n\n").warnings()).isEmpty();
    }
}
