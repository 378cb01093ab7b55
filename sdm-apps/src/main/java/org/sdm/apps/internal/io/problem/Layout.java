package org.sdm.apps.internal.io.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sdm.apps.internal.io.HeapGuard;
import org.sdm.apps.internal.text.UserText;

/** The variables: how many there are, what they are called, and which positions a name or a range stands for. */
final class Layout {
    static final int MAX_VARIABLES = 100_000_000;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\.\\.(\\d{1,9})");
    private static final Pattern MEMBER = Pattern.compile("(.+)\\.(\\d{1,9})");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");

    private record Block(String name, int start, int size) {}

    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final TreeMap<Integer, Block> byStart = new TreeMap<>();
    private int size;

    // For each variable, the number of the last list that held it. A set for each list would cost all the variables.
    private int[] lastListedIn = {};
    private int lists;

    /** Takes a count, a list of names, or a size for each name. */
    Layout(Node variables) {
        if (variables.isMap()) {
            variables.fields().forEach((name, count) -> add(count, name, count.integer(1, MAX_VARIABLES)));
        } else if (variables.isList()) {
            variables.items().forEach(name -> add(name, name.text(), 1));
        } else {
            size = variables.integer(1, MAX_VARIABLES);
        }
        if (size == 0) {
            throw variables.error("a problem needs at least one variable");
        }
        HeapGuard.require(size, "variables", HeapGuard.BYTES_PER_UNKNOWN, variables::error);
    }

    private void add(Node source, String name, int count) {
        if (!NAME.matcher(name).matches()) {
            throw source.error("a name has only letters, digits and _, and starts with no digit");
        }
        Block block = new Block(name, size, count);
        if (blocks.put(name, block) != null) {
            throw source.error("the name " + UserText.quote(name) + " is repeated");
        }
        byStart.put(size, block);
        size += count;
        if (size > MAX_VARIABLES) {
            throw source.error("there are more than " + MAX_VARIABLES + " variables");
        }
    }

    int size() {
        return size;
    }

    String name(int k) {
        Map.Entry<Integer, Block> found = byStart.floorEntry(k);
        if (found == null) {
            return "x" + (k + 1);
        }
        Block block = found.getValue();
        return block.size() == 1 ? block.name() : block.name() + "." + (k - block.start() + 1);
    }

    /** Returns the variables that an entry's {@code on} picks; all of them by default. */
    int[] on(Node entry) {
        if (!entry.has("on")) {
            return IntStream.range(0, size).toArray();
        }
        Node on = entry.get("on");
        if (lists++ == 0) {
            lastListedIn = new int[size];
        }
        IntStream.Builder picked = IntStream.builder();
        for (Node item : on.items()) {
            for (int k : item.isNumber() || RANGE.matcher(item.text()).matches()
                    ? positions(item, size)
                    : named(item, item.text())) {
                if (lastListedIn[k] == lists) {
                    throw item.error(name(k) + " is listed twice");
                }
                lastListedIn[k] = lists;
                picked.add(k);
            }
        }
        int[] positions = picked.build().toArray();
        if (positions.length == 0) {
            throw on.error("no variable is listed");
        }
        return positions;
    }

    /** Returns the positions of a block, or of one member such as {@code w.2}. */
    int[] named(Node source, String name) {
        Matcher member = MEMBER.matcher(name);
        Block block = blocks.get(member.matches() ? member.group(1) : name);
        if (block == null) {
            throw source.error("unknown block " + UserText.quote(name) + "; "
                    + (blocks.isEmpty()
                            ? "the variables have no names, so give positions such as 2 or 1..3"
                            : UserText.suggest(name, List.copyOf(blocks.keySet()))));
        }
        if (!member.matches()) {
            return IntStream.range(block.start(), block.start() + block.size()).toArray();
        }
        int index = Integer.parseInt(member.group(2));
        if (index < 1 || index > block.size()) {
            throw source.error("the block " + block.name() + " has the members 1 to " + block.size());
        }
        return new int[] {block.start() + index - 1};
    }

    /** Reads positions and ranges, which count from 1 up to {@code most}, and returns them counted from 0. */
    static int[] positions(Node node, int most) {
        return node.items().stream()
                .flatMapToInt(item -> {
                    Matcher range = RANGE.matcher(item.text());
                    if (!range.matches()) {
                        return IntStream.of(item.integer(1, most) - 1);
                    }
                    int first = Integer.parseInt(range.group(1));
                    int last = Integer.parseInt(range.group(2));
                    if (first < 1 || last < first || last > most) {
                        throw item.expected("a rising range within 1.." + most);
                    }
                    return IntStream.range(first - 1, last);
                })
                .toArray();
    }

    static int[][] groups(Node node, int most) {
        return node.items().stream().map(group -> positions(group, most)).toArray(int[][]::new);
    }
}
