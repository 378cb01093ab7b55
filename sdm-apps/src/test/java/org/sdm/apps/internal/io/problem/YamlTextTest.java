package org.sdm.apps.internal.io.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.reader.StreamReader;

class YamlTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "\ufeffa: 1\r\nb: 2\rc\n\n", "a\u0085b\u2028c\u2029\ud835\udc65 d\r"})
    void agreesWithTheLibrarysReaderAtEveryPlace(String text) {
        StreamReader ours = new YamlText(text);
        StreamReader theirs = new StreamReader(text);
        for (int step = 0; step <= text.length(); step++) {
            assertThat(view(ours)).isEqualTo(view(theirs));
            ours.forward();
            theirs.forward();
        }
    }

    private static List<Object> view(StreamReader reader) {
        return List.of(
                reader.peek(),
                reader.peek(2),
                reader.prefix(3),
                reader.getIndex(),
                reader.getDocumentIndex(),
                reader.getMark().getLine(),
                reader.getColumn());
    }
}
