package org.sdm.core.internal.verdict;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers a function's values at the first few arguments, which is all of them where they are labels of classes. */
final class Memo<K, V> {
    // More classes than this are rare, and a regression's targets must not fill the heap.
    private static final int MOST = 1024;

    private final Map<K, V> known = new HashMap<>();
    private final Function<K, V> function;

    Memo(Function<K, V> function) {
        this.function = function;
    }

    V at(K key) {
        V value = known.get(key);
        if (value == null) {
            value = function.apply(key);
            if (known.size() < MOST) {
                known.put(key, value);
            }
        }
        return value;
    }
}
