package org.sdm.apps.internal.io.problem;

import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Gives SnakeYAML's scanner a text that is all in memory. The library's reader copies its window for each 1,024
 * characters that the scanner looks ahead, so a long comment or word takes it quadratic time.
 */
final class YamlText extends StreamReader {
    private static final String NAME = "text";
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private final int[] characters;
    private int index;
    private int documentStart;
    private int line;
    private int column;

    YamlText(String text) {
        super("");
        characters = text.codePoints().toArray();
        for (int at = 0; at < characters.length; at++) {
            if (!isPrintable(characters[at])) {
                throw new ReaderException(NAME, at, characters[at], "not printable");
            }
        }
    }

    @Override
    public Mark getMark() {
        return new Mark(NAME, index, line, column, characters, index);
    }

    @Override
    public void forward() {
        forward(1);
    }

    @Override
    public void forward(int length) {
        int end = index + available(length);
        while (index < end) {
            int passed = characters[index++];
            if (endsLine(passed)) {
                line++;
                column = 0;
            } else if (passed != BYTE_ORDER_MARK) {
                column++;
            }
        }
    }

    /** YAML 1.1 also breaks lines at NEL and at Unicode's line and paragraph separators. */
    private boolean endsLine(int passed) {
        return switch (passed) {
            case '\n', 0x85, 0x2028, 0x2029 -> true;
            case '\r' -> available(1) == 1 && peek() != '\n';
            default -> false;
        };
    }

    @Override
    public int peek() {
        return peek(0);
    }

    @Override
    public int peek(int ahead) {
        return index + ahead < characters.length ? characters[index + ahead] : 0;
    }

    @Override
    public String prefix(int length) {
        return new String(characters, index, available(length));
    }

    @Override
    public String prefixForward(int length) {
        String prefix = prefix(length);
        forward(length);
        return prefix;
    }

    @Override
    public int getIndex() {
        return index;
    }

    @Override
    public int getDocumentIndex() {
        return index - documentStart;
    }

    @Override
    public void resetDocumentIndex() {
        documentStart = index;
    }

    @Override
    public int getLine() {
        return line;
    }

    @Override
    public int getColumn() {
        return column;
    }

    private int available(int wanted) {
        return Math.min(wanted, characters.length - index);
    }
}
