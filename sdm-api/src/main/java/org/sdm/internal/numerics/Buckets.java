package org.sdm.internal.numerics;

/**
 * Items sorted by a key, in their given order within each.
 *
 * @param starts where each key's items start, and then their number
 * @param items the items
 * @param sources the place that each had before
 */
record Buckets(int[] starts, int[] items, int[] sources) {
    /** Sorts the items whose keys are not negative. */
    static Buckets of(int keyCount, int[] keys, int[] given) {
        int[] starts = new int[keyCount + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        starts[0] = 0;
        for (int key = 0; key < keyCount; key++) {
            starts[key + 1] += starts[key];
        }
        int[] next = starts.clone();
        int[] items = new int[starts[keyCount]];
        int[] sources = new int[items.length];
        for (int e = 0; e < keys.length; e++) {
            if (keys[e] >= 0) {
                items[next[keys[e]]] = given[e];
                sources[next[keys[e]]++] = e;
            }
        }
        return new Buckets(starts, items, sources);
    }

    /** Adds the value of each of a key's items to the place that the item names. */
    void addTo(int key, double[] values, double[] sums) {
        for (int e = starts[key]; e < starts[key + 1]; e++) {
            sums[items[e]] += values[sources[e]];
        }
    }
}
