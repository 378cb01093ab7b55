package org.sdm.core.internal.verdict;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Names with weights, which add up where a name comes again. */
final class Names {
    private final Map<String, Double> weights = new LinkedHashMap<>();

    void add(String name, double weight) {
        weights.merge(name, weight, Double::sum);
    }

    /** Rounding to floats keeps equal weights in the order given. */
    List<String> weightiestFirst() {
        return weights.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().floatValue()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
