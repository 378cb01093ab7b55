package org.sdm.apps.internal.io.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.Graph;

/** Reads one edge a line: the names of its ends, and then anything, such as a weight. A lone name declares a node. */
final class EdgeListReader {
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i)[{\\[<].*|\\*(vertices|network).*|(strict\\s+)?(di)?graph\\b.*\\{.*");
    private static final Pattern HEADER = Pattern.compile(
            "(?i)(source|src|from|start|tail|node|vertex)[\\w .]*\t(target|dst|dest|to|end|head|node|vertex)[\\w .]*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern TWO_NUMBERS = Pattern.compile("\\d+\\s+\\d+(\\s.*)?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d*)?(?i:e[-+]?\\d+)?");
    private static final Pattern BIT = Pattern.compile("[01](\\.0*)?(?i:e\\+0+)?");
    private static final int HEADING_LINES = 5;
    private static final String SEPARATORS = "\t;,|";

    private record Line(List<String> fields, int number) {
        List<String> ends() {
            return fields.subList(0, Math.min(2, fields.size()));
        }

        int indexOf(String regex) {
            return IntStream.range(0, fields.size())
                    .filter(k -> fields.get(k).matches(regex))
                    .findFirst()
                    .orElse(-1);
        }

        Line startingWith(int first, int second) {
            IntStream rest = IntStream.range(0, fields.size()).filter(k -> k != first && k != second);
            return new Line(
                    IntStream.concat(IntStream.of(first, second), rest)
                            .mapToObj(k -> k < fields.size() ? fields.get(k) : "")
                            .toList(),
                    number);
        }

        long numberedEnds() {
            return ends().stream().filter(NUMBER.asMatchPredicate()).count();
        }
    }

    private EdgeListReader() {}

    static Graph read(LineReader lines, NotesAndWarnings remarks) {
        remarks.note("edge list");
        List<Line> all = split(lines);
        int named = putNamedEndsFirst(all);
        int heading = named > 0 ? named : headingLength(all);
        if (heading > 0) {
            remarks.note("skipped a heading of " + UserText.count(heading, "line"));
        }
        List<Line> body = all.subList(heading, all.size());
        if (body.isEmpty()) {
            throw new InputException(lines.file(), "the graph has no nodes");
        }
        if (isAdjacencyMatrix(body)) {
            throw new InputException(
                    lines.file(), "this looks like an adjacency matrix; save it as Matrix Market, or list the edges");
        }
        Map<String, Integer> numbers = new LinkedHashMap<>();
        List<int[]> edges = new ArrayList<>();
        for (Line line : body) {
            if (line.ends().contains("")) {
                throw new InputException(lines.file(), line.number(), "an end of this edge has no name");
            }
            int[] ends = line.ends().stream()
                    .map(name -> name.replaceFirst("^(\\d+)\\.0+$", "$1"))
                    .mapToInt(name -> numbers.computeIfAbsent(name, unseen -> numbers.size()))
                    .toArray();
            edges.add(new int[] {ends[0], ends[ends.length - 1]});
        }
        remarkOnFurtherFields(lines.file(), body, remarks);
        return Graph.of(List.copyOf(numbers.keySet()), edges.toArray(int[][]::new));
    }

    private static List<Line> split(LineReader lines) {
        List<Line> all = new ArrayList<>();
        while (lines.next()) {
            lines.simplifyTypography();
            String text = UserText.trim(lines.text());
            if (all.isEmpty() && OTHER_FORMAT.matcher(text).matches()) {
                throw lines.error("this is not an edge list, GML or Matrix Market, the formats of a graph");
            }
            List<String> fields = text.startsWith("%") || text.matches("sep=.?") ? List.of() : fields(text, lines);
            if (!fields.isEmpty()) {
                all.add(new Line(fields, lines.number()));
            }
        }
        return all;
    }

    /** Splits a line up to its comment or its dictionary of attributes. Empty fields at the end are dropped. */
    private static List<String> fields(String text, LineReader lines) {
        // Blanking out what is quoted keeps its separators from counting.
        String masked = QUOTED.matcher(text)
                .replaceAll(quoted -> "_".repeat(quoted.group().length()))
                .replaceFirst("(^#|\\s#|[\\s,;|]\\{).*", "");
        if (masked.contains("\"")) {
            throw lines.error("a quote is never closed");
        }
        String separator = SEPARATORS
                .chars()
                .filter(c ->
                        masked.indexOf(c) >= 0 && !TWO_NUMBERS.matcher(masked).matches())
                .mapToObj(c -> c == '\t' ? "\t+" : "[" + (char) c + "]")
                .findFirst()
                .orElse("\\s+");
        Matcher gaps = Pattern.compile(separator + "|$").matcher(masked);
        List<String> fields = new ArrayList<>();
        for (int start = 0; gaps.find(); start = gaps.end()) {
            fields.add(UserText.trim(text.substring(start, gaps.start()).replace("\"", "")));
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    /** If a header names the source and the target, moves them to the front and returns the heading's length. */
    private static int putNamedEndsFirst(List<Line> all) {
        for (int k = 0; k < Math.min(all.size(), HEADING_LINES); k++) {
            int source = all.get(k).indexOf("(?i)source|src|from");
            int target = all.get(k).indexOf("(?i)target|dst|to");
            if (source >= 0 && target >= 0) {
                all.replaceAll(line -> line.startingWith(source, target));
                return k + 1;
            }
        }
        return 0;
    }

    /** A heading is the words above nodes that are all numbers, or ends in a line such as "node1,node2". */
    private static int headingLength(List<Line> all) {
        int words =
                (int) all.stream().takeWhile(line -> line.numberedEnds() == 0).count();
        if (words < all.size()
                && all.stream()
                        .skip(words)
                        .allMatch(line -> line.numberedEnds() == line.ends().size())) {
            return words;
        }
        for (int k = 0; k < Math.min(words, HEADING_LINES); k++) {
            List<String> ends = all.get(k).ends();
            if (HEADER.matcher(String.join("\t", ends)).matches()
                    && all.stream()
                                    .flatMap(line -> line.ends().stream())
                                    .filter(ends::contains)
                                    .count()
                            == 2
                    && all.size() > k + 1) {
                return k + 1;
            }
        }
        return 0;
    }

    private static boolean isAdjacencyMatrix(List<Line> body) {
        return body.size() > 2
                && body.stream()
                        .allMatch(line -> line.fields().size() == body.size()
                                && line.fields().stream().allMatch(BIT.asMatchPredicate()));
    }

    /** Lines of uneven length may be lists of neighbours, or hold names with blanks. */
    private static void remarkOnFurtherFields(String file, List<Line> body, NotesAndWarnings remarks) {
        body.stream().filter(line -> line.fields().size() > 2).findFirst().ifPresent(longer -> {
            if (body.stream()
                    .allMatch(line -> line.fields().size() == longer.fields().size())) {
                remarks.note("fields after the second are passed over");
            } else {
                remarks.warn(file + ", line " + longer.number() + ": only the first two fields make an edge;"
                        + " give each edge a line, and quote names that have blanks");
            }
        });
    }
}
