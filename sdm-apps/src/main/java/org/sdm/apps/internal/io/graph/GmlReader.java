package org.sdm.apps.internal.io.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.Graph;

/**
 * Reads the Graph Modelling Language: keys with values, where a value is a number, a quoted string or a list in
 * brackets. Of {@code graph} it takes each {@code node}'s id and label, and each {@code edge}'s source and target.
 */
final class GmlReader {
    private static final Pattern START = Pattern.compile("(?im)^[^#%\\n]*?\\bgraph\\s*\\[");
    private static final Pattern TOKEN = Pattern.compile("[\\[\\]\"#]|[^\\s\\h\\[\\]\"#]+");
    private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]*");

    /** A node's or an edge's plain values, and the line on which it starts. */
    private record Item(String kind, Map<String, String> values, int line) {}

    private final LineReader lines;
    private final NotesAndWarnings remarks;
    private String text = "";
    private int position;

    GmlReader(LineReader lines, NotesAndWarnings remarks) {
        this.lines = lines;
        this.remarks = remarks;
    }

    /** Whether a list called {@code graph} opens in the next lines. Reads nothing. */
    static boolean isNext(LineReader lines) {
        return START.matcher(String.join("\n", lines.sample())).find();
    }

    Graph read() {
        remarks.note("GML");
        Graph graph = null;
        for (String key = token(); key != null; key = token()) {
            boolean list = value(key).equals("[");
            if (list && key.equalsIgnoreCase("graph")) {
                if (graph != null) {
                    throw lines.error("a second graph starts here; the file must hold one");
                }
                graph = graph();
            } else if (list) {
                plainValues();
            }
        }
        if (graph == null) {
            throw new InputException(lines.file(), "there is no list called graph");
        }
        return graph;
    }

    private Graph graph() {
        Map<String, Integer> numbers = new HashMap<>();
        List<String> names = new ArrayList<>();
        List<Item> edges = new ArrayList<>();
        for (String key = required(); !key.equals("]"); key = required()) {
            int line = lines.number();
            String value = value(key);
            Item item = new Item(key.toLowerCase(Locale.ROOT), value.equals("[") ? plainValues() : Map.of(), line);
            if (item.kind().equals("node")) {
                String id = field(item, "id");
                if (numbers.putIfAbsent(id, names.size()) != null) {
                    throw new InputException(lines.file(), line, "another node has the id " + UserText.quote(id));
                }
                names.add(item.values().getOrDefault("label", id));
            } else if (item.kind().equals("edge")) {
                edges.add(item);
            } else if (item.kind().equals("directed") && value.equals("1")) {
                remarks.note("directed, but each edge is used both ways");
            }
        }
        if (names.isEmpty()) {
            throw lines.error("the graph has no nodes");
        }
        return Graph.of(
                names,
                edges.stream()
                        .map(edge -> new int[] {end(edge, "source", numbers), end(edge, "target", numbers)})
                        .toArray(int[][]::new));
    }

    private int end(Item edge, String key, Map<String, Integer> numbers) {
        String id = field(edge, key);
        Integer node = numbers.get(id);
        if (node == null) {
            throw new InputException(
                    lines.file(),
                    edge.line(),
                    "this edge's " + key + " is " + UserText.quote(id) + ", but no node has that id");
        }
        return node;
    }

    private String field(Item item, String key) {
        String value = item.values().get(key);
        if (value == null) {
            throw new InputException(lines.file(), item.line(), "this " + item.kind() + " has no " + key);
        }
        return value;
    }

    /** Reads to the end of the open list, and returns its values but for inner lists. */
    private Map<String, String> plainValues() {
        Map<String, String> values = new HashMap<>();
        int depth = 1;
        while (depth > 0) {
            String key = required();
            String value = key.equals("]") ? key : value(key);
            if (value.equals("[") || value.equals("]")) {
                depth += value.equals("[") ? 1 : -1;
            } else if (depth == 1) {
                values.putIfAbsent(key.toLowerCase(Locale.ROOT), value.startsWith("\"") ? value.substring(1) : value);
            }
        }
        return values;
    }

    private String value(String key) {
        if (!KEY.matcher(key).matches()) {
            throw lines.error("expected a GML key, such as node or edge, but found " + UserText.quote(key));
        }
        String value = required();
        if (value.equals("]")) {
            throw lines.error("the key " + UserText.quote(key) + " has no value");
        }
        return value;
    }

    private String required() {
        String token = token();
        if (token == null) {
            throw lines.error("the file ends inside a GML list or before a value; is it cut short?");
        }
        return token;
    }

    /** Returns a bracket, a word, or a string with its opening quote, which tells it from a bracket. */
    private @Nullable String token() {
        Matcher matcher = TOKEN.matcher(text);
        while (!matcher.find(position) || matcher.group().equals("#")) {
            if (!nextLine()) {
                return null;
            }
            matcher.reset(text);
        }
        position = matcher.end();
        return matcher.group().equals("\"") ? string() : matcher.group();
    }

    private String string() {
        int line = lines.number();
        StringBuilder string = new StringBuilder("\"");
        while (text.indexOf('"', position) < 0) {
            string.append(text, position, text.length()).append(' ');
            if (!nextLine()) {
                throw new InputException(lines.file(), line, "the quote that opens here is never closed");
            }
        }
        int close = text.indexOf('"', position);
        string.append(text, position, close);
        position = close + 1;
        return string.toString();
    }

    private boolean nextLine() {
        boolean more = lines.next();
        text = more ? lines.text() : "";
        position = 0;
        return more;
    }
}
