package org.sdm.internal.numerics.order;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The approximate minimum-degree order (Amestoy, Davis and Duff, 1996). After a pivot p, whose clique is L_p, a
 * variable of that clique has a degree of at most |its variables outside L_p| + |L_p| + Σ |L_e \ L_p| over its other
 * elements e.
 *
 * <p>That method reads a variable's list whenever a neighbour is eliminated, which takes quadratic time on a dense block.
 * Here a long list is left alone while its variable cannot be next: a pivot lowers a degree by no more than its own
 * weight, and the true degree is counted only once that bound has become the least.
 */
public final class MinimumDegreeOrder {
    // Shorter lists are cheap to read, and those of meshes and most programs never get this long.
    private static final int LONG_LIST = 200;
    // The published rule sets aside a row of more than 10√n entries. We ask it to exceed the mean as many times too.
    private static final int DENSE = 10;
    // Some milliseconds' worth of list entries.
    private static final long WORK_BETWEEN_POLLS = 1 << 20;

    private final QuotientGraph graph;
    private final DegreeQueue queue;
    /** Whether a variable's place in the queue is only a bound from below. */
    private final boolean[] deferred;

    private final int[] clique;
    private int cliqueSize;
    /** The variables of the clique whose lists are read. */
    private final int[] updated;

    private int updatedCount;
    /** The latest pivot whose clique held a variable, or met an element. */
    private final int[] metBy;
    /** For a variable of the clique or an element that meets it, the weight of its neighbours outside the clique. */
    private final int[] outside;

    private final int[] hashes;
    private final int[] hashHeads;
    private final int[] hashNext;
    private final int[] order;
    private int ordered;
    private int remaining;
    private int latestDegree;

    private MinimumDegreeOrder(Graph given, boolean[] dense) {
        int size = given.size;
        graph = new QuotientGraph(given, dense);
        queue = new DegreeQueue(size);
        deferred = new boolean[size];
        clique = new int[size];
        updated = new int[size];
        metBy = new int[size];
        outside = new int[size];
        hashes = new int[size];
        hashHeads = new int[2 * size];
        hashNext = new int[size];
        order = new int[size];
        Arrays.fill(metBy, -1);
        for (int node = 0; node < size; node++) {
            if (!dense[node]) {
                queue.add(node, graph.lengths[node]);
                remaining++;
            }
        }
    }

    /**
     * Returns the nodes in the order of their elimination, with dense ones last, or nothing if cancelled. After a clique
     * of more than {@code largestClique} nodes it takes no more care, as the factor is of no use.
     */
    public static Optional<int[]> of(Graph graph, int largestClique, BooleanSupplier cancelled) {
        int size = graph.size;
        double most = DENSE * Math.max(Math.sqrt(size), (double) graph.starts[size] / Math.max(size, 1));
        boolean[] dense = new boolean[size];
        for (int node = 0; node < size; node++) {
            dense[node] = graph.degree(node) > most;
        }
        MinimumDegreeOrder search = new MinimumDegreeOrder(graph, dense);
        long nextPoll = 0;
        while (search.remaining > 0 && search.latestDegree <= largestClique) {
            search.step(search.queue.takeLeast());
            if (search.graph.work() >= nextPoll) {
                if (cancelled.getAsBoolean()) {
                    return Optional.empty();
                }
                nextPoll = search.graph.work() + WORK_BETWEEN_POLLS;
            }
        }
        search.appendByDegree(graph, dense);
        return Optional.of(search.order);
    }

    private void appendByDegree(Graph given, boolean[] dense) {
        for (int node = given.size - 1; node >= 0; node--) {
            if (dense[node]) {
                queue.add(node, given.degree(node));
            }
        }
        while (ordered < given.size) {
            ordered = graph.writeMerged(queue.takeLeast(), order, ordered);
        }
    }

    private void step(int pivot) {
        cliqueSize = graph.reach(pivot, clique);
        int degree = 0;
        for (int e = 0; e < cliqueSize; e++) {
            degree += graph.weights[clique[e]];
        }
        int weight = graph.weights[pivot];
        int counted = degree + weight - discount(pivot);
        if (deferred[pivot] && counted > queue.degree(pivot)) {
            deferred[pivot] = false;
            queue.add(pivot, counted);
            return;
        }
        remaining -= weight;
        latestDegree = degree;
        graph.eliminate(pivot);
        chooseUpdated(pivot, weight, degree);
        for (int e = 0; e < updatedCount; e++) {
            measureElements(updated[e], pivot);
        }
        for (int e = 0; e < updatedCount; e++) {
            prune(updated[e], pivot);
        }
        mergeAlike();
        graph.setClique(pivot, clique, cliqueSize);
        requeue(graph.cliqueWeights[pivot]);
        ordered = graph.writeMerged(pivot, order, ordered);
    }

    private void chooseUpdated(int pivot, int pivotWeight, int pivotDegree) {
        updatedCount = 0;
        for (int e = 0; e < cliqueSize; e++) {
            int variable = clique[e];
            metBy[variable] = pivot;
            queue.remove(variable);
            int least = Math.min(queue.degree(variable) - pivotWeight, remaining - discount(variable));
            if (graph.lengths[variable] > LONG_LIST && least > pivotDegree) {
                deferred[variable] = true;
                queue.add(variable, least);
            } else {
                updated[updatedCount++] = variable;
            }
        }
    }

    /** Takes a variable's weight off |L_e \ L_p| for each of its elements. */
    private void measureElements(int variable, int pivot) {
        graph.tidy(variable);
        int[] list = graph.lists[variable];
        for (int e = 0; e < graph.lengths[variable]; e++) {
            int node = list[e];
            if (graph.weights[node] == 0) {
                if (metBy[node] != pivot) {
                    metBy[node] = pivot;
                    outside[node] = graph.cliqueWeights[node];
                }
                outside[node] -= graph.weights[variable];
            }
        }
    }

    /** Drops what the new element covers from a list. A variable with nothing else goes with the pivot, at no fill. */
    private void prune(int variable, int pivot) {
        int[] list = graph.lists[variable];
        int kept = 0;
        long beyond = 0;
        int hash = 0;
        for (int e = 0; e < graph.lengths[variable]; e++) {
            int node = list[e];
            int weight = graph.weights[node];
            if (node == pivot || (weight > 0 ? metBy[node] == pivot : graph.isAbsorbed(node))) {
                continue;
            }
            if (weight == 0 && outside[node] == 0) {
                graph.absorb(node, pivot);
            } else {
                beyond += weight > 0 ? weight : outside[node];
                hash += node;
                list[kept++] = node;
            }
        }
        if (kept == 0) {
            remaining -= graph.weights[variable];
            graph.merge(variable, pivot);
        } else {
            list[kept] = pivot;
            graph.lengths[variable] = kept + 1;
            int before = deferred[variable] ? remaining : queue.degree(variable);
            outside[variable] = (int) Math.min(beyond, before);
            hashes[variable] = hash;
        }
    }

    /** Merges variables that have the same neighbours. */
    private void mergeAlike() {
        int buckets = 2 * updatedCount;
        Arrays.fill(hashHeads, 0, buckets, -1);
        for (int e = 0; e < updatedCount; e++) {
            int variable = updated[e];
            if (graph.weights[variable] > 0) {
                int bucket = Math.floorMod(hashes[variable], buckets);
                int twin = hashHeads[bucket];
                while (twin >= 0 && !(hashes[twin] == hashes[variable] && graph.haveSameList(twin, variable))) {
                    twin = hashNext[twin];
                }
                if (twin >= 0) {
                    graph.merge(variable, twin);
                } else {
                    hashNext[variable] = hashHeads[bucket];
                    hashHeads[bucket] = variable;
                }
            }
        }
    }

    private void requeue(int cliqueWeight) {
        for (int e = 0; e < updatedCount; e++) {
            int variable = updated[e];
            if (graph.weights[variable] > 0) {
                deferred[variable] = false;
                queue.add(variable, Math.min(outside[variable] + cliqueWeight, remaining) - discount(variable));
            }
        }
    }

    /**
     * Returns how much of a variable's own weight its degree leaves out. Leaving out all of it suits meshes, but would
     * let the columns of a square dense block, once merged, go before its rows, at twice the work.
     */
    private int discount(int variable) {
        return graph.lengths[variable] > LONG_LIST ? 1 : graph.weights[variable];
    }
}
