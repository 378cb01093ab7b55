package org.sdm.apps.internal.io.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.sdm.apps.internal.io.text.Typography;
import org.sdm.apps.internal.text.UserText;

/** Finds a name exactly or, failing that, regardless of letter case and spacing. */
public final class NameIndex {
    public static final int UNKNOWN = -1;
    public static final int AMBIGUOUS = -2;

    private final Map<String, Integer> exact;
    private final List<String> names;
    private Map<String, Integer> folded = Map.of();

    public NameIndex(List<String> names) {
        this.names = names;
        this.exact = index(names, UnaryOperator.identity());
    }

    /** The name's position, {@link #UNKNOWN} or {@link #AMBIGUOUS}. */
    public int find(String name) {
        Integer position = exact.get(name);
        if (position != null) {
            return position;
        }
        if (folded.isEmpty()) {
            folded = index(names, NameIndex::key);
        }
        return folded.getOrDefault(key(name), UNKNOWN);
    }

    private static String key(String name) {
        return UserText.fold(Typography.simplify(name));
    }

    private static Map<String, Integer> index(List<String> names, UnaryOperator<String> key) {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            positions.merge(key.apply(names.get(i)), i, (first, second) -> AMBIGUOUS);
        }
        return positions;
    }
}
