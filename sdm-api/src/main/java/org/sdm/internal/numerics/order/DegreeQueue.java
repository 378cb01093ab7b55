package org.sdm.internal.numerics.order;

import java.util.Arrays;

/** Nodes by degree, in one linked list for each degree. Of equals, the latest comes first. */
final class DegreeQueue {
    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private final int[] degrees;
    private int least;

    DegreeQueue(int size) {
        heads = new int[size + 1];
        Arrays.fill(heads, -1);
        next = new int[size];
        previous = new int[size];
        degrees = new int[size];
    }

    /** Returns the degree with which a node was last added. */
    int degree(int node) {
        return degrees[node];
    }

    void add(int node, int degree) {
        degrees[node] = degree;
        previous[node] = -1;
        next[node] = heads[degree];
        if (heads[degree] >= 0) {
            previous[heads[degree]] = node;
        }
        heads[degree] = node;
        least = Math.min(least, degree);
    }

    void remove(int node) {
        if (next[node] >= 0) {
            previous[next[node]] = previous[node];
        }
        if (previous[node] >= 0) {
            next[previous[node]] = next[node];
        } else {
            heads[degrees[node]] = next[node];
        }
    }

    /** Removes and returns a node of least degree. There must be one. */
    int takeLeast() {
        while (heads[least] < 0) {
            least++;
        }
        int node = heads[least];
        remove(node);
        return node;
    }
}
