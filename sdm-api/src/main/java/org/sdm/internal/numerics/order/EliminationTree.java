package org.sdm.internal.numerics.order;

import java.util.Arrays;

/**
 * The tree in which a column's parent is the first row below its diagonal in L (Liu, 1990), and the number of entries
 * in each column (Gilbert, Ng and Peyton, 1994). Both take time nearly linear in the matrix, however full L is. Columns
 * are renumbered, at no change in fill, so that each subtree is a range and a column follows its longest child.
 */
public final class EliminationTree {
    private int[] order;
    private int[] parents;
    private int[] counts;

    /** Analyses the elimination of a graph's nodes in this order. */
    public EliminationTree(Graph graph, int[] givenOrder) {
        order = givenOrder;
        parents = findParents(graph, order);
        counts = new int[graph.size];
        renumberInPostorder();
        countEntries(graph);
        renumberInPostorder();
    }

    /** Returns the node of each column. The caller must not change this array, nor the others. */
    public int[] order() {
        return order;
    }

    /** Returns each column's parent, or −1 for a root. */
    public int[] parents() {
        return parents;
    }

    /** Returns the number of entries in each column of L, with the diagonal. */
    public int[] counts() {
        return counts;
    }

    /** Returns the inverse of a permutation. */
    public static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < permutation.length; k++) {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }

    private static int[] findParents(Graph graph, int[] order) {
        int[] columnOf = inverse(order);
        int[] parents = new int[graph.size];
        int[] ancestors = new int[graph.size];
        for (int row = 0; row < graph.size; row++) {
            parents[row] = -1;
            ancestors[row] = row;
            for (int e = graph.starts[order[row]]; e < graph.starts[order[row] + 1]; e++) {
                int column = columnOf[graph.neighbours[e]];
                int root = column < row ? root(ancestors, column) : row;
                if (root != row) {
                    parents[root] = row;
                    ancestors[root] = row;
                }
            }
        }
        return parents;
    }

    private static int root(int[] ancestors, int start) {
        int node = start;
        while (ancestors[node] != node) {
            ancestors[node] = ancestors[ancestors[node]];
            node = ancestors[node];
        }
        return node;
    }

    private int[] subtreeSizes() {
        int[] sizes = new int[parents.length];
        for (int column = 0; column < parents.length; column++) {
            sizes[column]++;
            if (parents[column] >= 0) {
                sizes[parents[column]] += sizes[column];
            }
        }
        return sizes;
    }

    /** Parents come after children, so one sweep from the end can hand each subtree its range. */
    private void renumberInPostorder() {
        int size = parents.length;
        int[] sizes = subtreeSizes();
        int[] longestChild = new int[size];
        Arrays.fill(longestChild, -1);
        for (int column = 0; column < size; column++) {
            int parent = parents[column];
            if (parent >= 0 && (longestChild[parent] < 0 || counts[column] >= counts[longestChild[parent]])) {
                longestChild[parent] = column;
            }
        }
        int[] places = new int[size];
        // For each column, and at the end for the roots, where the room for further children ends.
        int[] free = new int[size + 1];
        free[size] = size;
        for (int column = size - 1; column >= 0; column--) {
            int parent = parents[column] < 0 ? size : parents[column];
            if (parent < size && longestChild[parent] == column) {
                places[column] = places[parent] - 1;
            } else {
                places[column] = free[parent] - 1;
                free[parent] -= sizes[column];
            }
            free[column] = places[column] - (longestChild[column] < 0 ? 0 : sizes[longestChild[column]]);
        }
        renumber(places);
    }

    private void renumber(int[] places) {
        int[] newOrder = new int[places.length];
        int[] newParents = new int[places.length];
        int[] newCounts = new int[places.length];
        for (int column = 0; column < places.length; column++) {
            newOrder[places[column]] = order[column];
            newParents[places[column]] = parents[column] < 0 ? -1 : places[parents[column]];
            newCounts[places[column]] = counts[column];
        }
        order = newOrder;
        parents = newParents;
        counts = newCounts;
    }

    /**
     * A row of L is the union of the paths from its entries in the matrix up to its diagonal. So with +1 at each entry,
     * −1 where its path joins that of the entry before, and −1 above the diagonal, a subtree's sum is its root's count.
     */
    private void countEntries(Graph graph) {
        int size = graph.size;
        int[] columnOf = inverse(order);
        int[] latestEntry = new int[size];
        Arrays.fill(latestEntry, -1);
        int[] ancestors = new int[size];
        for (int column = 0; column < size; column++) {
            ancestors[column] = column;
        }
        for (int column = 0; column < size; column++) {
            // Any earlier entry of the diagonal's own row lies in this subtree, and has counted for it.
            counts[column] += latestEntry[column] < 0 ? 1 : 0;
            for (int e = graph.starts[order[column]]; e < graph.starts[order[column] + 1]; e++) {
                int row = columnOf[graph.neighbours[e]];
                if (row > column) {
                    counts[column]++;
                    if (latestEntry[row] >= 0) {
                        counts[root(ancestors, latestEntry[row])]--;
                    }
                    latestEntry[row] = column;
                }
            }
            if (parents[column] >= 0) {
                ancestors[column] = parents[column];
                counts[parents[column]] += counts[column] - 1;
            }
        }
    }
}
