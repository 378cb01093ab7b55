package org.sdm.internal.numerics.order;

import java.util.Arrays;

/**
 * A graph part of the way through an elimination. An eliminated node becomes an <em>element</em>, which stands for the
 * clique of its neighbours, so fill takes no room. A <em>variable</em> lists variables and elements, and stands for all
 * nodes that were merged into it. Lists may name nodes that have since been merged or absorbed.
 */
final class QuotientGraph {
    private static final int[] NONE = {};

    final int[][] lists;
    final int[] lengths;
    /** How many nodes a variable stands for, and 0 for anything else. */
    final int[] weights;
    /** For an element, the weight of its variables. */
    final int[] cliqueWeights;
    /** An element itself, or one that absorbed it; −1 for a node that never was an element. */
    private final int[] absorbers;

    // The nodes of a variable form a ring.
    private final int[] nextMerged;
    private final long[] marks;
    private long mark;
    private long work;

    /** Starts from a graph without the nodes that are left out. */
    QuotientGraph(Graph graph, boolean[] leftOut) {
        int size = graph.size;
        lists = new int[size][];
        lengths = new int[size];
        weights = new int[size];
        cliqueWeights = new int[size];
        absorbers = new int[size];
        nextMerged = new int[size];
        marks = new long[size];
        Arrays.fill(absorbers, -1);
        for (int node = 0; node < size; node++) {
            nextMerged[node] = node;
            weights[node] = leftOut[node] ? 0 : 1;
            lists[node] = leftOut[node] ? NONE : new int[graph.degree(node)];
            for (int e = graph.starts[node]; !leftOut[node] && e < graph.starts[node + 1]; e++) {
                if (!leftOut[graph.neighbours[e]]) {
                    lists[node][lengths[node]++] = graph.neighbours[e];
                }
            }
        }
    }

    /** Returns how many entries of lists have been read. */
    long work() {
        return work;
    }

    /** Makes a variable's list name only present variables and elements, each once. */
    void tidy(int variable) {
        int[] list = lists[variable];
        int kept = 0;
        mark++;
        for (int e = 0; e < lengths[variable]; e++) {
            int node = weights[list[e]] > 0 ? list[e] : presentElement(list[e]);
            if (node >= 0 && marks[node] != mark) {
                marks[node] = mark;
                list[kept++] = node;
            }
        }
        work += lengths[variable];
        lengths[variable] = kept;
    }

    private int presentElement(int node) {
        int element = absorbers[node];
        while (element >= 0 && absorbers[element] != element) {
            absorbers[element] = absorbers[absorbers[element]];
            element = absorbers[element];
        }
        return element;
    }

    boolean isAbsorbed(int element) {
        return absorbers[element] != element;
    }

    /** Writes the variables that a variable reaches, directly or through an element, and returns their number. */
    int reach(int variable, int[] found) {
        tidy(variable);
        marks[variable] = ++mark;
        int count = 0;
        for (int e = 0; e < lengths[variable]; e++) {
            int node = lists[variable][e];
            if (weights[node] > 0) {
                count = collect(node, found, count);
            } else {
                for (int m = 0; m < lengths[node]; m++) {
                    count = collect(lists[node][m], found, count);
                }
                work += lengths[node];
            }
        }
        return count;
    }

    private int collect(int node, int[] found, int count) {
        if (weights[node] == 0 || marks[node] == mark) {
            return count;
        }
        marks[node] = mark;
        found[count] = node;
        return count + 1;
    }

    /** Turns a variable with a tidy list into an element, which absorbs those on that list. It has no variables yet. */
    void eliminate(int pivot) {
        for (int e = 0; e < lengths[pivot]; e++) {
            if (weights[lists[pivot][e]] == 0) {
                absorb(lists[pivot][e], pivot);
            }
        }
        weights[pivot] = 0;
        absorbers[pivot] = pivot;
    }

    /** Gives an element those of these nodes that are variables. */
    void setClique(int element, int[] nodes, int count) {
        int[] list = lists[element].length >= count ? lists[element] : new int[count];
        int kept = 0;
        for (int e = 0; e < count; e++) {
            if (weights[nodes[e]] > 0) {
                cliqueWeights[element] += weights[nodes[e]];
                list[kept++] = nodes[e];
            }
        }
        lists[element] = list;
        lengths[element] = kept;
    }

    void absorb(int element, int into) {
        absorbers[element] = into;
        lists[element] = NONE;
        lengths[element] = 0;
    }

    /** Lets a variable be eliminated together with another node, which may be an element already. */
    void merge(int variable, int into) {
        weights[into] += weights[into] > 0 ? weights[variable] : 0;
        weights[variable] = 0;
        lists[variable] = NONE;
        lengths[variable] = 0;
        int after = nextMerged[into];
        nextMerged[into] = nextMerged[variable];
        nextMerged[variable] = after;
    }

    /** Returns whether two tidy lists name the same nodes. */
    boolean haveSameList(int first, int second) {
        if (lengths[first] != lengths[second]) {
            return false;
        }
        mark++;
        work += lengths[first];
        for (int e = 0; e < lengths[first]; e++) {
            marks[lists[first][e]] = mark;
        }
        for (int e = 0; e < lengths[second]; e++) {
            if (marks[lists[second][e]] != mark) {
                return false;
            }
        }
        return true;
    }

    /** Writes a node and all that were merged into it from this place on, and returns the place after them. */
    int writeMerged(int node, int[] order, int start) {
        int place = start;
        int member = node;
        do {
            order[place++] = member;
            member = nextMerged[member];
        } while (member != node);
        return place;
    }
}
