package org.sdm.core.internal.loop;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.spi.WorkingTerms;

/** The terms being sampled. A term that is left out keeps its dual, and so its share of y. */
public final class WorkingSet implements WorkingTerms {
    private final TermSet terms;
    private final BitSet members;
    private final int[] list;
    private int size;
    private double cost;

    WorkingSet(TermSet terms) {
        this.terms = terms;
        members = new BitSet(terms.count());
        list = new int[terms.count()];
        fill();
    }

    /** Takes in every term. */
    public void fill() {
        size = list.length;
        cost = terms.passCost();
        members.set(0, size);
    }

    @Override
    public int count() {
        return list.length;
    }

    @Override
    public double largestChange(double[] move) {
        return terms.largestChange(move);
    }

    @Override
    public void dropSettled(double margin) {
        keep(terms.dropSettled(inOrder(), size, margin));
    }

    @Override
    public void drop(IntPredicate unwanted) {
        int[] kept = Arrays.stream(inOrder(), 0, size).filter(unwanted.negate()).toArray();
        System.arraycopy(kept, 0, list, 0, kept.length);
        keep(new TermSet.Kept(
                kept.length, Arrays.stream(kept).mapToDouble(terms::cost).sum()));
    }

    private void keep(TermSet.Kept kept) {
        size = kept.count();
        cost = kept.cost();
        keepListed();
    }

    @Override
    public int size() {
        return size;
    }

    /** Returns roughly how many multiply-adds a pass over them takes. */
    public double cost() {
        return cost;
    }

    /** Returns whether no term is left out. */
    public boolean isFull() {
        return size == list.length;
    }

    /** Returns the terms being sampled, as a set of its own. */
    public BitSet asBits() {
        return (BitSet) members.clone();
    }

    /** Lists the terms in increasing order, in an array that the caller may reorder until the next call. */
    int[] inOrder() {
        if (isFull()) {
            Arrays.setAll(list, term -> term);
        } else {
            for (int i = 0, term = -1; i < size; i++) {
                term = members.nextSetBit(term + 1);
                list[i] = term;
            }
        }
        return list;
    }

    void exchange(Ledger ledger) {
        double[] before = members.stream().asDoubleStream().toArray();
        size = ledger.exchange("size", size);
        cost = ledger.exchange("cost", cost);
        double[] numbers = Arrays.copyOf(before, size);
        ledger.exchange("members", numbers);
        members.clear();
        Arrays.stream(numbers).forEach(term -> members.set((int) term));
    }

    private void keepListed() {
        members.clear();
        for (int i = 0; i < size; i++) {
            members.set(list[i]);
        }
    }
}
